import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readFile, readWithSource } from './testing/reading.ts';

// What the first release's command made of these inputs. Programs rely on it, so these files are never regenerated.
const fixture = (name) => readFileSync(new URL(`testing/released/${name}`, import.meta.url), 'utf8');
const readings = fixture('readings.jsonl')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(readings)('$shape: read as released', async ({ reply, id, extractions }) => {
  const read = await readWithSource(reply, { source: fixture('log.txt'), sourceName: 'log.txt' });
  expect(read.problems).toEqual([]);
  expect(read.documents.map((document) => document.id)).toEqual([id]);
  expect(read.extractions.map((one) => [one.extractionClass, one.extractionText, one.attributes])).toEqual(
    extractions,
  );
});

test('a review saved by the first release opens whole', async () => {
  const saved = JSON.parse(fixture('review.jsonl'));
  const { documents, extractions, problems } = await readFile(fixture('review.jsonl'));
  // The emoji before every span is one code point and two units.
  const inUnits = ({ start, end }) => (start === null ? { start, end } : { start: start + 1, end: end + 1 });
  expect(problems).toEqual([]);
  expect(documents).toMatchObject([{ id: 'log', text: saved.text, extra: { json: { shelf: 4 } } }]);
  expect(extractions).toMatchObject(
    saved.extractions.map((one) => ({
      extractionText: one.extraction_text,
      extractionClass: one.extraction_class,
      attributes: one.attributes,
      status: one.status,
      confidence: one.confidence,
      reasons: one.reasons,
      decision: one.decision,
      candidates: one.candidates.map(inUnits),
      ...inUnits(one),
    })),
  );
});
