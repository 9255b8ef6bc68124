import { Buffer } from 'node:buffer';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { folderWith, parseLines, spanlight } from '../../cli/testing/command.ts';
import { readFileSync, writeFileSync } from 'node:fs';
import { DEFAULT_OPTIONS } from '../../model/options.ts';
import { readInputs } from '../../read/read-inputs.ts';
import { at, documentOf } from '../../review/testing/placed.ts';
import { sourceFileOf } from '../../source/source-file.ts';
import { exportDocuments, previewExport } from '../export-documents.ts';

const SCHEMA = { type: 'object', properties: { total: { type: 'number', maximum: 100 } } };
const OPTIONS = { format: 'project', unit: 'codepoint', include: 'all', inclusiveEnds: false };
const SCAN = strToU8('%PDF-1.7 which is never opened again');
const PAGED = {
  ...documentOf('rope 12', [at(0, 4)]),
  geometry: [{ width: 600, height: 800, words: [] }],
  file: sourceFileOf('scans/a.pdf', 'application/pdf', SCAN),
};
const zipped = async (options) => (await exportDocuments([PAGED], { ...OPTIONS, ...options }, 'out')).content;
const opened = (content) => readInputs([{ name: 'out.spanlight.zip', content }]);

it('holds the pages, the options and what was left out, and reads no original again', async () => {
  const alignOptions = { ...DEFAULT_OPTIONS, fuzzyThreshold: 0.7, judgementFields: ['kind'], schema: SCHEMA };
  const content = await zipped({
    originals: [{ name: 'copy.pdf', content: SCAN }],
    alignOptions,
    leftOut: ['b.json: cut off'],
  });
  expect(unzipSync(content)['files/a.pdf']).toEqual(SCAN);
  const { documents, settings, reports } = await opened(content);
  expect([documents[0].geometry, documents[0].file, reports[0].problems]).toEqual([
    PAGED.geometry,
    PAGED.file,
    [],
  ]);
  expect(settings.leftOut).toEqual(['b.json: cut off']);
  expect({ ...DEFAULT_OPTIONS, ...settings.options }).toEqual(alignOptions);
});

it('says which files it lacks', async () => {
  expect((await previewExport([PAGED], OPTIONS)).losses.join()).toContain(
    'not being at hand: 1 original file',
  );
});

it('is refused by its cause when it is damaged, newer or too large', async () => {
  const whole = await zipped({ originals: [{ name: 'a.pdf', content: SCAN }] });
  const { 'files/a.pdf': _scan, ...parts } = unzipSync(whole);
  const refusal = async (content) => {
    const { documents, reports } = await opened(content);
    return documents.length === 0 && reports[0].problems[0].message;
  };
  const manifest = (text) => zipSync({ ...parts, 'spanlight-project.json': strToU8(text) });
  expect(await refusal(zipSync(parts))).toContain('“files/a.pdf” is missing');
  expect(await refusal(zipSync({ ...parts, 'files/a.pdf': SCAN.with(9, 0) }))).toContain(
    '“files/a.pdf” has changed',
  );
  const { 'spanlight-project.json': _manifest, ...unlisted } = { ...parts, 'pages.jsonl': strToU8('null') };
  expect(await refusal(zipSync(unlisted))).toContain('spanlight-project.json is missing');
  expect(await refusal(manifest('{'))).toContain('is not JSON');
  expect(await refusal(manifest('{"format_version": 2}'))).toContain('newer Spanlight');
  expect(await refusal(whole.subarray(0, 300))).toContain('damaged');
  // The directory states each member's size, so nothing has to be unpacked to refuse it.
  const huge = Buffer.from(whole);
  huge.writeUInt32LE(300 * 2 ** 20, huge.lastIndexOf('PK\x01\x02') + 24);
  expect(await refusal(new Uint8Array(huge))).toContain('limit of 200 MB');
});

it('takes a review with its runs, its schema and its sheet through the command', async () => {
  const sheet = 'file;total\nb.txt;102\n';
  const { path, read } = folderWith({
    'in/schema.json': JSON.stringify(SCHEMA),
    'in/a.txt': 'The total is 12.',
    'in/a.gpt.json': '{"total": 12}',
    'in/a.claude.json': '{"total": 21}',
    'in/b.txt': 'We paid 120 in all.',
    'in/paid.csv': sheet,
  });
  const written = await spanlight(['align', path('in'), '--to', 'project', '--output', path('p.zip')]);
  expect([written.code, written.err]).toEqual([0, expect.stringContaining('1 record breaks the schema')]);
  const direct = await spanlight(['align', path('in')]);
  const reopened = await spanlight(['align', path('p.zip')]);
  expect([reopened.out, reopened.err.includes('breaks the schema')]).toEqual([direct.out, true]);
  expect(parseLines(reopened.out)[0]).toMatchObject({ run_name: 'claude', runs: [{ name: 'gpt' }] });

  await spanlight(['align', path('p.zip'), '--to', 'project', '--output', path('again.zip')]);
  expect(unzipSync(readFileSync(path('again.zip')))).toEqual(unzipSync(readFileSync(path('p.zip'))));
  writeFileSync(path('review.jsonl'), reopened.out.replace('"value":"102"', '$&,"corrected_value":120'));
  const back = ['align', path('review.jsonl'), '--to', 'original', '--output', path('out.csv')];
  expect((await spanlight(back)).err).toContain(
    'paid.csv, which is not at hand. Give that file with --original.',
  );
  await spanlight([...back, '--original', path('p.zip')]);
  expect(read('out.csv')).toBe(sheet.replace('102', '120'));
});
