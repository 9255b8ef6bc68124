// Needs `npm run build`, since the examples call the built command.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createProgram } from './program.ts';
import { folderWith } from './testing/command.ts';
import { blocksOf, printedBy, stepsOf, withCommand } from './testing/transcript.ts';

const python = ['python3', '/usr/bin/python3'].find(
  (name) => spawnSync(name, ['-c', 'import pandas']).status === 0,
);

it('names every command and flag, but for those of the report', () => {
  const page = readFileSync(new URL('../../docs/command.md', import.meta.url), 'utf8');
  const names = createProgram({}, () => {})
    .commands.filter((command) => command.name() !== 'report')
    .flatMap((command) => [`spanlight ${command.name()}`, ...command.options.map(({ long }) => long)]);
  expect(names.filter((name) => !page.includes(name))).toEqual([]);
});

it.each(
  ['command', 'walkthrough'].flatMap((page) =>
    blocksOf(page, 'console').map((block, index) => [index + 1, page, stepsOf(block)]),
  ),
)('example %i of %s prints what it shows', (_, __, steps) => {
  const folder = folderWith({}).path();
  expect(steps.at(-1).output).not.toBe('');
  expect(steps.map(({ command }) => ({ command, output: printedBy(command, folder) }))).toEqual(steps);
});

it.skipIf(!python)('the Python recipe prints the DataFrame that it shows', () => {
  const [[recipe], [frame]] = [blocksOf('command', 'python'), blocksOf('command', 'text')];
  const options = { ...withCommand(folderWith({}).path()), encoding: 'utf8' };
  expect(spawnSync(python, ['-c', recipe], options)).toMatchObject({ status: 0, stdout: frame });
});
