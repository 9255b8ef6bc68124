// Needs `npm run build`, since a thread runs the built script.
import { expect, it } from 'vitest';
import { jsonLines, spanlight } from './testing/command.ts';

const threadScript = new URL('../../dist/node/thread.js', import.meta.url);

/** Late in it stand a bad line, an offset to convert, the only record and, last, a quote that some formats cannot hold. */
const INPUT = Array.from({ length: 4000 }, (_, index) => {
  if (index === 3000) return '{"text": \n';
  const drug = { text: 'aspirin', label: 'drug', ...(index === 2500 && { start: 3, end: 10 }) };
  const day = { text: index === 3500 ? 'zebra' : `day ${index}`, label: 'day' };
  const reply = index === 2800 ? { record: { day: 2801 } } : { extractions: [drug, day] };
  return jsonLines({ text: `📦 aspirin on day ${index}`, ...reply });
}).join('');

it.each(['spanlight', 'langextract', 'doccano', 'prodigy', 'record'])(
  'threads change neither the %s output nor the messages',
  async (format) => {
    const call = ['align', '-', '--to', format];
    const alone = await spanlight(call, INPUT);
    expect(alone.err).toMatch(/line 3001[^]*converted[^]*3,999 documents/);
    expect(await spanlight(call, INPUT, { threadScript })).toEqual(alone);
  },
);
