import { Writable } from 'node:stream';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { folderWith, jsonLines, parseLines, recorder, spanlight } from './testing/command.ts';

const NOTE = { text: '😀 Patient takes ibuprofin daily', extractions: ['Patient', 'ibuprofen', 'zebra'] };
const spansIn = ({ out }) =>
  parseLines(out).flatMap(({ extractions }) => extractions.map(({ start, end }) => [start, end]));
const align = (document, ...flags) => spanlight(['align', '-', ...flags], jsonLines(document));

it('writes results to standard output, the rest to standard error, and succeeds despite unplaced ones', async () => {
  const result = await align(NOTE);
  expect(spansIn(result)).toEqual([
    [2, 9],
    [16, 25],
    [null, null],
  ]);
  expect(result).toMatchObject({ code: 0, err: '1 document · 3 extractions · 2 to review\n' });
});

it('obeys the unit, what to include, and the options of the engine', async () => {
  expect(spansIn(await align(NOTE, '--unit', 'utf8', '--include', 'sound'))).toEqual([[5, 12]]);
  expect(spansIn(await align(NOTE, '--fuzzy-threshold', '1'))[1]).toEqual([null, null]);
  expect(parseLines((await align(NOTE, '--max-text-length', '8')).out)[0].extractions[1].reasons).toEqual([
    'too-long',
  ]);
  expect((await align(NOTE, '--to', 'csv', '--inclusive-ends')).out).toContain(',Patient,2,8,Patient,');
});

it('audits supplied offsets, unless told to ignore them', async () => {
  const supplied = { text: '😀 cat and cat', extractions: [{ text: 'cat', start: 11, end: 14 }] };
  const [audited, ignored] = [await align(supplied), await align(supplied, '--ignore-offsets')];
  expect([spansIn(audited), spansIn(ignored)]).toEqual([[[10, 13]], [[2, 5]]]);
  expect([audited.err.includes('UTF-16'), ignored.err.includes('UTF-16')]).toEqual([true, false]);
});

it('tells what the format cannot hold', async () => {
  expect((await align(NOTE, '--to', 'spacy')).err).toContain('no place in the source: 1 extraction');
});

it('places chunks, with their settings', async () => {
  const result = await align(
    { text: 'ab cd\nef', extractions: ['AB CD', 'cd\nef'] },
    '--chunks',
    '--ignore-case',
    '--overlap-size',
    '2',
  );
  expect(parseLines(result.out)).toMatchObject([
    {
      chunks: { case_sensitive: false, allow_overlap: true, overlap_size: 2 },
      extractions: [
        { start: 0, end: 5, needs_review: false },
        { start: 3, end: 8, end_line: 2 },
      ],
    },
  ]);
});

describe('files', () => {
  it('reads a source in a named encoding, and quotes from a named column', async () => {
    const { path } = folderWith({
      'note.txt': Uint8Array.of(0x61, 0x20, 0xe4, 0xe0),
      'list.csv': Buffer.from('one,two\na,\xe4\xe0\n', 'latin1'),
    });
    const result = await spanlight([
      'align',
      '--source',
      path('note.txt'),
      path('list.csv'),
      '--encoding',
      'windows-1251',
      '--quote-field',
      'two',
    ]);
    expect(parseLines(result.out)).toMatchObject([
      { document_id: 'note', extractions: [{ source_text: 'да' }] },
    ]);
  });

  it('pairs several files by name, and fails for one left over', async () => {
    const { path } = folderWith({
      'a.txt': 'cat',
      'b.txt': 'a dog',
      'c.txt': 'alone',
      'a.json': '["cat"]',
      'b.json': '["dog"]',
    });
    const sources = ['b.txt', 'a.txt', 'c.txt'].flatMap((name) => ['--source', path(name)]);
    const result = await spanlight(['align', path('a.json'), path('b.json'), ...sources]);
    expect(spansIn(result).sort()).toEqual([
      [0, 3],
      [2, 5],
    ]);
    expect(result).toMatchObject({ code: 1, err: expect.stringContaining('c.txt') });
  });

  it('saves the text that offsets index, unaltered', async () => {
    const { path, read } = folderWith({ 'wide.txt': Buffer.from('\uFEFFé\r\nb', 'utf16le') });
    expect((await spanlight(['text', path('wide.txt'), '--output', path('plain.txt')])).code).toBe(0);
    expect(read('plain.txt')).toBe('é\r\nb');
  });
});

describe('bad input', () => {
  it('costs only its own line', async () => {
    const result = await spanlight(['align', '-'], `${jsonLines(NOTE)}}{ oops\n${jsonLines(NOTE)}`);
    expect(parseLines(result.out)).toHaveLength(2);
    expect(result).toMatchObject({ code: 1, err: expect.stringContaining('error: stdin, line 2: ') });
  });

  it('is named when it is missing, a folder or empty', async () => {
    const { path } = folderWith({ empty: '' });
    for (const [name, cause] of [
      ['gone', 'no such file'],
      ['', 'The source is empty'],
      ['empty', 'empty'],
    ]) {
      expect(await spanlight(['align', path(name), '--to', 'csv'])).toEqual({
        code: 1,
        out: '',
        err: expect.stringContaining(cause),
      });
    }
  });
});

describe('streaming', () => {
  function endlessInput() {
    const input = { given: 0, closed: false };
    async function* stdin() {
      try {
        for (; ; input.given++) yield Buffer.from(jsonLines(NOTE));
      } finally {
        input.closed = true;
      }
    }
    return Object.assign(input, { stdin });
  }

  it.each(['spanlight', 'langextract', 'csv', 'label-studio', 'doccano', 'prodigy', 'spacy', 'conll', 'w3c'])(
    '%s reads no further than a slow reader has come, and stops quietly when that leaves',
    async (format) => {
      const input = endlessInput();
      let writes = 0;
      const closed = Object.assign(new Error('closed'), { code: 'EPIPE' });
      const stdout = new Writable({
        write: (_, __, done) => setTimeout(done, 1, ++writes < 6 ? null : closed),
      });
      const { code, err } = await spanlight(['align', '-', '--to', format], '', {
        stdin: input.stdin,
        stdout,
      });
      await vi.waitFor(() => expect([code, err, input.closed]).toEqual([0, '', true]));
      // Six batches, each twice the one before.
      expect(input.given).toBeLessThanOrEqual(64);
    },
  );

  it('shows progress on a terminal only, and clears it', async () => {
    let now = 0;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 1000));
    onTestFinished(() => clock.mockRestore());
    const stderr = Object.assign(recorder(), { isTTY: true });
    await spanlight(['align', '-'], jsonLines(NOTE, NOTE), { stderr });
    expect(stderr.text()).toContain('Aligning… 2 documents done\r\u001b[K2 documents · ');
    expect((await align(NOTE)).err).not.toContain('Aligning');
  });
});
