import { Buffer } from 'node:buffer';
import { expect, test } from 'vitest';
import { extractText } from '../extract-text.ts';
import { boxesOfSpans, levelWordsOn } from '../geometry.ts';
import { fixture } from '../testing/seen.ts';
import { straightened, tiltOf } from './raster.ts';
import { tiffPagePixels } from './tesseract.ts';

test('a fax is read with all its pages, in its true proportions', async () => {
  expect(await extractText('a.tif', fixture('fax.tif'))).toMatchObject({
    text: 'Carrier Swift Haulage\nWeight 1480 kg\n\f\fDriver Orla Finch\nSigned in Hull\n\f',
    geometry: Array(3).fill({ width: 520, height: 150 }),
    notes: [expect.anything(), 'No text was found on page 2.'],
  });
});

test.each(['jpeg', 'deflate', 'palette'])('a TIFF in %s is decoded for drawing', async (kind) => {
  const { width, data } = await tiffPagePixels(fixture(`red-${kind}.tif`), 1);
  const pixelAt = (x) =>
    [...data.subarray(4 * (15 * width + x)).subarray(0, 4)].map((value) => Math.round(value / 50));
  expect([width, pixelAt(1), pixelAt(14)]).toEqual([16, [4, 0, 0, 5], [5, 5, 5, 5]]);
});

test('a WebP is read, on white where it is transparent', async () => {
  expect((await extractText('a.webp', fixture('transparent.webp'))).text).toMatch(/^Carrier Swift Haulage/);
});

test('names why it refuses a TIFF or a WebP', async () => {
  const refusal = (name, change) => {
    const bytes = Buffer.from(fixture(name));
    change(bytes);
    return expect(extractText(name, bytes)).rejects;
  };
  await refusal('fax.tif', (bytes) => bytes.write('+', 2)).toThrow(/BigTIFF/);
  await refusal('fax.tif', (bytes) => bytes.writeUInt32LE(1e6, 4)).toThrow(/damaged/);
  await refusal('red-deflate.tif', (bytes) => bytes.fill(7, 8, 20)).toThrow(/cannot be decoded/);
  await refusal('transparent.webp', (bytes) => (bytes[20] |= 2)).toThrow(/animation/);
  await refusal('transparent.webp', (bytes) => bytes.fill(0x7f, 24, 30)).toThrow(/limit is 60,000,000/);
  const pages = Buffer.alloc(8 + 6 * 501);
  pages.write('II*\0\x08');
  for (let at = 8; at < pages.length - 6; at += 6) pages.writeUInt32LE(at + 6, at + 2);
  await expect(extractText('a.tif', pages)).rejects.toThrow(/more than 500 pages/);
});

test('a tilted table is read without its rules, with boxes on the photo as it is shown', async () => {
  // It is stored mirrored and on its side, and is 6 degrees off level.
  const { text, geometry } = await extractText('a.jpg', fixture('tilted-table.jpg'));
  expect(text).toBe(
    'Berth\tBoats\tFee\nNorth quay\t12\t18.50\nFuel pier\t30\t12.75\nSouth quay\t46\t96.00\n\f',
  );
  const start = text.indexOf('96.00');
  const [{ left, top, right, bottom }] = boxesOfSpans(geometry, [{ start, end: start + 5 }]);
  expect(Math.hypot(((left + right) / 2) * 560 - 416, ((top + bottom) / 2) * 260 - 210)).toBeLessThan(5);
  const row = levelWordsOn(geometry[0]).filter(({ line }) => line === 3);
  expect(Math.abs(row[0].bottom - row.at(-1).bottom) * 260).toBeLessThan(2);
});

test('the tilt is that of the lines, and none for a level page or for grain', () => {
  const rasterOf = (isInk) => ({
    width: 400,
    height: 400,
    greys: Uint8Array.from({ length: 160_000 }, (_, at) => (isInk(at % 400, Math.floor(at / 400)) ? 0 : 255)),
  });
  const level = rasterOf((x, y) => y % 24 < 8 && x % 7 < 3 && Math.hypot(x - 200, y - 200) < 180);
  const degrees = [0, 0.2, 2, -15].map(
    (tilt) => (tiltOf(straightened(level, (-tilt * Math.PI) / 180)) * 180) / Math.PI,
  );
  expect(degrees).toEqual([0, 0, expect.closeTo(2, 0.5), expect.closeTo(-15, 0.5)]);
  let seed = 1;
  expect(tiltOf(rasterOf(() => (seed = (seed * 48271) % 2147483647) % 10 === 0))).toBe(0);
});
