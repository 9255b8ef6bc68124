import { expect, it } from 'vitest';
import { version } from '../../package.json';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { createProgram } from './run.ts';
import { spanlight } from './testing/command.ts';

const PLACING =
  '--source --encoding --quote-field --text-field --ignore-field --as --lines --ocr-data ' +
  '--schema --other-run --reuse ' +
  '--fuzzy-threshold --min-partial-length --max-text-length --ignore-offsets ' +
  '--chunks --ignore-case --no-overlap --overlap-size';
const program = createProgram({}, () => {});

it('has exactly the commands and flags that other programs rely on', () => {
  const flagsOf = (command) => [command.name(), command.options.map(({ long }) => long).join(' ')];
  expect(Object.fromEntries([program, ...program.commands].map(flagsOf))).toEqual({
    spanlight: '--version --port --no-open',
    align: `--to --unit --include --inclusive-ends --rows --original --output ${PLACING}`,
    report: `--against --baseline --json --min-grounded --min-f1 ${PLACING}`,
    open: `--port --no-open ${PLACING}`,
    merge: '--to --unit --include --inclusive-ends --rows --original --output',
    text: '--encoding --ocr-data --output',
  });
});

it('has a flag for each option of the engine', () => {
  const names = program.commands[0].options.map((option) => option.attributeName());
  expect(names).toEqual(expect.arrayContaining(Object.keys(DEFAULT_OPTIONS)));
});

it('prints its version and its help', async () => {
  expect(await spanlight(['--version'])).toEqual({ code: 0, out: `${version}\n`, err: '' });
  expect(await spanlight(['align', '--help'])).toMatchObject({
    code: 0,
    out: expect.stringContaining('--source'),
  });
});

it.each([
  ['allign x', "unknown command 'allign'"],
  ['--port 70000', 'from 0 to 65535'],
  ['align', 'missing required argument'],
  ['align - --nope', 'unknown option'],
  ['align - --to xml', 'spanlight, langextract'],
  ['align - --unit edt', 'counts in codepoint, utf16, utf8'],
  ['align - --to doccano --unit codepoint', 'counts in utf16'],
  ['align - --to conll --unit utf8', 'has no offsets'],
  ['align - --inclusive-ends', 'needs --to csv'],
  ['align - --to brat', '--output'],
  ['align - --fuzzy-threshold 85', 'from 0 to 1'],
  ['align - --min-partial-length 1.5', 'whole number'],
  ['align - --encoding klingon', 'not a known encoding'],
  ['align - --no-overlap', 'need --chunks'],
  ['align - --chunks --no-overlap --overlap-size 2', 'cannot be used with'],
  ['align - --as table', 'record, quotes'],
  ['align - --source -', 'Only one input'],
  ['report - --min-grounded lots', 'from 0 to 100'],
  ['text a b', 'too many arguments'],
])('exits with 2 on `%s`', async (call, message) => {
  expect(await spanlight(call.split(' '))).toEqual({
    code: 2,
    out: '',
    err: expect.stringContaining(message),
  });
});
