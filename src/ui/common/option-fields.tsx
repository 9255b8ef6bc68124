import { useId } from 'react';
import type { AlignOptions, MatchOptions } from '../../model/options.ts';
import { Tick } from './fields.tsx';

const NUMBERS: Record<
  keyof MatchOptions,
  { label: string; hint: string; min: number; max?: number; step: number }
> = {
  fuzzyThreshold: {
    label: 'Fuzzy threshold',
    hint: 'How alike two words must be, from 0 to 1. Lower admits more.',
    min: 0,
    max: 1,
    step: 0.01,
  },
  minPartialLength: {
    label: 'Least words for a partial match',
    hint: 'With fewer in common, an extraction is not placed.',
    min: 1,
    step: 1,
  },
  maxTextLength: {
    label: 'Longest extraction',
    hint: 'In characters. A longer one is not searched.',
    min: 1,
    step: 1,
  },
};

interface Props {
  options: AlignOptions;
  onChange: (options: AlignOptions) => void;
}

/** Reports only valid values. A form around it refuses the others. */
export function OptionFields({ options, onChange }: Props) {
  const id = useId();
  return (
    <div className="grid gap-3">
      {(Object.keys(NUMBERS) as (keyof MatchOptions)[]).map((name) => {
        const { label, hint, ...range } = NUMBERS[name];
        return (
          <div key={name} className="flex items-center justify-between gap-4">
            <div>
              <label htmlFor={id + name} className="font-medium">
                {label}
              </label>
              <p className="text-xs text-soft">{hint}</p>
            </div>
            <input
              id={id + name}
              type="number"
              required
              {...range}
              className="field w-22 shrink-0 invalid:text-danger"
              defaultValue={options[name]}
              onChange={({ target }) =>
                target.validity.valid && onChange({ ...options, [name]: target.valueAsNumber })
              }
            />
          </div>
        );
      })}
      <Tick
        checked={options.ignoreOffsets}
        onChange={(ignoreOffsets) => onChange({ ...options, ignoreOffsets })}
      >
        Ignore the offsets that came with the extractions
      </Tick>
    </div>
  );
}
