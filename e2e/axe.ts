import { expect } from '@playwright/test';
import axe from 'axe-core';

export async function expectNoViolations(page, screen) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const found = violations.map(
    ({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`,
  );
  expect.soft(found, screen).toEqual([]);
}
