// Needs `npm run build`, since the examples call the built command.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, it } from 'vitest';
import { createProgram } from './run.ts';
import { folderWith } from './testing/command.ts';
import {
  blocksOf,
  isShownAs,
  PAGES,
  printedBy,
  ROOT,
  stepsOf,
  textOf,
  withCommand,
} from './testing/transcript.ts';

const python = ['python3', '/usr/bin/python3'].find(
  (name) => spawnSync(name, ['-c', 'import pandas']).status === 0,
);

function folderWithSamples() {
  const { path } = folderWith({});
  cpSync(join(ROOT, 'samples'), path('samples'), { recursive: true });
  return path();
}

const proseOf = (page) => textOf(page).replace(/^```.*?^```$/gms, '');

/** Each link and picture that leads into the repository, as a path from the root and a heading's anchor. */
function linksOf(page) {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, '');
  return Array.from(prose.matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g), ([, path, anchor]) => ({
    path: path ? posix.join(posix.dirname(page), path) : page,
    anchor,
  }));
}

/** As GitHub makes them. */
function anchorsOf(page) {
  return Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

it('names every command and flag', () => {
  const pages = textOf('docs/command.md') + textOf('docs/report.md');
  const names = createProgram({}, () => {}).commands.flatMap((command) => [
    `spanlight ${command.name()}`,
    ...command.options.map(({ long }) => long),
  ]);
  expect(names.filter((name) => !pages.includes(name))).toEqual([]);
});

it('has no link to a file or a heading that is not there', () => {
  const broken = PAGES.flatMap((page) =>
    linksOf(page)
      .filter(
        ({ path, anchor }) => !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor)),
      )
      .map((link) => ({ page, ...link })),
  );
  expect(broken).toEqual([]);
});

it('lists every page in the README, and shows every picture', () => {
  const listed = linksOf('README.md').map(({ path }) => path);
  expect(PAGES.filter((page) => page !== 'README.md' && !listed.includes(page))).toEqual([]);
  const shown = PAGES.flatMap(linksOf).map(({ path }) => path);
  expect(
    readdirSync(join(ROOT, 'docs/images')).filter((name) => !shown.includes(`docs/images/${name}`)),
  ).toEqual([]);
});

it.each(PAGES.filter((page) => blocksOf(page, 'console').length > 0))(
  'the commands in %s print what it shows',
  (page) => {
    const steps = blocksOf(page, 'console').flatMap(stepsOf);
    const printed = printedBy(
      steps.map(({ command }) => command),
      folderWithSamples(),
    );
    expect(steps.at(-1).output).not.toBe('');
    expect(
      steps.map(({ command, output }, at) => ({
        command,
        output: isShownAs(printed[at], output) ? output : printed[at],
      })),
    ).toEqual(steps);
  },
);

it.skipIf(!python).each(PAGES.filter((page) => blocksOf(page, 'python').length > 0))(
  'the Python in %s prints what it shows',
  (page) => {
    const options = { ...withCommand(folderWithSamples()), encoding: 'utf8' };
    expect(blocksOf(page, 'python').map((code) => spawnSync(python, ['-c', code], options))).toMatchObject(
      blocksOf(page, 'text').map((stdout) => ({ status: 0, stdout })),
    );
  },
);
