import { describe, expect, test } from 'vitest';
import { buildReport } from '../../review/report/report.ts';
import { progressOf } from '../../review/tally.ts';
import { boundsOf, LINES, open, TEXT } from '../testing/bill.ts';
import { Browser } from '../testing/browser.ts';
import { answered } from '../testing/fake-worker.ts';

const never = new AbortController().signal;
const RIGHT = { issued: '2031-02-09', order_ref: 'TW-88', lines: LINES, freight: 45, paid: true };

const fileOf = (tab, content, name) => tab.attach(new File([content], name));
const addRun = (tab, content, name = 'other.jsonl') =>
  answered(tab.addRun({ files: [fileOf(tab, content, name)], asGold: false }, () => {}, never));
const runOf = (record) => JSON.stringify({ document_id: 'bill-0', text: TEXT, record });
const left = (tab) => progressOf(tab.session().project.documents).open;

describe('a boolean on which two runs disagree', () => {
  async function disputed() {
    const tab = await open(RIGHT);
    await addRun(tab, runOf({ ...RIGHT, paid: false }));
    tab.goToNextOpen();
    return tab;
  }

  test('is queued as a doubt, which a note does not settle', async () => {
    const tab = await disputed();
    expect([left(tab), tab.isOnDisputedBoolean()]).toEqual([1, true]);
    tab.go('/paid');
    tab.setNote('ask Ada');
    await answered();
    const { verdict, runs } = buildReport(tab.session().project.documents);
    expect([left(tab), verdict.inDoubt, verdict.missing, runs.open]).toEqual([1, 1, 0, 1]);
  });

  test.each([
    ['kept', (tab) => tab.decide('accepted'), true],
    ['taken from the other run', (tab) => tab.takeOtherRun(), false],
    ['rejected', (tab) => tab.decide('rejected'), null],
  ])('can be %s', async (_, answer, paid) => {
    const tab = await disputed();
    answer(tab);
    expect(await tab.corrected()).toEqual({ ...RIGHT, paid });
    expect([left(tab), buildReport(tab.session().project.documents).runs.open]).toEqual([0, 0]);
  });
});

test('with an earlier review, a run that changes three values queues just those', async () => {
  const first = await open({ ...RIGHT, freight: 54 });
  first.go('/freight');
  first.applySelection(boundsOf('$45.00'));
  const review = await answered(first.exported());
  const lines = LINES.with(1, { ...LINES[1], qty: 3 }).toReversed();
  const second = await open({ ...RIGHT, issued: '2031-03-11', lines, freight: 54, paid: false });
  await addRun(second, review, 'monday.jsonl');
  const asked = Array.from({ length: left(second) }, () => (second.goToNextOpen(), second.currentPath()));
  expect(asked.sort()).toEqual(['/issued', '/lines/2/qty', '/paid']);
  expect((await second.corrected()).freight).toBe(45);
});

test('a comparison and a run’s name outlast another reading and the Spanlight file', async () => {
  const tab = await open(RIGHT);
  await answered(
    tab.compareWith([fileOf(tab, runOf({ ...RIGHT, freight: 9 }), 'gold.jsonl')], 'gold', never),
  );
  await answered(tab.renameRun({ name: 'This run', kind: 'own' }, 'terse'));
  const kept = (one) => {
    const { spans, values, runs } = buildReport(one.session().project.documents);
    return [spans.exact, values.wrong, runs.runs[0].name];
  };
  const before = kept(tab);
  await answered(tab.readAgain(await answered(tab.currentRequest()), {}, () => {}, never));
  expect(kept(tab)).toEqual(before);
  const reopened = await new Browser().tab();
  await reopened.open(JSON.parse(await answered(tab.exported())));
  expect(kept(reopened)).toEqual(before);
});

test('a key settles a disagreement only while its row is shown', async () => {
  const tab = await open(RIGHT);
  await addRun(tab, runOf({ ...RIGHT, freight: 9 }));
  await answered(tab.walkRuns({}));
  tab.go('/issued');
  await answered(tab.takeSideByKey('run'));
  expect([tab.currentPath(), await tab.corrected()]).toEqual(['/freight', RIGHT]);
  await answered(tab.takeSideByKey('run'));
  expect((await tab.corrected()).freight).toBe(9);
});
