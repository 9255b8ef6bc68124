import { useId } from 'react';
import { keysOf } from '../../model/record.ts';
import type { FieldReport, FieldRole, ReadingReport } from '../../read/input.ts';
import { describeUnchecked } from '../../store/start/notices.ts';
import {
  asProposed,
  choosing,
  editReadings,
  hasChoices,
  ignoring,
  jointReading,
  readingAs,
  readingLines,
  type FieldSetting,
  type ReadInput,
  type ReadingEdit,
  type Readings,
} from '../../store/start/reading.ts';
import { groupBy } from '../../text/collections.ts';
import { Choice } from '../common/fields.tsx';

const WAYS = [
  ['record', 'A record', 'Every value is checked.'],
  ['quotes', 'Quotes', 'One field is checked, and the others describe it.'],
] as const;

const SEPARATORS: Record<string, string> = { ',': 'its commas', ';': 'its semicolons', ':': 'its colon' };

const QUOTE_SETTINGS: readonly (readonly [FieldSetting, string])[] = [
  ['quoteField', 'Quotes are in'],
  ['classField', 'Classes are in'],
  ['startField', 'Start offsets are in'],
  ['endField', 'End offsets are in'],
];

const ROLE_LABELS: Record<FieldRole, string> = {
  text: 'The text',
  quote: 'The quote',
  class: 'The class',
  start: 'Start offset',
  end: 'End offset',
  checked: 'Checked',
  attribute: 'Not checked',
  ignored: 'Ignored',
  'set aside': 'Set aside',
};

/** A field with another role is ignored by giving that role to another field first. */
const IGNORABLE: readonly FieldRole[] = ['checked', 'attribute', 'ignored'];

interface Props {
  replies: readonly ReadInput[];
  /** The texts come from elsewhere, so no field needs to hold them. */
  hasSources: boolean;
  onChange: (readings: Readings) => void;
}

/** Which field of the replies is what, with the first extractions that this gives. */
export function ReadingEditor({ replies, hasSources, onChange }: Props) {
  const group = useId();
  const { applied, fields, lines, preview, uncheckedAttributes } = jointReading(replies);
  const hasFields = fields.length > 0 || !lines;
  const edit = (how: ReadingEdit) => onChange(editReadings(replies, how));
  const choiceOf = ([setting, label]: readonly [FieldSetting, string]) => {
    const value = applied[setting];
    const names = [...new Set([...fields.map(({ name }) => name), ...(value === undefined ? [] : [value])])];
    const isChosen = replies.some(({ attachment }) => attachment.reading?.[setting] !== undefined);
    const unset = isChosen ? 'As proposed' : value === undefined && 'No field';
    return (
      <Choice
        key={setting}
        label={label}
        value={value}
        options={[
          ...(unset ? [[undefined, unset] as const] : []),
          ...names.map((name) => [name, name] as const),
        ]}
        onChange={(field) =>
          edit((chosen, has) => {
            const changed = choosing(setting, field)(chosen, has);
            return setting === 'quoteField' && applied.as === 'record'
              ? { ...changed, as: 'quotes' }
              : changed;
          })
        }
      />
    );
  };
  return (
    <div className="@container">
      <div className="grid grid-cols-1 items-start gap-x-6 gap-y-4 @3xl:grid-cols-[minmax(0,9fr)_minmax(0,17fr)_minmax(0,10fr)]">
        <div className="grid grid-cols-1 justify-items-start gap-3">
          {lines && (
            <div className="grid w-full grid-cols-[auto_minmax(0,1fr)]">
              <Choice<'whole' | 'split'>
                label="Each line is"
                value={lines.applied}
                options={[
                  ['whole', 'One quote'],
                  ['split', `Cut at ${SEPARATORS[lines.separator]}`],
                ]}
                onChange={(way) => edit(readingLines(way))}
              />
            </div>
          )}
          <fieldset className="grid gap-1" hidden={!hasFields}>
            <legend className="caption mb-1.5">Read as</legend>
            {WAYS.map(([as, label, meaning]) => (
              <label key={as} className="flex items-baseline gap-2">
                <input
                  type="radio"
                  name={group}
                  className="translate-y-0.5"
                  checked={applied.as === as}
                  onChange={() => edit(readingAs(as))}
                />
                <span>
                  {label} <span className="block text-xs text-soft">{meaning}</span>
                </span>
              </label>
            ))}
          </fieldset>
          <div className="grid w-full grid-cols-[auto_minmax(0,1fr)] gap-y-1" hidden={!hasFields}>
            {(!hasSources || applied.textField !== undefined) && choiceOf(['textField', 'The text is in'])}
            {QUOTE_SETTINGS.slice(0, applied.as === 'quotes' ? undefined : 1).map(choiceOf)}
          </div>
          {replies.some(({ attachment }) => hasChoices(attachment)) && (
            <button type="button" className="button" onClick={() => edit(asProposed)}>
              Drop my choices
            </button>
          )}
        </div>
        <div className="grid grid-cols-1 gap-2">
          {hasFields && <FieldTable fields={fields} ignored={applied.ignoreFields!} onEdit={edit} />}
          {uncheckedAttributes > 0 && (
            <p className="flex flex-wrap items-center gap-2">
              {describeUnchecked(uncheckedAttributes)}
              <button type="button" className="button" onClick={() => edit(readingAs('record'))}>
                Check them too
              </button>
            </p>
          )}
        </div>
        <Preview rows={preview} />
      </div>
    </div>
  );
}

