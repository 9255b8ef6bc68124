import type { Citation } from '../../model/citation.ts';
import { isAligned, isBareValue } from '../../model/extraction.ts';
import { counted } from '../../model/wording.ts';
import { groupBy, obtain } from '../../text/collections.ts';
import type { Batch, Entry } from '../content.ts';
import { Evidence, MOSTLY } from '../evidence.ts';
import { aliasesOf, folderOf, stemOf } from '../file-names.ts';
import { examples, type Findings } from '../findings.ts';
import type { NamedSource } from '../input.ts';
import { Pairing } from '../pairing.ts';
import { namingsOf, type Naming } from './source-names.ts';

interface ReplyFile {
  readonly findings: Findings;
  readonly batches: readonly Batch[];
}

/** An altered quote leaves the source that it names only for one that has this much more of it. */
const CLEAR_LEAD = 0.3;
/** More files than this are a data set, in which a quote is not sought beyond the document that it names. */
const MAX_SOURCES = 100;
/** A few words, such as a name, stand in another source by chance. */
const SENTENCE = /(?:\S+\s+){3}\S|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]{8}/u;
const MAX_TITLE_LENGTH = 120;

/**
 * Where a file's quotes are from several sources, gives it a batch for each of them, with every quote in exactly one.
 * A file whose own name or subfolder pairs it with a source stays as it is unless its quotes name others. So does one that lost its
 * partner among such pairs.
 */
export function withSeveralSources(
  files: readonly ReplyFile[],
  sources: readonly NamedSource[],
): ReplyFile[] {
  const pairing = new Pairing(sources);
  const takers = files.filter(({ batches }) => batches.some(({ text }) => text === undefined));
  const paired = new Set(takers.filter(({ findings }) => pairing.byFileName(findings.input)));
  const ofFolders = groupBy(takers, ({ findings }) => folderOf(findings.input));
  const under = sourcesUnderFolders(sources);
  const evidence = new Map(sources.map((source) => [source, new Evidence([source])]));
  return files.map((file) => {
    if (sources.length < 2 || !file.batches.every(canBeSplit)) return file;
    if (takers.length > 1 && (paired.has(file) || pairing.byFolder(file.findings.input))) return file;
    const folder = folderOf(file.findings.input);
    const near = under.get(folder) ?? [];
    const pool = near.length > 1 ? near : sources;
    const rivals = near.length > 1 && folder !== '' ? (ofFolders.get(folder) ?? []) : takers;
    const situation = { pairing, evidence, isAlone: rivals.length === 1, amongPairs: paired.size > 0 };
    return { ...file, batches: splitBySource(file, pool, situation) ?? file.batches };
  });
}

