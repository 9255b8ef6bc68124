import { useId } from 'react';
import { setText, useIntake, type Box } from '../../store/intake.ts';
import { RawTextArea } from '../common/raw-text-area.tsx';
import { Understood } from './understood.tsx';

const LOOKS: Record<Box, { placeholder: string; font: string }> = {
  source: { placeholder: 'Paste the document that the model read.', font: 'font-reading text-[0.9375rem]/6' },
  extractions: {
    placeholder: 'Paste the model’s reply as it came: JSON, YAML, a table, or one string a line.',
    font: 'font-mono text-xs/5 placeholder:font-reading placeholder:text-[0.9375rem]/6',
  },
};

export function TextBox({ box }: { box: Box }) {
  const id = useId();
  const input = useIntake(({ inputs }) => inputs[box]);
  const report = useIntake(({ reports }) => reports.get(box));
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <label htmlFor={id} className="font-medium">
        {input.name}
      </label>
      <RawTextArea
        id={id}
        aria-describedby={`${id}-understood`}
        className={`h-[clamp(9rem,34vh,26rem)] ${LOOKS[box].font}`}
        placeholder={LOOKS[box].placeholder}
        text={input.content}
        onText={(text) => setText(box, text)}
      />
      <div id={`${id}-understood`} aria-live="polite" className="min-h-5">
        {report && <Understood id={input.id} report={report} />}
      </div>
    </div>
  );
}