interface FieldTableProps {
  fields: readonly FieldReport[];
  ignored: readonly string[];
  onEdit: (edit: ReadingEdit) => void;
}

function FieldTable({ fields, ignored, onEdit }: FieldTableProps) {
  // A name may have two roles, and is one row all the same.
  const rows = [...groupBy(fields, ({ name }) => name)];
  return (
    <div tabIndex={0} role="group" aria-label="Fields" className="max-h-64 overflow-y-auto">
      <table className="w-full table-fixed text-left">
        <thead className="caption">
          <tr className="*:pb-1.5 *:font-medium">
            <th className="w-2/5">Field</th>
            <th>Example</th>
            <th className="w-24">Use</th>
            <th className="w-11 text-right">Ignore</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, uses]) => (
            <tr
              key={name}
              className={`h-7 border-t *:truncate *:pr-2 ${ignored.includes(name) ? 'text-soft' : ''}`}
            >
              <th scope="row" className="font-medium" title={name}>
                {name}
              </th>
              <td dir="auto" className="text-left text-soft" title={uses[0]!.example}>
                {uses[0]!.example}
              </td>
              <td className="whitespace-normal!">{uses.map(({ role }) => ROLE_LABELS[role]).join(', ')}</td>
              <td className="text-right">
                {uses.some(({ role }) => IGNORABLE.includes(role)) && (
                  <input
                    type="checkbox"
                    aria-label={`Ignore ${name}`}
                    className="align-middle"
                    checked={ignored.includes(name)}
                    onChange={({ target }) => onEdit(ignoring(name, target.checked))}
                  />
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Preview({ rows }: { rows: ReadingReport['preview'] }) {
  return (
    <div>
      <p className="caption pb-1.5">
        {rows.length > 0 ? 'The first to be checked' : 'Nothing would be checked'}
      </p>
      <ul aria-label="Preview">
        {rows.map(({ extractionText, extractionClass, path }, index) => {
          const label = path ? keysOf(path).join('.') : extractionClass;
          return (
            <li key={index} className="flex h-7 items-center gap-2 border-t">
              {label && <span className="max-w-1/2 shrink-0 truncate text-soft">{label}</span>}
              <span dir="auto" className="truncate">
                {extractionText}
              </span>
            </li>
          );
        })}
      </ul>
    </div>
  );
}
