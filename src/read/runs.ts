// Several files may hold replies for one source. They are runs when they answer the same questions, as doc-1.gpt.json
// and doc-1.claude.json do, and else the parts of one reply. Either way the user is told.

import { fieldOf, recordNodes } from '../model/record.ts';
import { groupBy } from '../text/collections.ts';
import { joinBatches, type Batch } from './content.ts';
import { MOSTLY } from './evidence.ts';
import { folderOf, stemOf } from './file-names.ts';
import { excerpt, type Findings } from './findings.ts';

/** What one file holds for one document. `findings` has the file's name. */
export interface Reply {
  readonly batch: Batch;
  readonly findings: Findings;
}

/** The reply to one stretch of a long source. */
const PART_NAME = /^(?:page|pg|p|part|chunk|section|segment)?[ _-]?\d+$/i;

/** One batch for each document's replies. The first run is the one under review, and is the same in all documents. */
export function asDocuments(documents: readonly (readonly Reply[])[], areNamed: boolean): Batch[] {
  const turns = new Map<string, number>();
  const batches = documents.map((replies): Batch => {
    const files = Array.from(
      groupBy(replies, ({ findings }) => findings),
      ([findings, own]) => ({
        findings,
        batch: joinBatches(own.map(({ batch }) => batch)),
      }),
    );
    if (files.length === 1) return files[0]!.batch;
    const names = tellingParts(files.map(({ findings }) => findings.input));
    if (!areNamed || !areRuns(files, names)) {
      for (const { findings } of areNamed ? files.slice(1) : [])
        findings.note('These extractions were joined with those of another file for the same source.');
      return joinBatches(replies.map(({ batch }) => batch));
    }
    for (const name of names) if (!turns.has(name)) turns.set(name, turns.size);
    const [own, ...others] = files
      .map((file, index) => ({ ...file, name: names[index]! }))
      .sort((a, b) => turns.get(a.name)! - turns.get(b.name)!);
    for (const { findings, name } of others)
      findings.note(
        `Read as the run ${excerpt(name)}, a second opinion on ${excerpt(own!.name)}, which is under review.`,
      );
    return {
      ...own!.batch,
      runName: own!.name,
      runs: others.map(({ name, batch }) => ({ name, record: batch.record! })),
    };
  });
  batches.forEach((batch, index) => reportStandIn(batch, documents[index]!, [...turns.keys()]));
  return batches;
}

/** Where the run under review has no reply for a document, another run's stands in, and would be scored as its own. */
function reportStandIn(
  { runName }: Batch,
  replies: readonly Reply[],
  [first, ...others]: readonly string[],
): void {
  if (first === undefined || runName === first) return;
  const hasName = ({ findings }: Reply, name: string) => {
    const spaced = (text: string) => ` ${text.replace(/[./_ -]+/g, ' ')} `;
    return spaced(findings.input).includes(spaced(name));
  };
  if (runName === undefined && replies.some((reply) => hasName(reply, first))) return;
  const name = runName ?? others.find((other) => hasName(replies[0]!, other));
  if (name === undefined) return;
  const { findings } = replies.find((reply) => hasName(reply, name)) ?? replies[0]!;
  findings.problem(
    undefined,
    `The run ${excerpt(first)} has no reply for this document, so that of ${excerpt(name)} is under review in its place.`,
  );
}

/** What is left of each file's name without the words that all of them have, or else its folder. */
function tellingParts(paths: readonly string[]): string[] {
  const stems = paths.map(stemOf);
  if (new Set(stems).size < stems.length) return paths.map((path) => folderOf(path).split('/').at(-2) ?? '');
  // A dot parts the document's name from the run's, so "gpt-4" and "gpt-5" keep their "gpt".
  const [head] = /^.*?\.(?=\D)/.exec(stems[0]!) ?? [];
  if (head && stems.every((stem) => stem.startsWith(head)))
    return stems.map((stem) => stem.slice(head.length));
  const words = stems.map((stem) => stem.split(/(?<=[._ -])|(?=[._ -])/));
  const isShared = (at: number) => words.every((own) => own.length > 1 && own.at(at) === words[0]!.at(at));
  while (isShared(0)) for (const own of words) own.shift();
  while (isShared(-1)) for (const own of words) own.pop();
  return words.map((own) => own.join(''));
}

function areRuns(files: readonly Reply[], names: readonly string[]): boolean {
  if (new Set(names).size < names.length || names.some((name) => name === '' || PART_NAME.test(name)))
    return false;
  if (files.some(({ batch }) => batch.record === undefined)) return false;
  const [first, ...others] = files.map(({ batch }) => fieldsOf(batch.record!));
  return others.every(
    (fields) =>
      [...fields].filter((field) => first!.has(field)).length > Math.min(fields.size, first!.size) * MOSTLY,
  );
}

function fieldsOf(record: string): Set<string> {
  const nodes = [...recordNodes(record).values()];
  return new Set(nodes.filter(({ key }) => typeof key === 'string').map(({ path }) => fieldOf(path)));
}
