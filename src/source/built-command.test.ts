// Needs `npm run build`. The command runs from a copy, so that nothing can come from node_modules.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execPath } from 'node:process';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cidFont, handmadePdf, show } from './testing/handmade-pdf.ts';
import { fixture } from './testing/seen.ts';

let folder: string;
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'spanlight-sources-'));
  cpSync(new URL('../../dist', import.meta.url), join(folder, 'dist'), { recursive: true });
  cpSync(new URL('../../package.json', import.meta.url), join(folder, 'package.json'));
});
afterAll(() => rmSync(folder, { recursive: true }));

function run(name, source, quotes, ...flags) {
  writeFileSync(join(folder, name), source);
  writeFileSync(join(folder, 'quotes.json'), JSON.stringify(quotes));
  const call = ['dist/node/cli.js', 'align', 'quotes.json', '--source', name, ...flags];
  return spawnSync(execPath, call, { cwd: folder, encoding: 'utf8' });
}

function align(...call) {
  const { status, stdout, stderr } = run(...call);
  expect(stderr).not.toMatch(/warning|error/i);
  expect(status).toBe(0);
  return JSON.parse(stdout).extractions;
}

const sound = (fields) => ({ status: 'exact', needs_review: false, ...fields });

test('HTML', () => {
  const page =
    '<p title="silt">Salt &amp; <b>si</b>lt</p><table><tr><td>Pier</td><td>3.2</td></tr></table><p>Only silt.</p>';
  expect(align('page.html', page, ['Salt & silt', 'Pier 3.2', '<td>3.2</td>', 'Only silt'])).toMatchObject([
    sound({ source_text: 'Salt &amp; <b>si</b>lt' }),
    sound({ source_text: 'Pier</td><td>3.2' }),
    sound({ source_text: '<td>3.2</td>' }),
    sound({ source_text: 'Only silt' }),
  ]);
});

test('a word in an attribute is no occurrence', () => {
  expect(align('page.html', '<p><a href="/silt">silt</a></p>', ['silt'])).toMatchObject([
    sound({ start: 19 }),
  ]);
});

test('JATS', () => {
  const paper =
    '<!DOCTYPE article [<!ENTITY d "ibuprofen">]><article><p>We gave &d; <italic>daily</italic>.</p></article>';
  expect(align('paper.xml', paper, ['gave ibuprofen daily'])).toMatchObject([
    sound({ source_text: 'gave &d; <italic>daily' }),
  ]);
});

test('rolling captions', () => {
  const cues = [
    '00:00.000 --> 00:02.000\n \nthe<00:00.400><c> tide</c><00:01.000><c> turns</c>',
    '00:02.000 --> 00:02.010\nthe tide turns\n ',
    '00:02.010 --> 00:04.000\nthe tide turns\nat<00:02.500><c> noon</c><00:03.000><c> today</c>',
  ];
  expect(align('talk.vtt', `WEBVTT\n\n${cues.join('\n\n')}\n`, ['tide', 'turns at noon'])).toMatchObject([
    sound({ start_time: 0.4, end_time: 1 }),
    sound({ start_time: 1, end_time: 3 }),
  ]);
});

test('captions in two languages', () => {
  const file =
    '1\n00:00:01,000 --> 00:00:02,000\n潮水在\nThe tide turns\n\n2\n00:00:02,000 --> 00:00:03,500\n中午转向\nat noon.\n';
  const whole = sound({ start_time: 1, end_time: 3.5 });
  expect(align('talk.srt', file, ['潮水在中午转向', 'The tide turns at noon'])).toMatchObject([whole, whole]);
});

test.each(['chromium.pdf', 'libreoffice.pdf', 'two-columns.pdf', 'libreoffice.docx'])('%s', (name) => {
  const quotes = [
    'the ﬁrst oﬃcial soundings',
    'The engineer recommended that those three be replaced before the autumn storms, since a failure there would close the only berth',
    'carry the spoil to the licensed ground beyond the lighthouse',
    'without an appointment',
  ];
  const extractions = align(name, fixture(name), quotes);
  expect(extractions).toMatchObject(quotes.map(() => sound()));
  const pages = { 'two-columns.pdf': [1, 1, 1, 2], 'libreoffice.docx': Array(4).fill(undefined) };
  expect(extractions.map(({ page }) => page)).toEqual(pages[name] ?? [1, 1, 2, 3]);
});

test('a PDF that needs a predefined CMap', () => {
  const pdf = handmadePdf([show('<93fa967b8cea>')], cidFont('90ms-RKSJ-H', 'Japan1'));
  expect(align('japanese.pdf', pdf, ['日本語'])).toMatchObject([sound({ start: 0, end: 3, page: 1 })]);
});

test('a scan is read without a cache file', () => {
  const before = readdirSync(folder);
  expect(align('scan.pdf', fixture('scanned.pdf'), ['Ferry ticket'])).toMatchObject([
    sound({ start: 0, page: 1 }),
  ]);
  expect(readdirSync(folder).sort()).toEqual([...new Set([...before, 'quotes.json', 'scan.pdf'])].sort());
});

test.each([
  ['encrypted.pdf', /is encrypted/],
  ['encrypted.docx', /is encrypted/],
])('%s is refused', (name, cause) => {
  expect(run(name, fixture(name), ['tide'])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(cause),
  });
});

test('chunks', () => {
  expect(
    align('note.txt', 'Yes.\nYes.\nIt is\nlate.', ['Yes.', 'Yes.', 'It is late.'], '--chunks'),
  ).toMatchObject([
    sound({ start_line: 1 }),
    sound({ start_line: 2 }),
    { source_text: 'It is\nlate.', needs_review: true },
  ]);
});
