// The notices with which a review opens.

import { counted } from '../../model/wording.ts';
import { describeProblem, type InputReport } from '../../read/input.ts';
import { groupBy } from '../../text/collections.ts';
import type { InputPreview } from '../../worker/calls/inputs.ts';
import type { Notice } from '../messages.ts';

const NAMES_SHOWN = 3;

/** What the review says of its inputs when it opens. */
export function noticesOf({ reports, unpaired }: InputPreview, audit: string | null): Notice[] {
  const notices: Notice[] = [];
  const problems = [...reports.flatMap((report) => report.problems), ...unpaired].map(describeProblem);
  if (problems.length > 0) {
    const text = `${counted(problems.length, 'part')} of the input could not be used. The rest is here.`;
    notices.push({ tone: 'warning', text, details: problems, offers: ['input'] });
  }
  // The start screen has said what a schema does, and there is nothing to change about it.
  const [note, ...details] = notesOf(reports.filter(({ role }) => role !== 'schema'));
  if (note) {
    const noted = reports.filter(({ notes }) => notes.length > 0);
    const offers = [
      ...(noted.some(({ encoding }) => encoding) ? (['input'] as const) : []),
      ...(noted.some(({ reading }) => reading) ? (['reading'] as const) : []),
    ];
    notices.push({ tone: 'info', text: note, details, offers });
  }
  const unchecked = reports.reduce((sum, { reading }) => sum + (reading?.uncheckedAttributes ?? 0), 0);
  if (unchecked > 0) notices.push({ tone: 'info', text: describeUnchecked(unchecked), offers: ['record'] });
  if (audit) notices.push({ tone: 'info', text: audit });
  return notices;
}

export function describeUnchecked(count: number): string {
  return `${counted(count, 'value')} beside the quotes ${count === 1 ? 'is' : 'are'} not checked.`;
}

export function mergeNotice({ reviews, sentences }: { reviews: number; sentences: string[] }): Notice {
  const isApart = (sentence: string) => sentence.startsWith('Kept apart');
  const details = sentences.filter(isApart);
  const text = [`Merged ${counted(reviews, 'review')}.`, ...sentences.filter((one) => !isApart(one))];
  return { tone: details.length > 0 ? 'warning' : 'info', text: text.join(' '), details };
}

/** A note that many files of a folder share is told once. */
function notesOf(reports: readonly InputReport[]): string[] {
  const all = reports.flatMap(({ name, notes }) => notes.map((note) => ({ name, note })));
  return Array.from(
    groupBy(all, ({ note }) => note),
    ([note, files]) => {
      const names =
        files.length > NAMES_SHOWN ? [counted(files.length, 'file')] : files.map(({ name }) => name);
      return `${names.join(', ')}: ${note}`;
    },
  );
}
