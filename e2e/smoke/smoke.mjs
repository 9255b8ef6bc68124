// The main flows in another browser than Chromium, against the built app: `node e2e/smoke/smoke.mjs firefox|webkit`.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { startBrowser, until } from './webdriver.mjs';

const name = process.argv[2];
const server = spawn(process.execPath, ['dist/node/cli.js', '--port', '0'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
process.on('exit', () => server.kill());
const [address] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
const browser = await startBrowser(name);

const shows = (selector, words = '') =>
  until(`${selector} ${words}`, () =>
    browser.run(
      (query, text) => [...document.querySelectorAll(query)].some((one) => one.textContent.includes(text)),
      selector,
      words,
    ),
  );
const LIST = '[aria-label="Extraction list"]';

const paste = (box, text) =>
  browser.run(
    (label, pasted) => {
      const area = [...document.querySelectorAll('textarea')].find((one) =>
        (one.ariaLabel ?? one.labels[0]?.textContent)?.startsWith(label),
      );
      area.focus();
      document.execCommand('insertText', false, pasted);
    },
    box,
    text,
  );

async function open(fixture, quotes) {
  await browser.click('Projects');
  await shows('input[type=file]');
  const files = [
    [fixture, readFileSync(`src/source/fixtures/${fixture}`, 'base64')],
    ['reply.json', btoa(JSON.stringify(quotes))],
  ];
  await browser.run((given) => {
    const transfer = new DataTransfer();
    for (const [file, bytes] of given)
      transfer.items.add(new File([Uint8Array.from(atob(bytes), (one) => one.charCodeAt(0))], file));
    const input = document.querySelector('input[type=file]:not([webkitdirectory])');
    input.files = transfer.files;
    input.dispatchEvent(new Event('change', { bubbles: true }));
  }, files);
  await shows('main', 'JSON list');
  await browser.click('Align');
  await shows(LIST, quotes[0]);
}

/** The text of the file that Download saves. It is taken from its Blob, since drivers differ on where downloads go. */
async function exported() {
  await browser.run(() => {
    window.saved = undefined;
    const create = URL.createObjectURL.bind(URL);
    URL.createObjectURL = (blob) => (void blob.text().then((text) => (window.saved = text)), create(blob));
    HTMLAnchorElement.prototype.click = () => {};
  });
  await browser.click('Export');
  await browser.click('Download');
  const text = await until('the export', () => browser.run(() => window.saved));
  await until('the dialog to close', () => browser.run(() => !document.querySelector('[role=dialog]')));
  return JSON.parse(text);
}

const paintsPage = () =>
  until('a painted page', () =>
    browser.run(() => {
      const canvas = document.querySelector('[aria-label="Source"] canvas');
      const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
      return pixels.some((value, at) => at % 4 === 0 && value < 100 && pixels[at + 3] > 0);
    }),
  );

async function reload() {
  await shows('footer', 'Saved in this browser');
  await browser.reload();
  await shows(LIST);
}

const valueOf = (file) => (file.extractions ? file.extractions[1].corrected_value : file.total);

const STEPS = {
  async 'paste, correct and export'() {
    await browser.go(address);
    await shows('textarea');
    await paste('Source text', 'Vendor: Tarn Nursery\nTotal: $760.00');
    await paste('Extractions', '{"vendor": "Tarn Nursery", "total": 670}');
    await browser.click('Align');
    await shows('[aria-label="Inspector"]', '760');
    await browser.press('y');
    await shows(LIST, '760');
    assert.equal(valueOf(await exported()), 760);
  },
  async 'a reload keeps the correction'() {
    await reload();
    assert.equal(valueOf(await exported()), 760);
  },
  async 'a PDF is drawn, also after a reload'() {
    await open('libreoffice.pdf', ['Harbour Office']);
    await paintsPage();
    await reload();
    await paintsPage();
    assert.equal((await exported()).extractions[0].boxes.length, 1);
  },
  async 'a scan is recognised'() {
    await open('ticket.png', ['Bicycles']);
    await paintsPage();
    assert.equal((await exported()).extractions[0].source_text, 'Bicycles');
  },
};

// Each step goes on from the one before, so the first failure ends the run.
let [passed, failed] = [0, 0];
try {
  for (const [title, step] of Object.entries(STEPS)) {
    await step();
    console.log(`✓ ${title}`);
    passed++;
  }
} catch (error) {
  console.error(error, await browser.run(() => document.body.innerText.slice(0, 2000)));
  failed++;
}
await browser.quit();
console.log(`${name}: ${passed} passed, ${failed} failed`);
process.exit(failed);
