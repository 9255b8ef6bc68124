import { describe, expect, it } from 'vitest';
import { at, documentOf, missing } from '../review/testing/placed.ts';
import { EXPORT_FORMATS } from './output.ts';
import { exported } from './testing/exported.ts';

const REVIEW = documentOf('one two three four', [
  at(0, 3),
  at(4, 7, { status: 'fuzzy', reasons: ['inexact'] }),
  at(8, 13, { status: 'partial', reasons: ['inexact'], decision: 'accepted' }),
  at(14, 18, { decision: 'rejected', extractionClass: 'unwanted' }),
  missing('five'),
]);
const CAPTIONS = 'WEBVTT\n\n00:01.500 --> 00:03.000\nhello there\n';

const OF_VALUES = ['record', 'examples', 'sheet', 'original'];

describe.each(EXPORT_FORMATS.filter((format) => !OF_VALUES.includes(format)))('%s', (format) => {
  const keepsRejected = ['spanlight', 'csv', 'project'].includes(format);
  const keepsUnplaced = keepsRejected || ['langextract', 'html'].includes(format);

  it('says beforehand what it writes and leaves out', async () => {
    const { written, unreviewed, losses, files } = await exported(format, [REVIEW]);
    expect([written, unreviewed]).toEqual([3 + keepsRejected + keepsUnplaced, 1 + keepsUnplaced]);
    expect(losses.includes('Left out as rejected: 1 extraction.')).toBe(!keepsRejected);
    expect(losses.includes('Left out for having no place in the source: 1 extraction.')).toBe(!keepsUnplaced);
    // The page's report counts every class, but shows no row for what was rejected.
    const rows = Object.values(files)
      .join('')
      .replace(/<section id="report".*<\/section>/s, '');
    expect(rows.includes('unwanted')).toBe(keepsRejected);
  });

  it('can keep to what is sound or accepted', async () => {
    const { written, unreviewed, losses } = await exported(format, [REVIEW], { include: 'sound' });
    expect([written, unreviewed]).toEqual([2, 0]);
    expect(losses[0]).toContain('3 extractions');
  });

  it('copes with no extractions, no text and half a character', async () => {
    const documents = [
      documentOf('', [], ''),
      documentOf('', [missing('')]),
      documentOf('a\ud83d b', [at(0, 2)], '\ud83d'),
    ];
    expect((await exported(format, documents)).written).toBe(1 + keepsUnplaced);
  });

  it('keeps the sample of a long document short', async () => {
    const spans = Array.from({ length: 2000 }, (_, index) => at(index * 5, index * 5 + 4));
    const { sample, written } = await exported(format, [documentOf('word '.repeat(2000), spans)]);
    expect(written).toBe(2000);
    expect(sample.length).toBeLessThan(5100);
  });
});

it('previews a short export just as it is written', async () => {
  const { sample, text, name } = await exported('spanlight', [REVIEW]);
  expect([sample, name]).toEqual([text, 'out.spanlight.jsonl']);
});

it('names the unit, and ignores choices that a format does not offer', async () => {
  const unitOf = async (format) => (await exported(format, [], { unit: 'edt', inclusiveEnds: true })).unit;
  expect(await Promise.all(['csv', 'spanlight', 'doccano', 'conll'].map(unitOf))).toEqual([
    'EDT offsets, end inclusive',
    'code points, end exclusive',
    'UTF-16 units, end exclusive',
    'tokens, without offsets',
  ]);
});

it.each([
  ['spanlight', '"start_time":1.5,"end_time":3', '"page":2'],
  ['prodigy', '"start_time":1.5,"end_time":3', '"page":2'],
  ['csv', ',1.5,3,,', ',,,2,'],
  ['w3c', '"t=1.5,3"', '"page=2"'],
  ['html', '0:01–0:03', 'p. 2'],
])('%s carries times and pages', async (format, times, page) => {
  const start = CAPTIONS.indexOf('hello');
  expect((await exported(format, [documentOf(CAPTIONS, [at(start, start + 11)])])).text).toContain(times);
  expect((await exported(format, [documentOf('one\n\ftwo\n\f', [at(5, 8)])])).text).toContain(page);
});

it.each(EXPORT_FORMATS.filter((format) => format !== 'original'))(
  '%s writes a corrected value and a note, or says that it does not',
  async (format) => {
    const value = at(0, 3, {
      path: '/a',
      value: 'one',
      correctedValue: 'uno',
      note: 'asked',
      decision: 'accepted',
    });
    const { files, losses } = await exported(format, [
      { ...documentOf('one', [value]), record: '{"a":"one"}' },
    ]);
    const output = Object.values(files).join('');
    expect(output.includes('uno')).toBe(!losses.join().includes('1 corrected value'));
    expect(output.includes('asked')).toBe(!losses.join().includes('1 note'));
  },
);
