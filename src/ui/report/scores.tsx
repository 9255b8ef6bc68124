import { counted, formatCount, NO_CLASS } from '../../model/wording.ts';
import {
  DISAGREEMENT_KINDS,
  type Agreement,
  type Comparison,
  type Disagreement,
} from '../../review/comparison/comparison.ts';
import { formatShare } from '../../review/report/wording.ts';
import { session } from '../../store/project/session.ts';
import { walkThrough } from '../../store/review/comparison.ts';
import { store } from '../store.ts';
import { KIND_LABELS } from './disagreement-bar.tsx';

const MAX_CLASSES = 100;

/** A record is mended through its values, so its spans are shown `asFigures`, and lead nowhere. */
export function Scores({ comparison, asFigures }: { comparison: Comparison; asFigures: boolean }) {
  const { byClass, classesIgnored } = comparison;
  const disagreements = asFigures ? [] : comparison.disagreements;
  const { documents } = session(store).project;
  const inClass = (name: string | null) =>
    disagreements.filter(
      ({ document, index, theirs }) =>
        theirs?.extractionClass === name ||
        (index !== null && documents[document]!.extractions[index]!.extractionClass === name),
    );
  return (
    <>
      {!asFigures && (
        <div className="flex flex-wrap items-center gap-2">
          {disagreements.length === 0 ? (
            <p className="font-medium text-exact">The two sets agree on every span.</p>
          ) : (
            <button className="button-primary" onClick={() => walkThrough(store, disagreements)}>
              Step through {counted(disagreements.length, 'disagreement')}
            </button>
          )}
          {DISAGREEMENT_KINDS.map((kind) => {
            const some = disagreements.filter((disagreement) => disagreement.kind === kind);
            return (
              some.length > 0 && (
                <button key={kind} className="button" onClick={() => walkThrough(store, some)}>
                  {KIND_LABELS[kind]}{' '}
                  <span className="font-normal text-soft">{formatCount(some.length)}</span>
                </button>
              )
            );
          })}
        </div>
      )}
      <table className="w-full text-right tabular-nums [&_td]:px-2 [&_th]:px-2 [&_th]:py-1">
        <thead className="caption">
          <tr>
            <td />
            <th colSpan={2} className="text-center">
              Extractions
            </th>
            <th colSpan={4} className="border-l text-center">
              Exact spans
            </th>
            <th colSpan={4} className="border-l text-center">
              Overlapping spans
            </th>
          </tr>
          <tr className="*:font-medium">
            <th className="text-left">Class</th>
            <th>Here</th>
            <th>Other</th>
            {['exact', 'overlap'].flatMap((kind) =>
              ['Matched', 'Precision', 'Recall', 'F1'].map((name, at) => (
                <th key={kind + name} className={at === 0 ? 'border-l' : ''}>
                  {name}
                </th>
              )),
            )}
          </tr>
        </thead>
        <tbody>
          <ScoreRow
            name="All"
            agreement={comparison}
            disagreements={asFigures ? null : () => disagreements}
          />
          {!classesIgnored &&
            byClass
              .slice(0, MAX_CLASSES)
              .map((own) => (
                <ScoreRow
                  key={JSON.stringify(own.extractionClass)}
                  name={own.extractionClass ?? NO_CLASS}
                  agreement={own}
                  disagreements={asFigures ? null : () => inClass(own.extractionClass)}
                />
              ))}
        </tbody>
      </table>
      {byClass.length > MAX_CLASSES && (
        <p className="text-soft">The {MAX_CLASSES} largest classes are shown.</p>
      )}
    </>
  );
}

function ScoreRow(props: {
  name: string;
  agreement: Agreement;
  disagreements: (() => readonly Disagreement[]) | null;
}) {
  const { ours, theirs, exact, overlap } = props.agreement;
  return (
    <tr className="border-t first:font-semibold">
      <th scope="row" className="text-left [font-weight:inherit]">
        <button
          className="max-w-48 truncate py-0.5 align-middle decoration-edge underline-offset-4 enabled:underline"
          disabled={!props.disagreements || (exact.matched === ours && exact.matched === theirs)}
          onClick={() => walkThrough(store, props.disagreements!())}
        >
          {props.name}
        </button>
      </th>
      <td>{formatCount(ours)}</td>
      <td>{formatCount(theirs)}</td>
      {[exact, overlap].flatMap(({ matched, precision, recall, f1 }, kind) =>
        [formatCount(matched), ...[precision, recall, f1].map(formatShare)].map((cell, at) => (
          <td key={`${kind} ${at}`} className={at === 0 ? 'border-l' : ''}>
            {cell}
          </td>
        )),
      )}
    </tr>
  );
}
