import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { at, documentOf, missing } from '../review/testing/placed.ts';
// What the first release wrote for REVIEW, by format and file. It is never generated again.
import RELEASED from './fixtures/released.json';
import { exported } from './testing/exported.ts';

const REVIEW = [
  documentOf(
    '🌧 The Tarn ferry left at 6:40.\r\nCaptain Iversen logged =3 knots, and no\ndelay.',
    [
      at(7, 17, { extractionClass: 'vessel', attributes: { route: 'north', legs: [1, 2] } }),
      at(7, 11, { extractionClass: 'place name', occurrenceIndex: 0 }),
      at(41, 48, {
        extractionText: 'Iverson',
        status: 'fuzzy',
        confidence: 0.9,
        reasons: ['inexact'],
        candidates: [{ start: 41, end: 48, confidence: 0.9 }],
      }),
      at(56, 64, { extractionClass: null, status: 'manual', decision: 'accepted', added: true }),
      at(70, 78, {
        extractionText: 'on time',
        status: 'manual',
        decision: 'accepted',
        proposed: { start: null, end: null, status: 'none' },
      }),
      at(26, 30, { decision: 'rejected' }),
      missing('lifeboat'),
    ],
    'log/1',
  ),
  documentOf('Tide table\n\fHigh water at noon\n\f', [at(12, 22)], 'tides'),
];

// An empty body breaks the W3C standard, and is now left out.
const parsed = (text) => parsedLines(text.replaceAll('"body":[],', ''));
const parsedLines = (text) =>
  text.startsWith('[') ? JSON.parse(text) : text.trim().split('\n').map(JSON.parse);

it.each(Object.keys(RELEASED))('%s only gains fields, and columns at the end', async (format) => {
  const { files, text } = await exported(format, REVIEW);
  for (const [name, before] of Object.entries(RELEASED[format])) {
    const now = files[name] ?? text;
    if (format === 'csv') {
      const rows = Papa.parse(before).data;
      expect(Papa.parse(now).data.map((row) => row.slice(0, rows[0].length))).toEqual(rows);
    } else if (/^[[{]/.test(before)) expect(parsed(now)).toMatchObject(parsed(before));
    else expect(now).toBe(before);
  }
});
