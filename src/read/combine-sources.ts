/** Files that are one source together: a parser's output with the PDF that it was made from, and a document's photos. */
import type { Source } from '../model/source.ts';
import { counted } from '../model/wording.ts';
import { groupBy } from '../text/collections.ts';
import type { Batch } from './content.ts';
import { baseOf, folderOf, stemOf } from './file-names.ts';
import type { Findings } from './findings.ts';
import { Pairing, type NamedSource } from './pairing.ts';

export interface ReadSource {
  readonly source: NamedSource;
  /** As `openInput` gives it. */
  readonly kind: string;
  readonly findings: Findings;
}

// Shares of a parser's words that the original must have too. Our own reading of a scan may be much the worse.
const SHARED_WITH_NAMESAKE = 0.3;
const SHARED_WITH_OTHER = 0.75;

/** The sources, with each parser's output on the pages of its original, whose name it then takes. */
export async function withOriginals(read: readonly ReadSource[]): Promise<NamedSource[]> {
  const sources = new Set(read.map(({ source }) => source));
  const outputs = read.filter(({ kind, source }) => kind.endsWith(' output') && source.geometry);
  if (outputs.length === 0) return [...sources];
  const { drawnOn, sharedWords } = await import('../source/carry-geometry.ts');
  const others = [...sources].filter((source) => !outputs.some((output) => output.source === source));
  const originals = others.filter(({ file }) => file);
  const pairing = new Pairing(originals);
  const byText = groupBy(others, ({ text }) => text);
  for (const { source, findings } of outputs) {
    const namesake = pairing.byFileName(source.name);
    const isLone = outputs.length === 1 && originals.length === 1;
    // A project that is read again has its original as the text that it was given.
    const original =
      byText.get(source.text)?.[0] ?? namesake ?? (isLone ? originals[0] : pairing.byFolder(source.name));
    if (!original || !sources.has(original)) continue;
    const isSame =
      sharedWords(source, original) >= (original === namesake ? SHARED_WITH_NAMESAKE : SHARED_WITH_OTHER);
    const pages = original.geometry?.length ?? source.geometry!.length;
    if (!isSame || pages < source.geometry!.length) {
      findings.note(
        `This is not drawn on ${original.name}, whose ${isSame ? 'pages are fewer' : 'words are others'}.`,
      );
      continue;
    }
    sources.delete(source);
    sources.delete(original);
    sources.add({ ...(original.geometry ? drawnOn(source, original) : source), name: original.name });
    findings.note(`This text is the source, and is drawn on ${original.name}.`);
    if (pages > source.geometry!.length)
      findings.note(`It has no text for the last ${counted(pages - source.geometry!.length, 'page')}.`);
  }
  return [...sources];
}

/** What numbers the photos of one document: `-2`, ` (2)` or `_page2`. */
const PAGE_NUMBER = /[._ -]*(?:(?<=[._ \d-])(?:p|pg|page)[._ -]*)?\(?\d{1,4}\)?$/i;

const isPhoto = ({ file, geometry }: Source) =>
  geometry?.length === 1 && /^image\/(?!tiff)/.test(file?.mediaType ?? '');

/**
 * The sources, with photos that no reply names joined as the pages of one document. That is done where a reply
 * without a source has their common name or their folder's, and where a record is in their folder or is the only reply.
 */
export async function withPhotosJoined(
  sources: readonly NamedSource[],
  files: readonly { readonly findings: Findings; readonly batches: readonly Batch[] }[],
): Promise<readonly NamedSource[]> {
  if (sources.filter(isPhoto).length < 2) return sources;
  const replies = files.flatMap(({ findings, batches }) =>
    batches.flatMap(({ id, text, record, answer }) =>
      text === undefined && answer === undefined ? { id, findings, isRecord: record !== undefined } : [],
    ),
  );
  type Reply = (typeof replies)[number];
  const sourceOf = (pairing: Pairing, { id, findings: { input } }: Reply) =>
    (id === undefined ? undefined : pairing.byId(id, input)) ?? pairing.byFileName(input);
  const pairing = new Pairing(sources);
  const named = new Set(replies.map((reply) => sourceOf(pairing, reply)));
  const free = new Set(sources.filter((source) => isPhoto(source) && !named.has(source)));
  const groups = new Map<NamedSource, NamedSource[]>();
  const groupsBy = (nameOf: (photo: NamedSource) => string) =>
    Array.from(groupBy([...free], nameOf), ([name, photos]) => {
      const group = { name: `${name}.jpg`, text: '' };
      groups.set(group, photos);
      return group;
    });
  const byName = new Pairing(groupsBy(({ name }) => folderOf(name) + stemOf(name).replace(PAGE_NUMBER, '')));
  const byFolder = new Pairing(groupsBy(({ name }) => folderOf(name).slice(0, -1)));
  const inFolder = groupBy([...free], ({ name }) => folderOf(name));
  const isLone =
    free.size === sources.length && new Set(replies.map(({ id }) => id)).size === 1 && files.length === 1;

  const result = new Set(sources);
  for (const reply of replies.filter((own) => !sourceOf(pairing, own))) {
    const { input } = reply.findings;
    const group = sourceOf(byName, reply) ?? sourceOf(byFolder, reply);
    const unnamed = isLone
      ? [...free]
      : reply.id === undefined && folderOf(input)
        ? inFolder.get(folderOf(input))
        : undefined;
    // Quotes may well be from several documents, and are then dealt out among them.
    const isOne =
      reply.isRecord || unnamed?.every(({ name }) => /page\W*\d/i.test(baseOf(name).replaceAll('_', '-')));
    const photos = group ? groups.get(group)! : isOne && unnamed;
    if (!photos || photos.length < 2 || !photos.every((photo) => result.has(photo))) continue;
    const { compare } = new Intl.Collator('en', { numeric: true });
    photos.sort((a, b) => compare(a.name, b.name));
    for (const photo of photos) result.delete(photo);
    const { joinPhotos } = await import('../source/join-sources.ts');
    result.add({ ...joinPhotos(photos), name: group?.name ?? photos[0]!.name });
    reply.findings.note(
      `These photos were taken as the pages of one document: ${photos.map(({ name }) => baseOf(name)).join(', ')}.`,
    );
  }
  return [...result];
}
