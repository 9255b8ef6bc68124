import { expect, test } from 'vitest';
import { readStream } from './read-stream.ts';
import { bytesOf, readWithSource } from './testing/reading.ts';

const LONG = 'a '.repeat(500_001);

test.each([
  ['a long line', `Paris\n${LONG}`, /Line 2 has 1,000,002 characters, and the limit is 1,000,000/],
  ['many lines', `Paris${'\n'.repeat(1_000_002)}Ada`, /more than 1,000,000 lines/],
  ['a long list', `[${'1,'.repeat(1_000_000)}1]`, /more than 1,000,000 values/],
  ['deep tags', `${'<b>'.repeat(300)}</b>`, /nested more than 200/],
])('%s is refused by its cause', async (_, reply, message) => {
  const { problems, extractions } = await readWithSource(reply);
  expect([problems.map((problem) => problem.message), extractions]).toEqual([
    [expect.stringMatching(message)],
    [],
  ]);
});

test('a line of JSON may be of any length, also after some talk', async () => {
  const { briefs } = await readWithSource(`Here they are:\n["Paris", "${LONG}"]`);
  expect(briefs).toEqual(['Paris', LONG]);
});

test('a file that is known to be too large is refused from its first lines', async () => {
  let pieces = 0;
  async function* bytes() {
    for (; pieces < 1000; pieces++) yield bytesOf('text,label\n'.repeat(100));
  }
  const events = [];
  for await (const event of readStream({ name: 'a.csv', size: 2 ** 30, bytes: bytes() }, { sources: [] }))
    events.push(event);
  expect(events).toEqual([{ problem: { input: 'a.csv', message: expect.stringContaining('500 MB') } }]);
  expect(pieces).toBeLessThan(3);
});
