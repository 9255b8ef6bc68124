import { once } from 'node:events';
import { truncateSync } from 'node:fs';
import { get } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { HANDOVER_PATH, receiveHandover, TOKEN_PREFIX } from '../handover.ts';
import { MAX_FILE_BYTES } from '../read/limits.ts';
import { folderWith, spanlight } from './testing/command.ts';

const FILES = {
  'app/index.html': 'the page',
  'run/a.json': '["Ada"]',
  'run/old/a.txt': 'Ada ran.',
  'other.txt': '',
};

async function opened(argumentsFor, input = '') {
  const { path } = folderWith(FILES);
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const io = { appFolder: path('app'), signal: stop.signal };
  const result = await spanlight(['open', '--port', '0', ...argumentsFor(path)], input, io);
  return { ...result, address: /http:\S+/.exec(result.out)?.[0] };
}

it('hands the page its files, with their roles, reading and options', async () => {
  const flags = ['--as', 'record', '--ignore-field', 'a', '--ignore-field', 'b', '--fuzzy-threshold', '0.5'];
  const { address } = await opened((path) => ['-', '--source', path('run/old/a.txt'), ...flags], '{"c": 1}');
  const { files, options } = await receiveHandover(address);
  expect(files).toMatchObject([
    { name: 'stdin', role: 'extractions', as: 'record', ignoreFields: ['a', 'b'] },
    { name: 'a.txt', role: 'source' },
  ]);
  expect(await Promise.all(files.map(({ content }) => content.text()))).toEqual(['{"c": 1}', 'Ada ran.']);
  expect(options.fuzzyThreshold).toBe(0.5);
  expect(await (await fetch(address)).text()).toBe('the page');
});

it("hands over a folder under its name, and only to this run's address", async () => {
  const { address } = await opened((path) => [path('run')]);
  expect(await receiveHandover(address)).toMatchObject({
    name: 'run',
    files: [{ name: 'a.json' }, { name: 'old/a.txt' }],
  });
  expect(await receiveHandover(address.split('#')[0])).toBeNull();
  await expect(receiveHandover(`${address}x`)).rejects.toThrow('no longer being served');
});

it('answers only its own page, and only with those files', async () => {
  const address = new URL((await opened((path) => [path('run')])).address);
  const authorization = `Bearer ${address.hash.slice(TOKEN_PREFIX.length)}`;
  const statusOf = async (path, headers) => {
    const request = get({
      host: '127.0.0.1',
      port: address.port,
      path,
      headers: { authorization, ...headers },
    });
    const [response] = await once(request, 'response');
    expect(response.resume().headers['access-control-allow-origin']).toBeUndefined();
    return response.statusCode;
  };
  for (const path of [HANDOVER_PATH, `${HANDOVER_PATH}/1`]) {
    expect(await statusOf(path, { origin: address.origin, 'sec-fetch-site': 'same-origin' })).toBe(200);
    for (const headers of [
      { authorization: '' },
      { host: `elsewhere.test:${address.port}` },
      { origin: 'http://elsewhere.test' },
      { origin: 'null' },
      { 'sec-fetch-site': 'same-site' },
    ])
      expect(await statusOf(path, headers)).toBe(403);
  }
  for (const path of ['2', '../../other.txt']) expect(await statusOf(`${HANDOVER_PATH}/${path}`)).toBe(404);
});

it('serves nothing when the only file is too large for the app', async () => {
  const { code, out, err } = await opened((path) => {
    truncateSync(path('other.txt'), MAX_FILE_BYTES + 1);
    return [path('other.txt')];
  });
  expect([code, out, err]).toEqual([1, '', expect.stringContaining('up to 200 MB')]);
});
