import { Buffer } from 'node:buffer';
import { expect, test } from 'vitest';
import { extractText } from '../extract-text.ts';
import { boxesOfSpans, wordsOn } from '../geometry.ts';
import { handmadePdf } from '../testing/handmade-pdf.ts';
import { fixture } from '../testing/seen.ts';
import { scannedPage } from './scanned-page.ts';

const TICKET = 'Ferry ticket\n\nAdults\t2\t$18.50\nChildren\t3\t$12.75\nBicycles\t4\t$6.00\n\f';

function boxOf({ text, geometry }, word) {
  const start = text.indexOf(word);
  return boxesOfSpans(geometry, [{ start, end: start + word.length }])[0];
}

test.each(['ticket.png', 'ticket-sideways.jpg', 'scanned.pdf'])('%s is read row by row', async (name) => {
  const progress = [];
  const source = await extractText(name, fixture(name), {
    onProgress: ({ done, total }) => progress.push(done / total),
  });
  expect(source).toMatchObject({ text: TICKET, notes: [expect.stringContaining('text recognition')] });
  expect(source.geometry[0].width / source.geometry[0].height).toBeCloseTo(2.5);
  const near = (share) => expect.closeTo(share, 1.4);
  expect(boxOf(source, 'Children')).toEqual({
    page: 1,
    left: near(0.04),
    top: near(0.53),
    right: near(0.24),
    bottom: near(0.675),
  });
  expect([progress[0], progress.at(-1)]).toEqual([0, 1]);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
});

test('a picture that lies on its side is read, with boxes on it as it is shown', async () => {
  const bytes = Buffer.from(fixture('ticket-sideways.jpg'));
  bytes.write('None', bytes.indexOf('Exif'));
  const source = await extractText('a.jpg', bytes);
  expect(source).toMatchObject({ text: TICKET, geometry: [{ width: 200, height: 500 }] });
  expect(wordsOn(source.geometry[0])[0]).toMatchObject({
    direction: 'up',
    bottom: expect.closeTo(0.96, 1.4),
  });
});

test('can be cancelled within a page', async () => {
  const stop = new AbortController();
  const progress = [];
  const onProgress = ({ done }) => progress.push(done) > 1 && stop.abort(new Error('Cancelled'));
  const reading = extractText('a.pdf', fixture('scanned.pdf'), { signal: stop.signal, onProgress });
  await expect(reading).rejects.toThrow('Cancelled');
  expect(progress).toHaveLength(2);
});

test('names why it refuses a picture', async () => {
  const huge = Buffer.from(fixture('ticket.png'));
  huge.writeUInt32BE(300_001, 16);
  await expect(extractText('a.png', huge)).rejects.toThrow(/60,000,200 pixels.*limit is 60,000,000/);
  await expect(extractText('a.png', fixture('ticket.png').subarray(0, 200))).rejects.toThrow(/damaged/);
  await expect(extractText('a.jpg', fixture('ticket-sideways.jpg').subarray(0, 40))).rejects.toThrow(
    /damaged/,
  );
  const grey = handmadePdf([`600 0 0 700 0 0 cm BI /W 40 /H 40 /CS /G /BPC 8 ID ${'z'.repeat(1600)} EI`]);
  await expect(extractText('a.pdf', grey)).rejects.toThrow(/recognition found none/);
  const languageData = fixture('scanned.pdf');
  await expect(extractText('a.png', fixture('ticket.png'), { languageData })).rejects.toThrow(
    /language data/,
  );
});

/** Lines of one word each, 20 pixels high. */
function block(x0, width, texts, confidence = 95) {
  const lines = texts.map((text, row) => {
    const bbox = { x0, x1: x0 + width, y0: 30 * row, y1: 30 * row + 20 };
    const baseline = { ...bbox, y0: bbox.y1 - 4, y1: bbox.y1 - 4 };
    return {
      bbox,
      baseline,
      rowAttributes: { rowHeight: 20, descenders: 4 },
      words: [{ text, confidence, bbox }],
    };
  });
  return { bbox: { x0, x1: x0 + width, y0: 0, y1: 30 * texts.length }, paragraphs: [{ lines }] };
}
const SIZE = { width: 1000, height: 1000 };

test('blocks side by side are rows, unless they are columns of prose', () => {
  const textOf = (width) =>
    scannedPage([block(0, 400, [...'abc']), block(500, width, [...'def'])], SIZE).text;
  expect(textOf(60)).toBe('a\td\nb\te\nc\tf\n');
  expect(textOf(400)).toBe('a\nb\nc\nd\ne\nf\n');
});

test('a number must be read more surely than a word', () => {
  const unsure = (confidence) =>
    scannedPage([block(0, 60, ['quay', '4.50'], confidence)], SIZE).words.map((word) => word.unsure);
  expect([95, 80, 50].map(unsure)).toEqual([
    [false, false],
    [false, true],
    [true, true],
  ]);
});

test('a word has its line’s height, unless it stands outside that line', () => {
  const heading = block(0, 60, ['Heading']);
  const [line] = heading.paragraphs[0].lines;
  const below = line.baseline.y0 + 12;
  line.words.push(
    { text: 'on', confidence: 95, bbox: { x0: 70, x1: 90, y0: line.baseline.y0 - 8, y1: line.baseline.y0 } },
    { text: 'aside', confidence: 95, bbox: { x0: 500, x1: 560, y0: below - 10, y1: below } },
  );
  const [, small, aside] = scannedPage([heading], SIZE).words.map(({ top, bottom }) =>
    [top, bottom].map((y) => Math.round(1000 * y)),
  );
  expect(small).toEqual([line.baseline.y0 - 18, line.baseline.y0 + 6]);
  expect(aside).toEqual([below - 11, below + 1]);
});
