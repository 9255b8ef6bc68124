import type { Scalar } from '../../model/json.ts';
import { formatCount, NO_CLASS } from '../../model/wording.ts';
import type { Report } from '../../review/report/report.ts';
import { openInSource } from '../../store/table/table.ts';
import type { Scope } from '../../worker/workspace.ts';
import { pathText } from '../common/value-text.ts';
import { store } from '../store.ts';
import { Section } from './parts.tsx';

const MOST_CORRECTIONS = 200;

const shown = (value: Scalar) => String(value).slice(0, 200) || <i>empty</i>;

export function Corrections({ report: { corrections, documents }, scope }: { report: Report; scope: Scope }) {
  if (corrections.length === 0) return null;
  return (
    <Section title="Corrected values" wide>
      <div className="-mx-1.5 max-h-56 overflow-y-auto">
        {corrections
          .slice(0, MOST_CORRECTIONS)
          .map(({ document, id, index, path, field, value, correctedValue }) => (
            <button
              key={`${document} ${index}`}
              className="grid h-7 w-full grid-cols-3 items-center gap-3 rounded-md px-1.5 text-left -outline-offset-2 *:truncate hover:bg-hover"
              onClick={() => openInSource(store, { document: scope ?? document, index })}
            >
              <span>
                {documents > 1 && <span className="text-soft">{id} › </span>}
                {path ? pathText(path) : (field ?? NO_CLASS)}
              </span>{' '}
              <del className="text-soft">{shown(value)}</del>{' '}
              <ins className="font-medium no-underline">{shown(correctedValue)}</ins>
            </button>
          ))}
        {corrections.length > MOST_CORRECTIONS && (
          <p className="px-1.5 text-soft">
            And {formatCount(corrections.length - MOST_CORRECTIONS)} more. The web page export lists them all.
          </p>
        )}
      </div>
    </Section>
  );
}
