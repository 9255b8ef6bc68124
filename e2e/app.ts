import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';

export { expect };

export const jsonLines = (documents) => documents.map((document) => `${JSON.stringify(document)}\n`).join('');
export const file = (name, content) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});

/** The app in one tab, driven by the names that users and other programs rely on. */
export class App {
  constructor(page) {
    this.page = page;
    this.source = page.getByRole('region', { name: 'Source' });
    this.list = page.getByRole('listbox', { name: 'Extraction list' });
    this.rows = this.list.getByRole('option');
    this.current = this.list.getByRole('option', { selected: true });
    this.inspector = page.getByRole('region', { name: 'Inspector' });
    this.status = page.getByRole('status', { name: 'Latest action' });
    this.dialog = page.getByRole('dialog');
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: typeof name === 'string' });
  }

  box(name) {
    return this.page.getByRole('textbox', { name, exact: true });
  }

  async start() {
    await this.page.goto(process.env.SPANLIGHT_ADDRESS);
    return this;
  }

  async paste(name, text) {
    await this.box(name).focus();
    await this.box(name).evaluate((area, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', pasted);
      const event = new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true });
      if (area.dispatchEvent(event)) document.execCommand('insertText', false, pasted);
    }, text);
  }

  async align(text, extractions) {
    await this.paste('Source text', text);
    await this.paste('Extractions', JSON.stringify(extractions));
    await this.button('Align').click();
    await this.list.waitFor();
  }

  choose(...files) {
    return this.page.getByLabel('Open files').setInputFiles(files);
  }

  async open(documents, name = 'notes.jsonl') {
    await this.choose(file(name, jsonLines(documents)));
    await this.list.waitFor();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The DOM range of the nth place where `text` is drawn in the source, across whatever elements it runs. */
  rangeOf(text, nth = 0) {
    return this.source.evaluateHandle(
      (source, [wanted, skip]) => {
        const points = [];
        const walker = document.createTreeWalker(source, NodeFilter.SHOW_TEXT);
        while (walker.nextNode()) {
          for (let at = 0; at < walker.currentNode.length; at++) points.push([walker.currentNode, at]);
        }
        let start = -1;
        for (let count = 0; count <= skip; count++) start = source.textContent.indexOf(wanted, start + 1);
        if (start < 0) throw new Error(`${wanted} is not drawn`);
        const [lastNode, last] = points[start + wanted.length - 1];
        const range = new Range();
        range.setStart(...points[start]);
        range.setEnd(lastNode, last + 1);
        return range;
      },
      [text, nth],
    );
  }

  async select(text, nth) {
    await (
      await this.rangeOf(text, nth)
    ).evaluate((range) => {
      getSelection().removeAllRanges();
      getSelection().addRange(range);
    });
  }

  async boxOf(text, nth) {
    return (await this.rangeOf(text, nth)).evaluate((range) => range.getBoundingClientRect().toJSON());
  }

  /** Drags the mouse from the left edge of `text` to its right edge. */
  async sweep(text) {
    const { left, right, top, height } = await this.boxOf(text);
    await this.drag([left + 1, top + height / 2], [right - 1, top + height / 2]);
  }

  async drag(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 4 });
    await this.page.mouse.up();
  }

  async downloadBy(button) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), button.click()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** Exports after `choose` has set up the dialog. */
  async download(choose) {
    await this.button('Export').click();
    await choose?.(this.dialog);
    const saved = await this.downloadBy(this.button('Download'));
    await expect(this.list).toBeFocused();
    return saved;
  }

  async exported() {
    const { bytes } = await this.download();
    return String(bytes)
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  }

  /** One field of each exported extraction of the first document. */
  async column(field) {
    return (await this.exported())[0].extractions.map((extraction) => extraction[field]);
  }

  saved() {
    return expect(this.page.getByText('Saved in this browser')).toBeVisible();
  }
}

/** Every test also fails on an error that the page left uncaught. */
export const test = base.extend({
  app: async ({ page }, provide) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.stack));
    await provide(await new App(page).start());
    expect(errors).toEqual([]);
  },
});

export const NOTE = {
  document_id: 'note',
  text: 'The patient takes ibuprofin daily for a stiff knee.\nShe stopped aspirin last week.\nPeak flow is 380 litres a minute at rest.',
  extractions: [
    { extraction_class: 'drug', extraction_text: 'ibuprofen', attributes: { route: 'by mouth' } },
    { extraction_class: 'drug', extraction_text: 'aspirin' },
    { extraction_class: 'symptom', extraction_text: 'arthralgia' },
    { extraction_class: 'finding', extraction_text: 'Peak flow is 330 litres a minute' },
    { extraction_class: 'allergy', extraction_text: 'not reported' },
  ],
};

/** `count` numbered lines, with an extraction on every `every`th. */
export function ledger(count, every) {
  const lines = Array.from(
    { length: count },
    (_, at) => `Entry ${at + 1} 📦 lists crate K${at + 1}Q in the yard.`,
  );
  const extractions = lines.flatMap((_, at) => (at % every === 0 ? `crate K${at + 1}Q` : []));
  return { document_id: 'ledger', text: lines.join('\r\n'), extractions };
}

/** Its record has one wrong amount, and values that are not searched for. */
export const INVOICE = {
  text: [
    'Harbour Marine Supplies Ltd',
    'Invoice 4471, issued 9 February 2031',
    'Due: 11 March 2031',
    '',
    'Item     Qty   Price    Amount',
    'Cleats   2     $4.50    $9.00',
    'Rope     30    $2.10    $63.00',
    'Labour   8     $95.00   $760.00',
    '',
    'Total due: $832.00. No late fee applies.',
  ].join('\n'),
  record: {
    vendor: { name: 'Harbour Marine Supplies Ltd', contact: '' },
    number: 4471,
    issued: '2031-02-09',
    due: null,
    paid: true,
    items: [
      { name: 'Cleats', qty: 2, price: 4.5, amount: 9 },
      { name: 'Rope', qty: 30, price: 2.1, amount: 63 },
      { name: 'Labour', qty: 8, price: 95, amount: 670 },
    ],
    total: 832,
    surcharge: 'late fee',
  },
};
