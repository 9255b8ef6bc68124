/**
 * The bytes of a data file that ships with the package, by the URL that its `?url` import gives. The app and the
 * command share one copy, in the app's folder.
 */
export async function readDataFile(url: string): Promise<Uint8Array<ArrayBuffer>> {
  if (import.meta.env.SSR) {
    // oxlint-disable-next-line import/no-nodejs-modules -- The app's build drops this branch.
    const { readFile } = await import('node:fs/promises');
    return new Uint8Array(await readFile(new URL(url)));
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be loaded (status ${response.status}).`);
  return new Uint8Array(await response.arrayBuffer());
}
