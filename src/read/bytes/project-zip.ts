// Opens a project's zip. Each member is held to its digest, so a damaged one is refused rather than half read.

import type { Json, JsonObject } from '../../model/json.ts';
import type { AlignOptions } from '../../model/options.ts';
import { PROJECT_FILE } from '../../model/project-file.ts';
import { parseSchema } from '../../model/record-schema.ts';
import type { PageGeometry } from '../../model/source.ts';
import { sourceFileOf } from '../../source/source-file.ts';
import { InputError } from '../../text/input-error.ts';
import { excerpt } from '../findings.ts';
import { isList, isObject, listOr, objectOr, textAt } from '../syntax/values.ts';

/** A file in a zip. */
export interface Member {
  readonly name: string;
  readonly content: Uint8Array;
  /** Present on the review of a project. */
  readonly project?: SavedProject;
  /** A file that a project's review was read from. It is kept, and not read again. */
  readonly isOriginal?: boolean;
}

/** What a project holds besides its review. */
export interface SavedProject {
  readonly options: Partial<AlignOptions>;
  readonly leftOut: readonly string[];
  /** For each line of the review. */
  readonly pages: readonly (readonly PageGeometry[] | null)[];
}

/** The review, and then the original files under the names that they had. Throws `InputError`. */
export function projectMembers(parts: Readonly<Record<string, Uint8Array>>): Member[] {
  const textOf = (path: string) => new TextDecoder().decode(parts[path]);
  const manifest = objectOr(parsed(textOf(PROJECT_FILE.manifest), PROJECT_FILE.manifest));
  const { format_version: version } = manifest;
  if (typeof version === 'number' && version > PROJECT_FILE.version)
    throw new InputError('This project was written by a newer Spanlight. Update Spanlight to open it.');
  if (version !== PROJECT_FILE.version) throw damaged(`${PROJECT_FILE.manifest} has no format_version`);
  const listed = listOr(manifest.files).map(objectOr);
  const members = listed.map((file): Member & { path: string } => {
    const path = textAt(file, 'path') ?? '';
    const content = Object.hasOwn(parts, path) ? parts[path] : undefined;
    if (!content) throw damaged(`${excerpt(path)} is missing`);
    if (sourceFileOf(path, '', content).hash !== file.sha256) throw damaged(`${excerpt(path)} has changed`);
    return { path, name: textAt(file, 'name') ?? path, content };
  });
  const has = (path: string) => members.some((member) => member.path === path);
  if (!has(PROJECT_FILE.review)) throw damaged('it lists no review');
  const project: SavedProject = {
    options: {
      ...optionsIn(objectOr(manifest.options)),
      ...(has(PROJECT_FILE.schema) && { schema: parseSchema(textOf(PROJECT_FILE.schema)) }),
    },
    leftOut: stringsIn(manifest.left_out),
    pages: has(PROJECT_FILE.pages) ? textOf(PROJECT_FILE.pages).trim().split('\n').map(pagesIn) : [],
  };
  return [
    { name: PROJECT_FILE.review, content: parts[PROJECT_FILE.review]!, project },
    ...members
      .filter(({ path }) => path.startsWith(PROJECT_FILE.originals))
      .map(({ name, content }) => ({ name, content, isOriginal: true })),
  ];
}

export function damaged(cause: string): InputError {
  return new InputError(
    `This project is damaged: ${cause}. Its review can still be opened if you unpack it.`,
  );
}

function parsed(text: string, path: string): Json {
  try {
    return JSON.parse(text) as Json;
  } catch {
    throw damaged(`${path} is not JSON`);
  }
}

function stringsIn(list: Json | undefined): string[] {
  return listOr(list).filter((item) => typeof item === 'string');
}

function optionsIn(saved: JsonObject): Partial<AlignOptions> {
  const { fuzzy_threshold: threshold, min_partial_length: least, max_text_length: most } = saved;
  const isCount = (value: Json | undefined): value is number => Number.isInteger(value) && Number(value) > 0;
  const judgementFields = stringsIn(saved.judgement_fields);
  return {
    ...(typeof threshold === 'number' && threshold >= 0 && threshold <= 1 && { fuzzyThreshold: threshold }),
    ...(isCount(least) && { minPartialLength: least }),
    ...(isCount(most) && { maxTextLength: most }),
    ...(judgementFields.length > 0 && { judgementFields }),
  };
}

function pagesIn(line: string): PageGeometry[] | null {
  const pages = parsed(line, PROJECT_FILE.pages);
  if (pages === null) return null;
  const isPage = (page: Json) =>
    isObject(page) && isList(page.words) && [page.width, page.height, ...page.words].every(Number.isFinite);
  if (isList(pages) && pages.every(isPage)) return pages as unknown as PageGeometry[];
  throw damaged(`${PROJECT_FILE.pages} holds something other than pages`);
}