/** For each folder, the sources in it and in its subfolders. */
function sourcesUnderFolders(sources: readonly NamedSource[]): Map<string, NamedSource[]> {
  const under = new Map([['', [...sources]]]);
  for (const source of sources) {
    const folder = folderOf(source.name);
    for (const { index } of folder.matchAll(/\//g))
      obtain(under, folder.slice(0, index + 1), () => []).push(source);
  }
  return under;
}

/** Offsets without a quote, a saved place and a relation each belong to one text. */
function canBeSplit({ text, restore, relations, entries }: Batch): boolean {
  return (
    text === undefined &&
    !restore &&
    !relations &&
    entries.every((entry) => entry.extractionText !== null && !isAligned(entry))
  );
}

interface Situation {
  readonly pairing: Pairing;
  readonly evidence: ReadonlyMap<NamedSource, Evidence>;
  /** No other file of extractions could be meant for these sources. */
  readonly isAlone: boolean;
  /** Other files pair with a source each by their names. */
  readonly amongPairs: boolean;
}

/** Null when the file is no answer from these sources. */
function splitBySource(
  { findings, batches }: ReplyFile,
  sources: readonly NamedSource[],
  { pairing, evidence, isAlone, amongPairs }: Situation,
): Batch[] | null {
  const answers = [...new Set(batches.flatMap((batch) => batch.answer ?? []))];
  const answer = answers.join('\n\n') || undefined;
  const all = batches.flatMap((batch) => batch.entries.map((entry) => ({ entry, id: batch.id, batch })));
  const quotes = all.flatMap(({ entry }) =>
    entry.extractionText === null || isBareValue(entry) ? [] : entry.extractionText,
  );
  if (quotes.length === 0 || (amongPairs && !isAlone)) return null;
  const byId = (id: string | undefined) => (id === undefined ? undefined : pairing.byId(id, findings.input));
  const haveIds = all.every(({ id }) => byId(id));
  if (haveIds && answers.length > 1) return null;
  const areSentences = quotes.filter((quote) => SENTENCE.test(quote)).length >= quotes.length * MOSTLY;
  if (haveIds && answer === undefined && (!areSentences || sources.length > MAX_SOURCES)) return null;

  const namings = namingsOf(all, sources.map(titlesOf), answer !== undefined).map((naming, index) => {
    const source = sources.indexOf(byId(all[index]!.id)!);
    return source < 0 ? naming : { name: all[index]!.id!, source };
  });
  const isInDoubt = !isAlone || pairing.byFileName(findings.input) !== undefined;
  if (isInDoubt && answer === undefined && namings.every((naming) => naming?.source === undefined))
    return null;
  // In a data set, the id of a document whose source is missing must not lead to another.
  const isLost = (index: number) =>
    answer === undefined && all[index]!.id !== undefined && namings[index]?.source === undefined;
  if (all.every((_, index) => isLost(index))) return null;

  const ids = sources.map((source) => {
    const id = batches.find((batch) => byId(batch.id) === source)?.id ?? pairing.idOf(source);
    return byId(id) === source ? id : source.name;
  });
  const texts = sources.map((source) => evidence.get(source)!);
  const assigned = all.map(({ entry, batch }, index) => {
    if (isLost(index)) return { entry, batch, id: batch.id };
    const { source, citation } = sourceFor(entry.extractionText!, namings[index], texts, ids);
    return { entry: citation ? cited(entry, citation) : entry, batch, id: ids[source] };
  });
  const isAsNamed = assigned.every(({ id, batch }) => byId(id) === byId(batch.id));
  if (haveIds && answer === undefined && isAsNamed) return null;
  const unquoted = ids.filter((id) => !assigned.some((one) => one.id === id));
  if (unquoted.length > 0) findings.note(`No quote is from ${examples(unquoted)}.`);
  const unnamed = namings.filter((naming, index) => !naming && !isLost(index)).length;
  if (unnamed > 0)
    findings.note(
      `Looked in all ${sources.length} sources for the ${counted(unnamed, 'quote')} that named none.`,
    );
  if (namings.some((naming, index) => naming && /^\W*\d+\W*$/.test(naming.name) && !byId(all[index]!.id)))
    findings.note(
      `The sources are counted by the numbers in their names, or else in this order: ${examples(ids)}.`,
    );

  const heads = ids.map((id): Batch => ({ id, entries: [], ...(answer && { answer }) }));
  const parts = Array.from(
    groupBy(assigned, ({ batch }) => batch),
    ([{ answer: _answer, record, ...batch }, own]) =>
      Array.from(
        groupBy(own, ({ id }) => id),
        ([id, some]): Batch => {
          const entries = some.map(({ entry }) => entry);
          return { ...batch, id, entries, ...(entries.some(({ path }) => path !== undefined) && { record }) };
        },
      ),
  ).flat();
  if (parts.filter(({ record }) => record).length > batches.filter(({ record }) => record).length)
    findings.note(
      'The record’s values stand in several sources. Each has a copy of it, with only its own corrections.',
    );
  const hasOwnOrder = haveIds && answer === undefined;
  return hasOwnOrder ? [...parts, ...heads] : [...heads, ...parts];
}

/** The source that a quote names, unless another plainly has it. Of those that it does not name, the one that has most of it. */
function sourceFor(
  quote: string,
  naming: Naming | undefined,
  texts: readonly Evidence[],
  ids: readonly string[],
): { source: number; citation?: Citation } {
  const named = naming?.source;
  const own = named === undefined ? 0 : texts[named]!.likeness(quote);
  if (named !== undefined && own === 1) return { source: named };
  const shares = texts.map((text) => text.likeness(quote));
  const most = shares.reduce((a, b) => Math.max(a, b));
  const [source, ...others] = shares.flatMap((share, index) => (share === most ? index : [])) as [number];
  if (named !== undefined && most < 1 && most < Math.max(MOSTLY, own + CLEAR_LEAD)) return { source: named };
  if (naming) return { source, citation: { named: named === undefined ? naming.name : ids[named]! } };
  return {
    source,
    ...(most === 1 && others.length > 0 && { citation: { alsoIn: others.map((index) => ids[index]!) } }),
  };
}

function cited(entry: Entry, citation: Citation): Entry {
  const copy = { ...entry, extra: { ...entry.extra, citation } };
  // Offsets count in the source that was named.
  if (citation.named !== undefined) delete (copy as { supplied?: unknown }).supplied;
  return copy;
}

/** Its file's name, and the title of a web page or else its first line. */
function titlesOf({ name, text }: NamedSource): string[] {
  const head = text.slice(0, 20 * MAX_TITLE_LENGTH);
  const [, title = ''] =
    /<(?:title|h1)[^>]*>([^<]+)/i.exec(head) ?? /^\s*(?:title:)?(.*)\r?\n/i.exec(head) ?? [];
  return [stemOf(name), ...aliasesOf(name), ...(title && title.length <= MAX_TITLE_LENGTH ? [title] : [])];
}
