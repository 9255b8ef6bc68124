// Starts Firefox or WebKitGTK, and drives it over plain WebDriver. Playwright can drive neither as users install them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';

const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf';
const PATIENCE_MS = 90_000;

const BROWSERS = {
  firefox: {
    command: (port) => ['geckodriver', '--port', port, '--log', 'fatal'],
    capabilities: {
      'moz:firefoxOptions': {
        args: ['-headless'],
        ...(process.env.FIREFOX_PATH && { binary: process.env.FIREFOX_PATH }),
      },
    },
  },
  webkit: {
    command: (port) => [
      'xvfb-run',
      '-a',
      '-s',
      '-screen 0 1440x900x24',
      'dbus-run-session',
      'WebKitWebDriver',
      `--port=${port}`,
    ],
    capabilities: {},
  },
};

/** Asks until `read` gives something, and gives that. */
export async function until(what, read) {
  let failure;
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await pause(100)) {
    const found = await read().catch((error) => void (failure = error));
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${what}.`, { cause: failure });
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return String(port);
}

export async function startBrowser(name) {
  if (!BROWSERS[name]) throw new Error(`Name a browser: ${Object.keys(BROWSERS).join(' or ')}.`);
  const port = await freePort();
  const [program, ...args] = BROWSERS[name].command(port);
  // In a group of its own, so that the browser ends with its driver.
  const driver = spawn(program, args, { stdio: ['ignore', 'ignore', 'pipe'], detached: true });
  let printed = '';
  driver.stderr.on('data', (chunk) => (printed += chunk));
  await once(driver, 'spawn').catch(() => {
    throw new Error(`${program} is not installed. docs/architecture.md says what this test needs.`);
  });
  process.on('exit', () => process.kill(-Number(driver.pid)));

  async function ask(method, path, body) {
    const request =
      method === 'POST'
        ? { method, headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body ?? {}) }
        : { method };
    const { value } = await (await fetch(`http://127.0.0.1:${port}${path}`, request)).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  await until('the driver', () => ask('GET', '/status'));
  const { sessionId } = await ask('POST', '/session', {
    capabilities: { alwaysMatch: BROWSERS[name].capabilities },
  }).catch((error) => {
    throw new Error(`The browser did not start. It printed:\n${printed}`, { cause: error });
  });
  const post = (path, body) => ask('POST', `/session/${sessionId}${path}`, body);
  await post('/window/rect', { width: 1440, height: 900 });

  const run = (script, ...values) =>
    post('/execute/sync', { script: `return (${script})(...arguments)`, args: values });
  return {
    run,
    go: (url) => post('/url', { url }),
    reload: () => post('/refresh'),
    /** Clicks the enabled button whose text begins with `words`. */
    async click(words) {
      const find = (text) =>
        [...document.querySelectorAll('button:enabled')].findLast((one) =>
          one.textContent.trim().startsWith(text),
        );
      await until(
        `the button ${words}`,
        async () => (await post(`/element/${(await run(find, words))[ELEMENT]}/click`), true),
      );
    },
    press: (key) =>
      post('/actions', {
        actions: [
          { type: 'key', id: 'keys', actions: ['keyDown', 'keyUp'].map((type) => ({ type, value: key })) },
        ],
      }),
    quit: () => ask('DELETE', `/session/${sessionId}`),
  };
}
