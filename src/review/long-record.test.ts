import { expect, it } from 'vitest';
import { judge } from '../check/testing/judge.ts';
import { DEFAULT_OPTIONS as options } from '../model/options.ts';
import { alignerFor, realign, settleAround } from './placing.ts';
import { applyEdits } from './record-edits.ts';

it('settles an edit in a long record as placing all of it would, also where its rows repeat', () => {
  const rows = Array.from({ length: 750 }, (_, at) => ({
    part: `K-${100 + (at % 250)}`,
    count: 1 + (at % 5),
    price: 1000 + (at % 250),
  }));
  const text = ['Part\tCount\tPrice', ...rows.map((row) => Object.values(row).join('\t'))].join('\n');
  const document = judge(text, { rows: rows.with(400, { ...rows[400], price: 77_777 }) });
  const index = document.extractions.findIndex(({ value }) => value === 77_777);
  const engine = { aligner: alignerFor(document), options };
  const edited = applyEdits(document, [{ op: 'set', path: '/rows/400/price', value: rows[400].price }]);
  const places = ({ extractions }) => extractions.map(({ start, decision }) => [start, decision]);
  expect(places(settleAround(edited, [index], engine))).toEqual(places(realign(edited, engine).document));

  const drifted = edited.extractions.with(index + 3, { ...edited.extractions[index + 3], start: 0, end: 4 });
  expect(places(settleAround({ ...edited, extractions: drifted }, [index], engine))).toEqual(places(edited));
});
