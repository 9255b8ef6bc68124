import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { Browser } from './testing/browser.ts';
import { answered, FakeWorker, tick } from './testing/fake-worker.ts';

const DOCUMENTS = [
  {
    document_id: 'plant',
    text: 'The valve 🔧 leaked. A pump ran, and the valve held.\r\nThe pump stood; the valve and pump are old.',
    extractions: ['valve', 'pump', 'valve', 'the valv held', 'not reported', 'pump'],
  },
  {
    document_id: 'yard',
    text: 'A crate, a crate and a crate.',
    extractions: ['crate', 'not reported', 'crate'],
  },
  { document_id: 'empty', text: 'Nothing was found here.', extractions: [] },
];

const never = new AbortController().signal;

function word(tab, number) {
  const words = [...tab.currentDocument().text.matchAll(/\w+/g)];
  const { 0: text, index } = words[number % words.length];
  return [index, index + text.length];
}

const MOVES = {
  accept: (tab) => tab.decide('accepted'),
  reject: (tab) => tab.decide('rejected'),
  rejectAlike: (tab) => tab.decideSameString('rejected'),
  clear: (tab) => tab.clearDecision(),
  candidate: (tab, number) => tab.takeCandidate(number % 3),
  place: (tab, number) => tab.placeCurrent(word(tab, number)),
  add: (tab, number) => tab.addExtraction(word(tab, number)),
  remove: (tab, number) => tab.remove(number % 4),
  unplace: (tab) => tab.unplace(),
  reclassify: (tab, number) => tab.setClass(`class ${number % 2}`),
  undo: (tab) => tab.undo(),
  undoTwice: (tab) => (tab.undo(), tab.undo()),
  redo: (tab) => tab.redo(),
  step: (tab, number) => tab.step((number % 5) - 2, number % 4 === 0),
  document: (tab, number) => tab.goToDocument(number % 3),
  filter: (tab, number) => tab.setFilter(number % 2 ? { stage: 'open' } : {}),
  pickAll: (tab) => tab.pickAllShown(),
  hide: (tab) => tab.fire('pagehide'),
  disk: (tab, number) => (tab.disk = number % 2 ? 'full' : 'working'),
  replace: (tab, number) =>
    answered(
      tab.replaceSource(
        tab.typed('source', `A pump. ${tab.currentDocument().text.slice(number % 9)}`),
        never,
      ),
    ),
};

/** What happens without the user. None of it may touch an extraction that has a decision. */
const EVENTS = {
  wait: tick,
  answer: FakeWorker.answer,
  answerAll: () => answered(),
  crash: () => FakeWorker.latest.crash(),
  realign: (tab, number) =>
    answered(tab.realign({ ...DEFAULT_OPTIONS, maxTextLength: 4 + number }, () => {}, never)),
};

const decidedIn = (tab) =>
  tab.session().project.documents.map(({ extractions }) => extractions.filter(({ decision }) => decision));

const script = fc.array(fc.tuple(fc.constantFrom(...Object.keys({ ...MOVES, ...EVENTS })), fc.nat(30)), {
  minLength: 20,
  maxLength: 80,
  size: 'max',
});

test('any run of edits, answers and failures can be undone, redone and reloaded', async () => {
  await fc.assert(
    fc.asyncProperty(script, async (steps) => {
      const tab = await new Browser().tab();
      await tab.open(...DOCUMENTS);
      tab.store.cell(tab.questionState).subscribe(({ question }) => question?.answer(true));
      const first = tab.session().project;
      for (const [name, number] of steps) {
        const decided = decidedIn(tab);
        try {
          await (MOVES[name] ?? EVENTS[name])(tab, number);
        } catch (error) {
          if (error.name !== 'Crashed') throw error;
        }
        if (name in EVENTS) expect(decidedIn(tab)).toEqual(decided);
      }
      while (tab.session().future.length > 0) tab.redo();
      const exported = await answered(tab.exported());
      const last = tab.session().project;

      while (tab.session().past.length > 0) tab.undo();
      expect(tab.session().project).toEqual(first);
      while (tab.session().future.length > 0) tab.redo();
      expect(tab.session().project).toEqual(last);

      const reloaded = await tab.reload();
      expect(reloaded.session().project).toEqual(last);
      expect(await answered(reloaded.exported())).toEqual(exported);
      while (reloaded.session().past.length > 0) reloaded.undo();
      expect(reloaded.session().project).toEqual(first);

      const again = await reloaded.reload();
      while (again.session().future.length > 0) again.redo();
      expect(again.session().project).toEqual(last);
    }),
    { seed: 1, numRuns: 25 },
  );
});
