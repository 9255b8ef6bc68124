import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as library from './index.ts';

const PUBLIC_NAMES = `Alignment BiString LocatedString RegExpTokenizer SplittingTokenizer Token Tokenization
  alignDocument alignExtraction alignFiles alignRecord checkRecord exportDocuments findMatch
  offsetToPosition reportDocuments searchTokens toOffsets toStrings tokenize`.split(/\s+/);

test('the library exports these names and no others', () => {
  expect(Object.keys(library).sort()).toEqual(PUBLIC_NAMES);
});

describe("the library's manual", () => {
  const page = ['library', 'strings']
    .map((name) => readFileSync(new URL(`../docs/${name}.md`, import.meta.url), 'utf8'))
    .join('');
  const examples = Array.from(page.matchAll(/^```js\n(.*?)^```$/gms), ([, code]) => code);

  test('has examples, and speaks of every name', () => {
    expect(examples).not.toEqual([]);
    expect(PUBLIC_NAMES.filter((name) => !new RegExp(`\\b${name}\\b`).test(page))).toEqual([]);
  });

  test.each(examples.map((code, index) => [index + 1, code]))(
    'example %i gives what it says',
    async (_, code) => {
      expect.assertions(Math.max(1, code.split('// =>').length - 1));
      const body = code
        .replace(/^import (\{.*\}) from 'spanlight';$/m, 'const $1 = library;')
        .replace(/^(.+); \/\/ => (.+)$/gm, 'expect($1).toEqual($2);');
      await new Function('library', 'expect', `return (async () => {${body}})()`)(library, expect);
    },
  );
});
