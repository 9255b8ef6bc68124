import { useId } from 'react';
import { counted } from '../../model/wording.ts';
import { inputsState, setText, type Box, type InputsState } from '../../store/start/inputs.ts';
import { RawTextArea } from '../common/raw-text-area.tsx';
import { store, useStore } from '../store.ts';
import { Understood } from './understood.tsx';

const LOOKS: Record<Box, { placeholder: string; font: string }> = {
  source: { placeholder: 'Paste the document that the model read.', font: 'font-reading text-[0.9375rem]/6' },
  extractions: {
    placeholder: 'Paste the model’s reply as it came: JSON, YAML, a table, or one string a line.',
    font: 'font-mono text-xs/5 placeholder:font-reading placeholder:text-[0.9375rem]/6',
  },
};

/** Names the other inputs that do the box's job, if any do. */
function standInFor(box: Box, { inputs, reports }: InputsState): string | undefined {
  if (box === 'source' && reports.get('extractions')?.role === 'annotated') return 'the other box';
  const files = inputs.files.filter(({ id }) => [box, 'annotated'].includes(reports.get(id)?.role ?? ''));
  return files.length > 1 ? counted(files.length, 'file') : files[0]?.name;
}

/** Whether the files leave nothing to paste. Several that are still being read are taken to. */
function areFilesEnough(state: InputsState): boolean {
  const { files, source, extractions } = state.inputs;
  if (files.length === 0 || source.content || extractions.content) return false;
  if (files.some(({ id }) => !state.reports.has(id))) return files.length > 1;
  return !!standInFor('source', state) && !!standInFor('extractions', state);
}

/** They make way for files that hold both the sources and the replies. */
export function TextBoxes() {
  if (useStore(inputsState, areFilesEnough)) return null;
  return (
    <div className="grid grid-cols-1 items-start gap-4 sm:grid-cols-2">
      <TextBox box="source" />
      <TextBox box="extractions" />
    </div>
  );
}

function TextBox({ box }: { box: Box }) {
  const id = useId();
  const input = useStore(inputsState, ({ inputs }) => inputs[box]);
  const report = useStore(inputsState, ({ reports }) => reports.get(box));
  const hasFiles = useStore(inputsState, ({ inputs }) => inputs.files.length > 0);
  const standIn = useStore(inputsState, (intake) => standInFor(box, intake));
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <label htmlFor={id} className="font-medium">
        {input.name}
      </label>
      <RawTextArea
        id={id}
        aria-describedby={`${id}-understood`}
        className={`${hasFiles ? 'h-32' : 'h-[clamp(9rem,34vh,26rem)]'} ${LOOKS[box].font}`}
        placeholder={standIn ? `Taken from ${standIn}. Nothing needs pasting here.` : LOOKS[box].placeholder}
        text={input.content}
        onText={(text) => setText(store, box, text)}
      />
      <div id={`${id}-understood`} aria-live="polite" className="min-h-5">
        {report && <Understood id={input.id} report={report} />}
      </div>
    </div>
  );
}
