// The files that belong to a project, and their names in its zip, which `write/original/project.ts` writes and
// `read/bytes/project-zip.ts` opens.

import type { Source, SourceFile } from './source.ts';

export const PROJECT_FILE = {
  version: 1,
  /** The settings, and the name and digest of every other member. */
  manifest: 'spanlight-project.json',
  /** In the `spanlight` format, with its runs. */
  review: 'review.spanlight.jsonl',
  schema: 'schema.json',
  /** A line for each document: where its words stand on its pages, so that no scan is recognised twice. */
  pages: 'pages.jsonl',
  originals: 'files/',
  /** Unpacked. A browser tab holds all of it at once. */
  maxMegabytes: 200,
} as const;

/** The PDFs and pictures that these sources were taken from. A document of several photos has one for each. */
export function pagedFilesOf(sources: readonly Source[]): SourceFile[] {
  return sources.flatMap(({ file }) => file?.parts ?? file ?? []);
}

/** Of a Spanlight file. */
export const FORMAT_VERSION = 1;
