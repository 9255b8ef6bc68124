import { Fragment } from 'react';
import type { JsonObject } from '../../model/json.ts';
import { formatCount } from '../../model/wording.ts';

const MOST_SHOWN = 60;
const LONGEST_VALUE = 2000;

export function Attributes({ attributes }: { attributes: JsonObject }) {
  const entries = Object.entries(attributes);
  if (entries.length === 0) return null;
  return (
    <div>
      <h3 className="caption mb-1">Attributes</h3>
      <dl className="grid grid-cols-[fit-content(40%)_minmax(0,1fr)] gap-x-3 gap-y-0.5 wrap-anywhere">
        {entries.slice(0, MOST_SHOWN).map(([name, value]) => {
          const text = typeof value === 'string' ? value : JSON.stringify(value);
          return (
            <Fragment key={name}>
              <dt className="text-soft">{name}</dt>
              <dd>{text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text}</dd>
            </Fragment>
          );
        })}
      </dl>
      {entries.length > MOST_SHOWN && (
        <p className="text-soft">And {formatCount(entries.length - MOST_SHOWN)} more.</p>
      )}
    </div>
  );
}
