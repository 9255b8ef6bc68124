import { inputsState, reportKey, requestOf, setReadings } from '../../store/start/inputs.ts';
import { repliesAmong } from '../../store/start/reading.ts';
import { store, useStore } from '../store.ts';
import { ReadingEditor } from './reading-editor.tsx';

/** Shown once an input has fields that could be read another way. */
export function ReadingPanel() {
  const inputs = useStore(inputsState, (state) => state.inputs);
  const reports = useStore(inputsState, (state) => state.reports);
  const read = requestOf(inputs).attachments.map((attachment) => ({
    attachment,
    report: reports.get(reportKey(inputs, attachment)),
  }));
  const replies = repliesAmong(read);
  if (replies.length === 0) return null;
  return (
    <section aria-labelledby="reading">
      <h2 id="reading" className="mb-1.5 font-medium">
        How the {replies.length > 1 ? 'replies are' : 'reply is'} read
      </h2>
      <div className="rounded-lg border bg-paper p-4">
        <ReadingEditor
          replies={replies}
          hasSources={read.some(({ report }) => report?.role === 'source')}
          onChange={(readings) => setReadings(store, readings)}
        />
      </div>
    </section>
  );
}
