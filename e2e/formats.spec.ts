import { unzipSync } from 'fflate';
import { expect, file, jsonLines, NOTE, test } from './app.ts';

test('the user picks another field for the quote', async ({ app, page }) => {
  await app.paste('Source text', NOTE.text);
  await app.paste('Extractions', 'found,nearby\naspirin,last week\nknee,unrelated');
  await page.getByLabel('Quotes are in').selectOption('nearby');
  await app.button('Align').click();
  expect(await app.column('extraction_text')).toEqual(['last week', 'unrelated']);
});

test('a guessed encoding is named, and can be changed after aligning', async ({ app, page }) => {
  const document = {
    text: 'Le café était fermé à midi, près de la gare où règne le silence.',
    extractions: ['gare'],
  };
  await app.choose(file('notes.jsonl', Buffer.from(jsonLines([document]), 'latin1')));
  await expect(page.getByRole('note')).toContainText(/1252/);
  await expect(app.source).toContainText('café');
  await app.button('Back to the input').click();
  await page.getByLabel('Encoding').selectOption('Cyrillic (Windows-1251)');
  await app.button('Align').click();
  await expect(app.source).toContainText('cafй');
});

test('one bad line is reported and costs nothing else', async ({ app, page }) => {
  await app.choose(
    file(
      'notes.jsonl',
      `${jsonLines([NOTE])}{"text": 5 ]]\n${jsonLines([{ ...NOTE, document_id: 'last' }])}`,
    ),
  );
  await expect(page.getByRole('alert')).toContainText('notes.jsonl, line 2');
  expect((await app.exported()).map((document) => document.document_id)).toEqual(['note', 'last']);
});

test('files pair by name, and one without a partner is listed', async ({ app, page }) => {
  await app.choose(
    file('a.txt', 'The tide turns at noon.'),
    file('b.txt', 'The ferry is late again.'),
    file('a.json', '["noon"]'),
    file('b.json', '["ferry"]'),
    file('c.json', '["gull"]'),
  );
  await expect(page.getByRole('list', { name: 'Without a partner' })).toContainText('c.json');
  await app.button('Align').click();
  expect((await app.exported()).map(({ extractions }) => extractions[0].source_text)).toEqual([
    'noon',
    'ferry',
  ]);
});

test('a file past 200 MB is refused unread', async ({ app, page }) => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    const megabyte = new Blob([new Uint8Array(2 ** 20)]);
    transfer.items.add(new File(Array(201).fill(megabyte), 'huge.txt'));
    return transfer;
  });
  await app.button('Align').dispatchEvent('drop', { dataTransfer });
  await expect(page.getByRole('alert')).toContainText('200 MB');
});

test('the export dialog previews, names the unit, and says what will be lost', async ({ app }) => {
  await app.open([{ text: '📦 cold water pump', extractions: ['cold water', 'water pump', 'zzz'] }]);
  const { bytes } = await app.download(async (dialog) => {
    await expect(dialog).toContainText('1 still needs review');
    await dialog.getByRole('radio', { name: 'spaCy' }).check();
    await expect(dialog).toContainText(/1 .*overlap/);
    await dialog.getByRole('radio', { name: 'Spanlight' }).check();
    await dialog.getByLabel('Unit').selectOption('UTF-8 bytes');
    await dialog.getByLabel('Include').selectOption('Only sound and accepted');
    await expect(dialog.getByRole('group', { name: 'Preview' })).toContainText('"start":5');
  });
  expect(JSON.parse(bytes).extractions.map(({ start }) => start)).toEqual([5, 10]);
});

test('every format downloads, those of several files as a zip', async ({ app }) => {
  await app.open([NOTE]);
  for (let format = 0; format < 11; format++) {
    const { name, bytes } = await app.download((dialog) => dialog.getByRole('radio').nth(format).check());
    const parts = name.endsWith('.zip') ? Object.values(unzipSync(bytes)) : [bytes];
    expect(String(Buffer.concat(parts)), name).toContain('aspirin');
  }
});
