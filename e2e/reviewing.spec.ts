import { expect, ledger, NOTE, test } from './app.ts';

test('one key decides and moves on, and the finish leads to Export', async ({ app, page }) => {
  await app.open([NOTE]);
  await expect(page.getByText('4 to review')).toBeVisible();
  await expect(app.inspector.locator('del')).toHaveText('e');
  await expect(app.inspector.locator('ins')).toHaveText('i');
  await expect(app.inspector).toContainText('by mouth');
  await app.press('Enter', 'x');
  await expect(app.inspector).toContainText('Number differs');
  await app.press('1', 'x');
  await expect(page.getByText('Review complete')).toBeVisible();
  await app.press('e');
  await expect(app.button('Download')).toBeFocused();
  await app.press('Escape');
  expect(await app.column('decision')).toEqual(['accepted', null, 'rejected', 'accepted', 'rejected']);
});

test('the same by mouse alone; a clicked button does not swallow Enter', async ({ app }) => {
  await app.open([NOTE]);
  await app.button('Accept').click();
  await app.sweep('iff kn');
  await app.button('Use selection').click();
  await app.button('Next').click();
  await app.button('Reject').click();
  await app.press('Enter');
  expect(await app.column('decision')).toEqual(['accepted', null, 'accepted', 'rejected', 'accepted']);
  expect((await app.column('source_text'))[2]).toBe('stiff knee');
});

test('keys are inert in a field and in a dialog, and ? lists them', async ({ app, page }) => {
  await app.open([NOTE]);
  await app.press('f');
  await page.keyboard.type('ox1');
  await app.press('Backspace', 'Backspace', 'Backspace', 'Enter', '?');
  await expect(app.dialog).toContainText('Take that candidate');
  await app.press('x', 'Escape');
  expect(await app.column('decision')).toEqual([null, null, null, null, null]);
});

test('edges move by keys, by typing and by dragging', async ({ app, page }) => {
  await app.open([NOTE]);
  const span = app.source.locator('mark[data-emphasis=current]');
  await app.press('ArrowRight', 'Shift+ArrowLeft');
  await expect(span).toHaveText('takes ibuprofin daily');
  await app.press('Alt+ArrowLeft', 'Alt+Shift+ArrowRight');
  await expect(span).toHaveText('akes ibuprofin dail');

  await app.press('o');
  await app.press('4', 'Tab', '9', '9', '9', 'Enter');
  await expect(app.inspector.getByRole('alert')).toContainText(`at most ${NOTE.text.length}`);
  await page.getByLabel('End offset').fill('11');
  await app.press('Enter');
  await expect(span).toHaveText('patient');

  const [from, to] = [await app.boxOf('patient'), await app.boxOf('ibup')];
  // Dragging over the span selects its text, and only a handle's knob moves an edge.
  await app.sweep('patient');
  expect(await page.evaluate(() => String(getSelection()))).toBe('patient');
  await app.drag([from.right, from.bottom + 4], [to.right, to.top + 8]);
  await expect(span).toHaveText('patient takes ibuprofin');
  await app.press('Control+z');
  await expect(span).toHaveText('patient');
});

test('find reaches what is out of sight, and a hit becomes the span', async ({ app, page }) => {
  await app.open([{ ...ledger(4000, 4000), extractions: ['nowhere at all'] }]);
  await app.press('/');
  await page.keyboard.type('CRATE k399');
  await expect(page.getByRole('search').getByText('1 of 11', { exact: true })).toBeVisible();
  await app.press('Shift+Enter');
  await expect(app.source.getByText('K3999Q')).toBeInViewport();
  await page.keyboard.type('9q');
  await app.press('Control+Enter');
  await expect(app.current).toHaveAttribute('data-status', 'manual');
  await app.press('/');
  await page.keyboard.type('Entry 17 ');
  await expect(app.source.getByText('K17Q').or(app.source.getByText('K1799Q')).first()).toBeInViewport();
  await app.press('Escape', 'a');
  expect(await app.column('source_text')).toEqual(['crate K3999Q', 'Entry 17']);
});

test('a selection survives scrolling far, and is copied whole', async ({ app, page }) => {
  const { text } = ledger(2000, 2000);
  await app.open([{ text, extractions: ['nowhere at all'] }]);
  await app.sweep('K2Q');
  await app.source.evaluate((source) => source.scrollTo(0, source.scrollHeight));
  await expect(app.source.getByText('K2000Q')).toBeInViewport();
  const { right, top } = await app.boxOf('K1999Q');
  await page.keyboard.down('Shift');
  await page.mouse.click(right - 1, top + 8);
  await page.keyboard.up('Shift');
  await app.press('Control+c', 'm');
  const wanted = text.slice(text.indexOf('K2Q'), text.indexOf('K1999Q') + 6);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(wanted);
  expect(await app.column('source_text')).toEqual([wanted]);
});

