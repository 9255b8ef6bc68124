import type { Scalar } from '../../model/json.ts';
import { NO_CLASS } from '../../model/wording.ts';
import type { Report } from '../../review/report/report.ts';
import { openInSource } from '../../store/table/table.ts';
import type { Scope } from '../../worker/workspace.ts';
import { pathText } from '../common/value-text.ts';
import { store } from '../store.ts';
import { Ranking, Section } from './parts.tsx';

const shown = (value: Scalar) => String(value).slice(0, 200) || <i>empty</i>;

export function Corrections({ report: { corrections, documents }, scope }: { report: Report; scope: Scope }) {
  if (corrections.length === 0) return null;
  return (
    <Section title="Corrected values">
      <Ranking items={corrections}>
        {({ document, id, index, path, field, value, correctedValue }) => (
          <button
            key={`${document} ${index}`}
            className="-mx-1.5 grid h-7 w-[calc(100%+0.75rem)] grid-cols-[minmax(0,2fr)_minmax(0,1fr)_auto_minmax(0,1fr)] items-center gap-2 rounded-md px-1.5 text-left -outline-offset-2 *:truncate hover:bg-hover"
            onClick={() => openInSource(store, { document: scope ?? document, index })}
          >
            <span>
              {documents > 1 && <span className="text-soft">{id} › </span>}
              {path ? pathText(path) : (field ?? NO_CLASS)}
            </span>{' '}
            <del className="text-right text-soft">{shown(value)}</del> <span className="text-soft">→</span>{' '}
            <ins className="font-medium no-underline">{shown(correctedValue)}</ins>
          </button>
        )}
      </Ranking>
    </Section>
  );
}
