// Needs `npm run build`, since the benchmark runs the built command.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';

function score(...documents) {
  const folder = mkdtempSync(join(tmpdir(), 'spanlight-'));
  const file = join(folder, 'mine.jsonl');
  writeFileSync(file, documents.map((document) => JSON.stringify(document)).join('\n'));
  const run = spawnSync(process.execPath, ['bench/accuracy.mjs', file], { encoding: 'utf8' });
  rmSync(folder, { recursive: true });
  const rows = run.stdout.split('\n').map((line) => line.split(/ +/));
  return {
    ...run,
    row: (name) =>
      rows
        .find(([first]) => first === name)
        ?.slice(1)
        .map(Number),
  };
}

it('counts a wrong place without a flag as silent', () => {
  const { row } = score({
    text: 'The heron left the marsh before the frost came.',
    extractions: [
      { extraction_text: 'heron', gold: [4, 9] },
      { extraction_text: 'marsh', gold: [19, 24] },
      { extraction_text: 'frost', gold: [0, 3] },
      { extraction_text: 'submarine', gold: null },
    ],
  });
  expect(row('mine')).toEqual([4, 75, 75, 25, 25]);
});

it('scores the false values of a record apart, where right means flagged', () => {
  const { row } = score({
    text: 'Berth: North Quay\nTotal: $760.00',
    record: { berth: 'North Quay', total: 670 },
    answers: { '/berth': { gold: [7, 17] }, '/total': { kind: 'wrong', gold: null, meant: [25, 32] } },
  });
  expect(row('mine')).toEqual([1, 100, 100, 0, 0]);
  expect(row('mine-false')).toEqual([1, 100, 100, 100, 0]);
});

it('names the line of a document without answers', () => {
  const { status, stderr } = score({ text: 'a', extractions: [] }, { text: 'a', extractions: [{}] });
  expect(status).toBe(1);
  expect(stderr).toMatch(/mine\.jsonl, line 2: it lacks its text or its answers/);
});

it('scores the checks on judged replies, with each switched off', () => {
  const folder = mkdtempSync(join(tmpdir(), 'spanlight-'));
  const file = join(folder, 'mine.jsonl');
  const reply = {
    text: 'Berth: 14\nPlan: [ ] Basic [x] Premium',
    record: { berth: 14, plan: 'Basic' },
    truth: { '/berth': { ok: true }, '/plan': { ok: false, gold: 'Premium' } },
  };
  writeFileSync(file, JSON.stringify(reply));
  const { stdout } = spawnSync(process.execPath, ['bench/accuracy-checks.mjs', '--ablate', file], {
    encoding: 'utf8',
  });
  rmSync(folder, { recursive: true });
  expect(stdout).toMatch(/^mine +1 +100\.0 +0\.0 +100\.0 +100\.0/m);
  expect(stdout).toMatch(/^ +without tick-boxes +1 +0\.0/m);
}, 60_000);
