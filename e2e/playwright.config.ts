import { defineConfig } from '@playwright/test';
import { findChromium, QUIET_FLAGS } from '../.ci/chromium.mjs';

export default defineConfig({
  outputDir: '../test-results',
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 20_000 },
  // The production build, served by the command on a free port. The named group becomes an environment variable.
  webServer: {
    command: 'node ../dist/node/cli.js --port 0',
    wait: { stdout: /(?<spanlight_address>http:\S+)/ },
  },
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 20_000,
    serviceWorkers: 'block',
    permissions: ['clipboard-read', 'clipboard-write'],
    launchOptions: { executablePath: findChromium(), args: QUIET_FLAGS },
  },
});
