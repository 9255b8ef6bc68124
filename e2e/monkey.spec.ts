import fc from 'fast-check';
import { expect, NOTE, test } from './app.ts';

const PLANT = {
  document_id: 'plant',
  text: 'The valve 🔧 leaked. A pump ran, and the valve held.\r\nThe pump stood; the valve and pump are old.',
  extractions: ['pump', 'valve', 'the valv held', 'not reported', 'valve'],
};

const KEYS =
  `Enter x 1 2 3 Shift+Enter Shift+X Backspace u ArrowLeft ArrowRight Shift+ArrowLeft Alt+ArrowRight
  n j k Shift+J [ ] s Escape ControlOrMeta+a ControlOrMeta+z ControlOrMeta+z ControlOrMeta+Shift+z`.split(
    /\s+/,
  );

const runs = fc.sample(fc.array(fc.constantFrom(...KEYS), { minLength: 60, maxLength: 60 }), {
  seed: 1,
  numRuns: 4,
});

for (const [run, keys] of [runs.slice(0, 2), runs.slice(2)].entries()) {
  test(`random keys can be undone, and survive a reload (run ${run + 1})`, async ({ app, page }) => {
    await app.open([PLANT, NOTE]);
    const first = await app.exported();
    await app.press(...keys[0]);
    expect(await app.exported()).not.toEqual(first);
    while (await app.button('Undo').isEnabled()) await app.press('ControlOrMeta+z');
    expect(await app.exported()).toEqual(first);

    await app.press(...keys[1]);
    const last = await app.exported();
    expect(last).not.toEqual(first);
    await page.reload();
    expect(await app.exported()).toEqual(last);
  });
}