test('a double click on another span’s word selects it for the current extraction', async ({ app }) => {
  await app.open([NOTE]);
  await app.press('n');
  await app.source.locator('mark', { hasText: 'aspirin' }).dblclick();
  await app.press('m');
  expect((await app.column('status')).slice(1, 3)).toEqual(['exact', 'manual']);
});

test('adding, reclassifying and unplacing are each undone and redone', async ({ app, page }) => {
  await app.open([NOTE]);
  const before = await app.exported();
  await app.select('last week');
  await app.press('a', 'c');
  await page.keyboard.type('time\n');
  await app.rows.nth(1).click();
  await app.press('u');
  const after = await app.exported();
  expect(after[0].extractions[5]).toMatchObject({
    added: true,
    extraction_class: 'time',
    source_text: 'last week',
  });
  expect(after[0].extractions[1]).toMatchObject({ start: null, needs_review: true, proposed: { start: 64 } });
  await app.press('Control+z', 'Control+z', 'Control+z');
  expect(await app.exported()).toEqual(before);
  await app.press('Control+Shift+z', 'Control+Shift+z', 'Control+Shift+z');
  expect(await app.exported()).toEqual(after);
});

test('a class that was being typed goes to its own row when another is clicked', async ({ app, page }) => {
  await app.open([NOTE]);
  await app.press('c');
  await page.keyboard.type('painkiller');
  await app.source.locator('mark', { hasText: 'aspirin' }).click();
  expect((await app.column('extraction_class')).slice(0, 2)).toEqual(['painkiller', 'drug']);
});

test('placing one repeat moves its undecided neighbours, in the same undo step', async ({ app }) => {
  const text = Array.from({ length: 2 }, () => 'The valve leaked, so the gasket was swapped.').join(
    '\nLater on that day:\n',
  );
  await app.open([{ text, extractions: ['valve', 'leaked', 'gasket', 'swapped'] }]);
  const before = await app.column('start');
  expect(before.slice(0, 2)).toEqual([4, 10]);
  await app.rows.first().click();
  await app.select('valve', 1);
  await app.press('m');
  await expect(app.status).toContainText(/[123] neighbours? moved/);
  expect(await app.column('start')).toEqual(
    ['valve', 'leaked', 'gasket', 'swapped'].map((word) => text.lastIndexOf(word)),
  );
  await app.press('Control+z');
  expect(await app.column('start')).toEqual(before);
});

test('pointing at a candidate previews it, and its number takes it', async ({ app, page }) => {
  const text = 'A valve here.\nA valve there.';
  await app.open([{ text, extractions: ['valve'] }]);
  await app.inspector.getByRole('button', { name: /line 2/ }).focus();
  const previewed = () =>
    page.evaluate(() => [...CSS.highlights.get('pointed')].map((range) => range.endContainer.data));
  await expect.poll(previewed).toEqual(['A valve there.']);
  await app.press('2');
  expect((await app.exported())[0].extractions[0]).toMatchObject({
    start: 16,
    status: 'manual',
    decision: 'accepted',
  });
});

test('the place is shown in every unit, each one click to copy', async ({ app, page }) => {
  await app.open([{ text: '<b>é📦</b>\r\nthe crate', extractions: ['crate'] }]);
  await app.button(/^Offsets/).click();
  for (const [unit, value] of Object.entries({
    'Line and column': '2:5–2:10',
    'Code points': '15–20',
    'UTF-16': '16–21',
    'UTF-8 bytes': '19–24',
    EDT: '7–12',
  })) {
    await app.button(`${unit} ${value}`).click();
    await expect(app.status).toContainText(value);
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(value);
  }
});

test('settings align again without touching what a person placed', async ({ app, page }) => {
  await app.open([NOTE]);
  await app.rows.nth(2).click();
  await app.select('stiff knee');
  await app.press('m');
  await app.button('Settings').click();
  await page.getByLabel('Longest extraction').fill('8');
  await app.button('Align again').click();
  await expect(app.status).toContainText('2 spans changed');
  expect(await app.column('status')).toEqual(['none', 'exact', 'manual', 'none', 'none']);
  await app.press('Control+z');
  expect(await app.column('status')).toEqual(['fuzzy', 'exact', 'manual', 'fuzzy', 'none']);
});

test('an exact span in doubt is filled like one that needs review, and says how it differs', async ({
  app,
}) => {
  await app.open([
    { text: 'A VALVE here.\nA VALVE there.\nA gaskit.', extractions: ['gasket', 'valve', 'valve', 'valve'] },
  ]);
  await app.press('End');
  await expect(app.inspector).toContainText('Duplicate');
  await expect(app.inspector).toContainText('apart from case');
  const fill = (mark) => mark.evaluate(({ style }) => style.getPropertyValue('--glow'));
  const [doubted, fuzzy] = ['[data-emphasis=current]', '[data-status=fuzzy]'].map((mark) =>
    app.source.locator(mark),
  );
  expect(await fill(doubted)).toBe(await fill(fuzzy));
});

