// The names in a project's zip, which `write/project.ts` writes and `read/bytes/project-zip.ts` opens.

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
