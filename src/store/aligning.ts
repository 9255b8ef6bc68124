import { describeProblem } from '../read/describe-problem.ts';
import { counted } from '../model/wording.ts';
import { InputError } from '../text/input-error.ts';
import type { Attachment } from '../worker/attachments.ts';
import type { Understanding } from '../worker/intake.ts';
import { engine } from './engine.ts';
import { attach, NO_INPUTS, requestOf, setInputs, understand, useIntake, type Inputs } from './intake.ts';
import { explain, type Notice } from './messages.ts';
import { openProject } from './opening.ts';
import { openSession } from './session.ts';

const NAME_LENGTH = 40;

/** The inputs of the latest alignment, for the user who wants them read another way. */
let aligned = NO_INPUTS;

export function restoreInputs(): void {
  setInputs(aligned);
}

/** A file that holds both text and extractions aligns at once. */
export async function addFiles(files: readonly File[]): Promise<void> {
  const added: Attachment[] = [];
  const refusals: string[] = [];
  for (const file of files) {
    try {
      added.push(attach(file));
    } catch (error) {
      refusals.push(explain(error)!);
    }
  }
  // A file that could not be read has had its message, and must not trail into the next project.
  const { inputs, reports } = useIntake.getState();
  setInputs({ files: [...inputs.files.filter(({ id }) => reports.get(id)?.role !== null), ...added] });
  if (refusals.length > 0) return useIntake.setState({ error: refusals.join(' ') });
  await align(() => added.some(({ id }) => useIntake.getState().reports.get(id)?.role === 'annotated'));
}

let underWay = Promise.resolve();

/** Waits for an earlier call, and then aligns the inputs as they are, if that is still `wanted` once they are read. */
export function align(wanted = () => true): Promise<void> {
  return (underWay = underWay.then(() => (openSession() ? undefined : alignNow(wanted))));
}

async function alignNow(wanted: () => boolean): Promise<void> {
  const { inputs, options } = useIntake.getState();
  const controller = new AbortController();
  const { signal } = controller;
  const show = (share: number | null) => {
    if (!signal.aborted) useIntake.setState({ progress: { share, cancel: () => controller.abort() } });
  };
  useIntake.setState({ error: null });
  show(null);
  try {
    const understanding = await understand(inputs, signal);
    if (!wanted()) return;
    checkAlignable(understanding);
    const opening = {};
    const { project, audit } = await engine.align(opening, requestOf(inputs), options, show, signal);
    const name = nameOf(inputs, understanding);
    if (!(await openProject({ opening, name, project, notices: noticesOf(understanding, audit) }))) return;
    aligned = inputs;
    // What was typed or added meanwhile stays on the start screen.
    if (useIntake.getState().inputs === inputs) setInputs(NO_INPUTS);
  } catch (error) {
    useIntake.setState({ error: explain(error) });
  } finally {
    // Progress messages travel apart from the result, and may come after it.
    controller.abort();
    useIntake.setState({ progress: null });
  }
}

function checkAlignable({ documents, reports, unpaired }: Understanding): void {
  if (documents > 0) return;
  const has = (role: string) => reports.some((report) => report.role === role);
  const unread = reports.find(({ role }) => role === null)?.problems[0];
  if (unread) throw new InputError(describeProblem(unread));
  if (reports.length === 0) {
    throw new InputError(
      'There is nothing to align yet. Paste a source text and its extractions, or open a file.',
    );
  }
  if (!has('source')) throw new InputError('The source text is missing. Paste it, or open its file.');
  if (!has('extractions'))
    throw new InputError('The extractions are missing. Paste them, or open their file.');
  throw new InputError(unpaired[0] ? describeProblem(unpaired[0]) : 'No document could be read.');
}

function nameOf({ source, files, title }: Inputs, { reports }: Understanding): string {
  if (title && files.length === 0) return title;
  const file = source.content.trim()
    ? undefined
    : (reports.find(({ role }) => role === 'source' || role === 'annotated') ?? reports[0]);
  if (file && files.some(({ name }) => name === file.name)) return file.name.replace(/(?<=.)\.[^.]*$/, '');
  const opening = source.content
    .slice(0, 2000)
    .replace(/<(style|script)\b[^]*?(?:<\/\1>|$)|<[^>]*>|&#?\w+;|\s+/gi, ' ')
    .trim();
  const characters = [...opening.replace(/ +/g, ' ')];
  if (characters.length <= NAME_LENGTH) return characters.join('') || 'Pasted text';
  return `${characters.slice(0, NAME_LENGTH).join('').replace(/ \S*$/, '')}…`;
}

function noticesOf({ reports, unpaired }: Understanding, audit: string | null): Notice[] {
  const notices: Notice[] = [];
  const problems = [...reports.flatMap((report) => report.problems), ...unpaired].map(describeProblem);
  if (problems.length > 0) {
    const text = `${counted(problems.length, 'part')} of the input could not be used. The rest is here.`;
    notices.push({ tone: 'warning', text, details: problems, revisable: true });
  }
  const notes = reports.flatMap(({ name, notes: own }) => own.map((note) => `${name}: ${note}`));
  if (notes.length > 0) {
    const revisable = reports.some(({ encoding, quoteField }) => encoding ?? quoteField);
    notices.push({ tone: 'info', text: notes[0]!, details: notes.slice(1), revisable });
  }
  if (audit) notices.push({ tone: 'info', text: audit });
  return notices;
}