test('the dark button is the likely next step', async ({ app }) => {
  await app.open([NOTE]);
  const dark = app.inspector.locator('.button-primary');
  await expect(dark).toHaveText(/Accept/);
  await app.sweep('stiff knee');
  await expect(dark).toHaveText(/Use selection/);
  await app.press('Escape', 'n');
  await expect(dark).toHaveCount(0);
  await app.press('n');
  await expect(dark).toHaveText(/Use source value/);
  await app.press('n');
  await expect(dark).toHaveText(/Reject/);
});

test('the focus returns to the list when a button of the inspector moves on', async ({ app }) => {
  await app.open([NOTE]);
  await app.button('Reject').focus();
  await app.press('Enter');
  await expect(app.current).toContainText('arthralgia');
  await expect(app.list).toBeFocused();
});

test('a tall span is brought into view to its end', async ({ app }) => {
  const { text } = ledger(200, 200);
  const lines = text.split('\r\n');
  const quote = (from, to) => lines.slice(from, to).join(' ');
  await app.open([{ text, extractions: [quote(0, 1), quote(14, 30), quote(100, 120)] }]);
  for (const last of ['K30Q', 'K120Q']) {
    await app.press('j');
    await expect(app.source.locator('mark', { hasText: last })).toBeInViewport();
  }
});

test('a candidate reads in its own direction, whatever stands before it', async ({ app }) => {
  await app.open([
    {
      text: 'وصلت السفينة\nThe crane lifted it.\nثم غادرت الميناء\n'.repeat(2),
      extractions: ['crane', 'الميناء'],
    },
  ]);
  const candidate = app.inspector.getByRole('listitem').locator('strong').first();
  await expect(candidate).toHaveCSS('direction', 'ltr');
  await app.press('j');
  await expect(candidate).toHaveCSS('direction', 'rtl');
});

test('offsets typed for one unplaced extraction do not stay for the next', async ({ app }) => {
  await app.open([{ text: 'The valve leaked.', extractions: ['tap', 'motor'] }]);
  const start = app.inspector.getByLabel('Start offset');
  await app.press('o');
  await start.fill('4');
  await app.press('Escape', 'j');
  await expect(app.current).toContainText('motor');
  await expect(start).toHaveValue('');
});

test('parts and relations are added, followed and removed', async ({ app, page }) => {
  await app.open([{ text: 'Aspirin eased the left knee and hip.', extractions: ['Aspirin', 'left'] }]);
  await app.press('Home', 'Shift+L', 'j', 'Shift+L');
  await page.keyboard.type('treats\n');
  await app.select('hip');
  await app.press('b', 'l');
  await expect(app.current).toContainText('Aspirin');
  const [before] = await app.exported();
  expect(before.relations).toEqual([{ type: 'treats', from: 0, to: 1 }]);
  expect(before.extractions[1].parts).toEqual([
    { start: 18, end: 22 },
    { start: 32, end: 35 },
  ]);

  await app.button('treats to left').click();
  await app.button('Remove part 1').click();
  await app.button('Remove the relation treats').click();
  const [after] = await app.exported();
  expect(after.relations).toBeUndefined();
  expect(after.extractions[1].source_text).toBe('hip');
});

test('a conflict shows both versions, and a number takes one', async ({ app }) => {
  const place = { extraction_class: 'dose', start: 5, end: 10, status: 'exact' };
  const conflict = {
    ...place,
    extraction_text: '50 mg',
    reasons: ['conflict'],
    versions: [
      { ...place, reviewer: 'first', decision: 'accepted', corrected_value: '50 mg daily' },
      { ...place, reviewer: 'second', decision: 'rejected' },
    ],
  };
  await app.open([{ format_version: 1, text: 'Take 50 mg.', extractions: [conflict, conflict] }]);
  await expect(app.inspector.getByRole('listitem')).toHaveText([
    /first: corrected to “50 mg daily”/,
    /second: rejected/,
  ]);
  await app.press('1', '2');
  expect((await app.exported())[0].extractions).toMatchObject([
    { decision: 'accepted', corrected_value: '50 mg daily', reasons: [] },
    { decision: 'rejected', reasons: [] },
  ]);
});

test('a second click, a stray Enter or a selection decides nothing unseen, and fast keys still do', async ({
  app,
  page,
}) => {
  await app.open([NOTE]);
  await app.button('Accept').dblclick();
  await expect(app.current).toContainText('arthralgia');
  await app.press('e');
  await expect(app.button('Download')).toBeFocused();
  await app.press('Enter');
  await app.dialog.waitFor({ state: 'detached' });
  await app.press('Enter');
  await expect(page.getByText('3 to review')).toBeVisible();

  await app.sweep('stiff knee');
  await app.press('Enter');
  await expect(app.current).toContainText('Peak flow');
  await app.sweep('at rest');
  await app.press('Enter');
  await expect(app.status).toContainText('Text is selected');
  await app.press('Escape', 'Enter', 'Enter');
  expect(await app.column('decision')).toEqual(['accepted', null, 'accepted', 'accepted', 'accepted']);
  expect((await app.column('source_text'))[2]).toBe('stiff knee');
});
