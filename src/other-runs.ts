// Reads other runs and an earlier review beside a run of one's own, for the command and the library.

import { isBareValue } from './model/extraction.ts';
import { eventsOf, type Input, type ReadEvent, type ReadResult, type ReplyReading } from './read/input.ts';
import { readAgainst } from './read/read-against.ts';
import { readInputs } from './read/read-inputs.ts';
import { RunAttacher } from './review/other-runs.ts';

type Events = AsyncIterable<ReadEvent> | Iterable<ReadEvent>;

export interface OtherFiles {
  readonly name: string;
  readonly inputs: readonly Input[];
  readonly isReview: boolean;
}

/**
 * The events of `readOwn`, each document with what the others say of it. The others are held in memory. Our own
 * documents stream, unless a reply among the others lacks its text and has to be paired with them by name.
 */
export async function* withOtherRuns(
  readOwn: (reading: ReplyReading) => Promise<Events>,
  others: readonly OtherFiles[],
  reading: ReplyReading,
): AsyncIterable<ReadEvent> {
  const inputs = others.map((other) =>
    other.inputs.map((input): Input => ({ ...input, ...reading, ...(!other.isReview && { as: 'record' }) })),
  );
  const results = [];
  for (const files of inputs) results.push(await readInputs(files));
  // Decisions on a record's values carry over only to a reply that is read as a record too.
  const wasRecord = results.some((result, at) => others[at]!.isReview && holdsRecords(result));
  let events = await readOwn(wasRecord ? { ...reading, as: reading.as ?? 'record' } : reading);
  const lacksTexts = ({ documents, unpaired }: ReadResult) => documents.length === 0 || unpaired.length > 0;
  if (results.some(lacksTexts)) {
    const held = [];
    for await (const event of events) held.push(event);
    const own = held.flatMap((event) => ('document' in event ? event.document : []));
    for (const [at, result] of results.entries())
      if (lacksTexts(result)) results[at] = await readAgainst(inputs[at]!, own);
    events = held;
  }
  for (const result of results) yield* eventsOf({ ...result, documents: [], settings: undefined });
  const attacher = new RunAttacher(results.map(({ documents }, at) => ({ ...others[at]!, documents })));
  for await (const event of events)
    yield 'document' in event ? { document: attacher.attach(event.document) } : event;
  for (const note of attacher.notes()) yield { note };
}

function holdsRecords({ documents }: ReadResult): boolean {
  const isRecord = ({ record, extractions }: ReadResult['documents'][number]) =>
    record !== undefined &&
    extractions.every((one) => 'added' in one || (one.path !== undefined && isBareValue(one)));
  return documents.length > 0 && documents.every(isRecord);
}
