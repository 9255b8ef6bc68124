// The `project` format: one zip with the review, its runs, its schema and the files that it was read from.

import { strToU8, zipSync, type Zippable } from 'fflate';
import { DEFAULT_OPTIONS } from '../../model/options.ts';
import { pagedFilesOf, PROJECT_FILE } from '../../model/project-file.ts';
import { sheetFileOf } from '../../model/sheet.ts';
import { counted, formatCount } from '../../model/wording.ts';
import { containerOf } from '../../read/bytes/open-input.ts';
import { baseOf, extensionOf, stemOf } from '../../read/file-names.ts';
import { MEGABYTE } from '../../read/limits.ts';
import { sourceFileOf } from '../../source/source-file.ts';
import { InputError } from '../../text/input-error.ts';
import { FileNames } from '../file-names.ts';
import type { CreateWriter, Loss } from '../writer.ts';
import * as spanlight from '../spanlight.ts';
import { findOriginal, originalsIn, type LoadedFile } from './originals.ts';

const NOT_AT_HAND: Loss = (count) =>
  `Left out for not being at hand: ${counted(count, 'original file')}. The review opens without the pages or the sheet.`;

interface Member extends Partial<Pick<LoadedFile, 'name'>> {
  readonly path: string;
  readonly content: Uint8Array;
}

export const createWriter: CreateWriter = (options, losses) => {
  const { originals = [], leftOut = [] } = options;
  const inner = spanlight.createWriter(options, losses);
  const [review, pages]: [string[], string[]] = [[], []];
  /** The files that documents name: a PDF or a picture by its hash, and a sheet by its name. */
  const [paged, sheets] = [new Map<string, string>(), new Set<string>()];

  async function originalMembers(): Promise<Member[]> {
    const files = new Map<string, LoadedFile>();
    for await (const file of originalsIn(originals)) {
      const { hash } = sourceFileOf(file.name, '', file.content);
      const name = paged.get(hash) ?? file.name;
      files.set(`${hash} ${name}`, { name, content: file.content });
    }
    const names = new Set(Array.from(files.values(), ({ name }) => name));
    let missing = [...paged].filter(([hash, name]) => !files.has(`${hash} ${name}`)).length;
    for (const name of [...sheets].filter((sheet) => !names.has(sheet))) {
      const content = await findOriginal(
        originals.filter((file) => baseOf(file.name) === baseOf(name)),
        name,
      );
      if (content) files.set(name, { name, content });
      else missing++;
    }
    losses.add(NOT_AT_HAND, missing);
    const paths = new FileNames();
    return Array.from(files.values(), (file) => {
      const extension = extensionOf(file.name);
      return {
        ...file,
        path: `${PROJECT_FILE.originals}${paths.next(stemOf(file.name))}${extension && '.'}${extension}`,
      };
    });
  }

  async function members(): Promise<Member[]> {
    const settings = options.alignOptions ?? DEFAULT_OPTIONS;
    const texts = {
      [PROJECT_FILE.review]: review.join(''),
      ...(settings.schema && { [PROJECT_FILE.schema]: `${JSON.stringify(settings.schema, null, 2)}\n` }),
      ...(pages.some((line) => line !== 'null') && { [PROJECT_FILE.pages]: `${pages.join('\n')}\n` }),
    };
    const all = [
      ...Object.entries(texts).map(([path, text]) => ({ path, content: strToU8(text) })),
      ...(await originalMembers()),
    ];
    const megabytes = Math.ceil(all.reduce((sum, { content }) => sum + content.length, 0) / MEGABYTE);
    if (megabytes < PROJECT_FILE.maxMegabytes) return all;
    throw new InputError(
      `This project would be ${formatCount(megabytes)} MB, and one must stay under ${PROJECT_FILE.maxMegabytes} MB to open again. Export fewer documents at a time.`,
    );
  }

  return {
    holds: inner.holds,
    async write(fitted, whole) {
      for (const piece of await inner.write(fitted, whole)) review.push(piece as string);
      pages.push(JSON.stringify(whole.geometry ?? null));
      for (const { hash, name } of pagedFilesOf([whole])) paged.set(hash, name);
      const sheet = sheetFileOf(whole);
      if (sheet) sheets.add(sheet.name);
      return [];
    },
    async end() {
      const all = await members();
      const settings = options.alignOptions ?? DEFAULT_OPTIONS;
      const manifest = {
        format_version: PROJECT_FILE.version,
        options: {
          fuzzy_threshold: settings.fuzzyThreshold,
          min_partial_length: settings.minPartialLength,
          max_text_length: settings.maxTextLength,
          judgement_fields: settings.judgementFields,
        },
        left_out: leftOut,
        files: all.map(({ path, name, content }) => ({
          path,
          name,
          sha256: sourceFileOf(path, '', content).hash,
        })),
      };
      const zip: Zippable = { [PROJECT_FILE.manifest]: strToU8(`${JSON.stringify(manifest, null, 2)}\n`) };
      // PDFs, pictures and Office files are compressed already.
      for (const { path, content } of all) zip[path] = [content, { level: containerOf(content) ? 0 : 6 }];
      return [zipSync(zip)];
    },
    summary: async () => (await members()).map(({ path }) => path).join('\n'),
  };
};
