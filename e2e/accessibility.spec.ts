import { expect, file, NOTE, test } from './app.ts';
import { expectNoViolations } from './axe.ts';

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing on any screen, ${colorScheme}`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    const check = async (screen, ready) => {
      await ready.waitFor();
      await expectNoViolations(page, screen);
    };
    await app.choose(file('list.json', '["a"]'));
    await app.button('Align').click();
    await check('start, with an error', page.getByRole('alert'));
    await app.button('Options').click();
    await check('options', app.dialog);
    await app.press('Escape');
    await app.button('Remove list.json').click();
    await app.button('Clinic note').click();
    await app.button('Align').click();
    await check('review', app.list);
    await app.press('/');
    await check('find', page.getByRole('search'));
    await app.press('Escape');
    for (const [name, ready] of Object.entries({
      Export: page.getByRole('group', { name: 'Preview' }),
      Settings: app.dialog,
      'Replace source': app.dialog,
      Keys: app.dialog,
      'Filter and sort': app.dialog,
      Report: app.button(/^Grounded/),
    })) {
      await app.button(name).click();
      await check(name, ready);
      await app.press('Escape');
    }
    await app.button('Report').click();
    await page.getByRole('tab', { name: 'Compare' }).click();
    await app.paste('Other extractions', 'dry cough\nfever');
    await app.button('Compare').click();
    await check('comparison', page.getByRole('table'));
    await app.button(/^Step through/).click();
    await app.button('Select all').click();
    await check('several picked', app.button(/^Accept \d/));
    await app.press('Enter');
    await check('finished', page.getByText('Review complete'));
    await app.button('Projects').click();
    await check('recent projects', page.getByText('Recent projects'));
    await app.open([NOTE, { ...NOTE, document_id: 'second' }]);
    await app.press('d');
    await check('documents', app.dialog);
  });
}

// The first two are windows at 200% zoom.
for (const [width, height] of [
  [640, 480],
  [720, 400],
  [900, 700],
  [3840, 2160],
]) {
  test(`the review fits ${width} by ${height}`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    await app.open([NOTE, { ...NOTE, document_id: 'second' }]);
    const size = () => [document.documentElement.scrollWidth, document.documentElement.scrollHeight];
    expect(await page.evaluate(size)).toEqual([width, height]);
    for (const part of [
      app.button('Export'),
      app.button('Accept'),
      app.button('Use selection'),
      app.button('Replace source'),
      app.inspector.locator('ins'),
      app.current,
      app.source.locator('mark').first(),
    ]) {
      await expect(part).toBeInViewport({ ratio: 0.9 });
    }
  });
}
