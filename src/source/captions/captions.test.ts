import { describe, expect, test } from 'vitest';
import { landmarksOf } from '../landmarks.ts';
import { readingOf } from '../reading.ts';
import { boundsOfSeen, rawOfSeen, seen } from '../testing/seen.ts';

const time = (seconds) => `00:00:${String(seconds).padStart(2, '0')},000`;
const srt = (...cues) => cues.map((cue, n) => `${n + 1}\n${time(n)} --> ${time(n + 1)}\n${cue}\n`).join('\n');

async function timesOfSeen(text, quote, view = 0) {
  const { startTime, endTime } = landmarksOf(text, readingOf(text))(await boundsOfSeen(text, quote, view));
  return [startTime, endTime];
}

describe('SRT', () => {
  const file = srt('😀 The tide', '{\\an8}<i>turns</i> at', '12', 'No.', 'No.');

  test.each(['\n', '\r\n', '\r'])('joins cues, with %j line ends', async (lineEnd) => {
    expect(await seen(file.replaceAll('\n', lineEnd))).toEqual(['😀 The tide\nturns at\n12\nNo.\nNo.']);
  });

  test('a span has the times of its cues', async () => {
    expect(await rawOfSeen(file, 'turns')).toBe('turns');
    expect(await timesOfSeen(file, 'tide')).toEqual([0, 1]);
    expect(await timesOfSeen(file, 'tide\nturns at\n12')).toEqual([0, 3]);
  });

  test('needs neither blank lines nor times in order', async () => {
    const text = '1\n0:00:05.5-->0:00:04\nOne\n2\n01:00:01,000 --> 01:00:02,250 X1:4\nTwo';
    expect(await timesOfSeen(text, 'One')).toEqual([5.5, 5.5]);
    expect(await timesOfSeen(text, 'One\nTwo')).toEqual([5.5, 3602.25]);
  });
});

describe('WebVTT', () => {
  test('drops the header, notes, styles, names of cues and tags', async () => {
    const file = `WEBVTT - a talk\nKind: captions\n\nSTYLE\n::cue { color: red }\n\nintro\n00:01.000 --> 00:02.000 align:start\n<v Ann Lee>Salt &amp; <c.loud>silt</c>\n\nNOTE check this\nlater\n\nsecond cue\n00:02.000 --> 00:03.000\nif a < b\n`;
    expect(await seen(file)).toEqual(['Salt & silt\nif a < b']);
  });

  const rolling = `WEBVTT

00:00:00.000 --> 00:00:02.000 align:start position:0%
 
the<00:00:00.400><c> tide</c><00:00:01.040><c> turns</c>

00:00:02.000 --> 00:00:02.010 align:start position:0%
the tide turns
 

00:00:02.010 --> 00:00:04.000 align:start position:0%
the tide turns
at<00:00:02.500><c> noon</c><00:00:03.000><c> today</c>

00:00:04.000 --> 00:00:04.010 align:start position:0%
at noon today
 

00:00:04.010 --> 00:00:06.000 align:start position:0%
at noon today
at<00:00:04.500><c> noon</c><00:00:05.000><c> today</c>
`;

  test('a line that rolls counts once, and one that is said twice counts twice', async () => {
    const said = ['the tide turns\nat noon today\nat noon today'];
    expect(await seen(rolling)).toEqual(said);
    expect(await seen(rolling.replace(/^ $/gm, ''))).toEqual(said);
    expect(await seen(rolling.replace(/<[^>]*>/g, ''))).toEqual(said);
  });

  test('times are to the word', async () => {
    expect(await timesOfSeen(rolling, 'tide')).toEqual([0.4, 1.04]);
    expect(await timesOfSeen(rolling, 'turns\nat noon')).toEqual([1.04, 3]);
  });

  test('a span on a line that rolled has the time when that was said', async () => {
    const at = rolling.indexOf('the tide turns');
    const landmarks = landmarksOf(rolling, readingOf(rolling));
    expect(landmarks([at, at + 14])).toEqual({ startTime: 0, endTime: 2 });
    expect(landmarks([at, rolling.indexOf('noon') + 4])).toEqual({ startTime: 0, endTime: 3 });
  });
});

describe('two languages', () => {
  test('each script gets a view, whatever names stand in it', async () => {
    const file = srt(
      '潮水在\nThe tide turns',
      'Oslo 中午转向\nat noon\nin Oslo',
      'Oslo.\nOslo!',
      '(music)',
      '再见\nBye',
    );
    expect((await seen(file)).slice(1)).toEqual([
      '潮水在\nOslo 中午转向\nOslo.\n再见',
      'The tide turns\nat noon\nin Oslo\nOslo!\n(music)\nBye',
    ]);
    expect(await timesOfSeen(file, 'turns\nat noon', 2)).toEqual([0, 2]);
  });

  const english = ['the tide is in', 'and the boat is out', 'it is a calm day', 'we sail to the bay'];
  const spanish = ['la marea ha subido', 'y el barco ha salido', 'es un día de calma', 'vamos a la bahía'];
  const stacking = (upper, lower) => srt(...Array.from({ length: 24 }, (_, n) => `${upper(n)}\n${lower(n)}`));

  test('within one script, their words tell them apart', async () => {
    const views = await seen(
      stacking(
        (n) => english[n % 4],
        (n) => spanish[n % 4],
      ),
    );
    expect(views[2]).toContain(spanish.join('\n'));
  });

  test('wrapped lines of one language stay together', async () => {
    expect(
      await seen(
        stacking(
          (n) => english[n % 2],
          (n) => english[2 + (n % 2)],
        ),
      ),
    ).toHaveLength(1);
  });
});
