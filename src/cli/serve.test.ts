import { expect, it, onTestFinished } from 'vitest';
import { CONTENT_SECURITY_POLICY } from './security-policy.ts';
import { folderWith, spanlight } from './testing/command.ts';

async function served() {
  const { path } = folderWith({ 'app/index.html': 'the page', 'app/assets/worker.js': '', 'beside.txt': '' });
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const io = { appFolder: path('app'), signal: stop.signal };
  const { out } = await spanlight(['--port', '0'], '', io);
  return { io, address: new URL(/http:\S+/.exec(out)[0]) };
}

it('serves the app on loopback, with the policy on every file', async () => {
  const { address } = await served();
  expect(address.hostname).toBe('127.0.0.1');
  expect(await (await fetch(address)).text()).toBe('the page');
  const { headers } = await fetch(`${address}assets/worker.js`);
  expect(headers.get('content-type')).toContain('javascript');
  expect(headers.get('content-security-policy')).toBe(CONTENT_SECURITY_POLICY);
});

it('serves nothing from outside the app, and outlives a malformed address', async () => {
  const { address } = await served();
  for (const path of ['..%2fbeside.txt', '%E0%A4%A', '%00'])
    expect((await fetch(address + path)).status).toBe(404);
});

it('says what to do when the port is taken', async () => {
  const { address, io } = await served();
  const { code, err } = await spanlight(['--port', address.port], '', io);
  expect([code, err]).toEqual([1, expect.stringMatching(`Port ${address.port} is in use.*--port`)]);
});

it('says so when the app has not been built', async () => {
  const { code, err } = await spanlight(['--port', '0'], '', { appFolder: folderWith({}).path() });
  expect([code, err]).toEqual([1, expect.stringContaining('npm run build')]);
});

it.each(['bytes=5-2', 'bytes=-3', 'bytes=x-y', 'bytes=0-1,4-5'])(
  'answers the range %s with the whole file',
  async (range) => {
    const { address } = await served();
    expect(await (await fetch(address, { headers: { range } })).text()).toBe('the page');
  },
);
