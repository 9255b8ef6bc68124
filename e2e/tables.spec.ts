import { readFileSync } from 'node:fs';
import { expect, file, test } from './app.ts';
import { expectNoViolations } from './axe.ts';

const ROWS = [
  ['Item', 'Qty', 'Amount'],
  ['Cleats', '2', '$9.00'],
  ['Tarred rope', '30', '$63.00'],
];
const tagged = (row, cell) =>
  ROWS.map((cells) => `<${row}>${cells.map((text) => `<${cell}>${text}</${cell}>`).join('')}</${row}>`).join(
    '',
  );
const piped = (rows) =>
  rows
    .map((cells) => `| ${cells.join(' | ')} |`)
    .toSpliced(1, 0, '|---|---|---|')
    .join('\n');

const SOURCES = {
  HTML: `<p>Order</p><table>${tagged('tr', 'td')}</table>`,
  XML: `<article><table><tgroup cols="3"><tbody>${tagged('row', 'entry')}</tbody></tgroup></table></article>`,
  Markdown: `Order\n\n${piped(ROWS)}\n`,
};

const cellsOf = (app) =>
  app.source
    .locator('tr')
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

for (const [kind, text] of Object.entries(SOURCES)) {
  test(`a table in ${kind} is a grid, in which spans show and text can be selected`, async ({ app }) => {
    await app.align(text, ['$9.00', 'zzz']);
    await expect.poll(() => cellsOf(app)).toEqual(ROWS);
    await expect(app.source.locator('td mark')).toHaveText(['$9.00']);
    await app.sweep('Tarred rope');
    await app.press('m');
    expect((await app.exported())[0].extractions[1]).toMatchObject({
      source_text: 'Tarred rope',
      start: text.indexOf('Tarred rope'),
    });
  });
}

test('a Word file’s table is a grid', async ({ app }) => {
  const word = readFileSync(new URL('../src/source/fixtures/libreoffice.docx', import.meta.url));
  await app.choose(file('survey.docx', word));
  await app.paste('Extractions', 'gravel');
  await app.button('Align').click();
  await expect(app.source.locator('td mark')).toHaveText(['gravel']);
});

test('the current value’s siblings are lit, also far down a table, under its header', async ({
  app,
  page,
}) => {
  const items = Array.from({ length: 400 }, (_, at) => ({
    item: `Part K${at}Q`,
    qty: 1000 + at,
    amount: 5000 + at,
  }));
  const text = piped([ROWS[0], ...items.map(Object.values)]);
  await app.align(text, { items: [items[0], items[1], { ...items[300], amount: 91234 }] });
  await expect(app.current).toContainText('91234');
  const lit = app.source.locator('mark[data-sibling]');
  await expect(lit).toHaveText(['Part K300Q', '1300']);
  await expect(lit.first()).toBeInViewport();
  await expect(app.source.locator('[data-label=Amount]')).toBeInViewport();
  expect(await app.source.locator('tr').count()).toBeLessThan(120);
  await expectNoViolations(page, 'grid');
});
