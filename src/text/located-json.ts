import { Alignment, runsOf } from './alignment.ts';
import { CharacterMap } from './character-map.ts';
import { checkBounds, checkString } from './bounds.ts';
import { Reference, type TimedRange } from './reference.ts';
import { RunsWriter, type Run } from './runs.ts';
import { TextUnits } from './unit-alignments.ts';

/** Every offset can be read from this without `referenceString`, which may therefore be left out. */
export interface LocatedStringJson {
  readonly content: string;
  readonly referenceString?: string;
  /** Where a substring's content begins in the content that `chars` describes. */
  readonly contentStart: number;
  /** Alignments from the reference's code points: to the content's, to bytes and to EDT offsets. */
  readonly chars: readonly Run[];
  readonly bytes: readonly Run[];
  readonly edt: readonly Run[];
  readonly times: readonly TimedRange[];
}

/** What a `LocatedString` is made of. */
export interface LocatedParts {
  readonly content: TextUnits;
  readonly reference: Reference;
  readonly map: CharacterMap;
}

export function partsToJson({ content, reference, map }: LocatedParts): LocatedStringJson {
  const runs = (alignment: Alignment) => [...runsOf(alignment).between()];
  return {
    content: content.text,
    ...(reference.textUnits && { referenceString: reference.textUnits.text }),
    contentStart: map.window[0],
    chars: runs(map.alignment),
    bytes: runs(reference.units.utf8),
    edt: runs(reference.units.edt),
    times: reference.times.map((range) => ({ ...range })),
  };
}

export function partsFromJson(json: LocatedStringJson): LocatedParts {
  checkString('The field "content"', json?.content);
  const content = new TextUnits(json.content);
  const reference = new Reference(unitsFromJson(json), json.times);
  const chars = readRuns(json, 'chars');
  if ([chars, reference.units.edt].some((alignment) => alignment.originalBounds()[1] !== reference.length)) {
    throw new RangeError(
      `The fields "chars" and "edt" must span the reference's ${reference.length} characters`,
    );
  }
  const window = [json.contentStart, json.contentStart + content.utf16.originalBounds()[1]] as const;
  checkBounds('Content', window, ...chars.modifiedBounds());
  return { content, reference, map: new CharacterMap(chars, window) };
}

function unitsFromJson(json: LocatedStringJson): Reference['units'] {
  if (json.referenceString == null) return { utf8: readRuns(json, 'bytes'), edt: readRuns(json, 'edt') };
  checkString('The field "referenceString"', json.referenceString);
  return new TextUnits(json.referenceString);
}

function readRuns(json: LocatedStringJson, field: 'chars' | 'bytes' | 'edt'): Alignment {
  const runs = json[field];
  const isRun = (run: unknown) => Array.isArray(run) && run.length === 3 && run.every(Number.isInteger);
  if (!Array.isArray(runs) || !runs.every(isRun)) {
    throw new TypeError(`The field "${field}" must be a list of runs, each three whole numbers`);
  }
  const writer = new RunsWriter();
  writer.append(runs);
  return new Alignment(writer.finish());
}
