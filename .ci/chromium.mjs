import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const DOWNLOAD_TIMEOUT_MS = 240_000;

/** Keeps Chromium from calling home, so that the only requests are the app's. */
export const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
];

/** The path in CHROMIUM_PATH, else one on PATH, else Playwright's own download. */
export function findChromium() {
  const { CHROMIUM_PATH, PATH = '' } = process.env;
  if (CHROMIUM_PATH) {
    if (!existsSync(CHROMIUM_PATH))
      throw new Error(`CHROMIUM_PATH names ${CHROMIUM_PATH}, which does not exist.`);
    return CHROMIUM_PATH;
  }
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return [...onPath, chromium.executablePath()].find(existsSync);
}

/** Finds Chromium, or installs it: by Playwright's download or, failing that, as the system's package. */
export function ensureChromium() {
  const sudo = process.getuid?.() === 0 ? '' : 'sudo ';
  const installers = [
    ['npx playwright install chromium --no-shell', DOWNLOAD_TIMEOUT_MS],
    [
      `${sudo}apt-get update -qq && ${sudo}env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium`,
    ],
  ];
  for (const [command, timeout] of installers) {
    if (findChromium()) break;
    console.log(`Installing Chromium: ${command}`);
    spawnSync(command, { shell: true, stdio: 'inherit', timeout });
  }
  const path = findChromium();
  if (!path) throw new Error('Chromium could not be installed. Install it, or set CHROMIUM_PATH to it.');
  return path;
}
