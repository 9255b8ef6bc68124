import { describe, expect, test } from 'vitest';
import { reviewedRecord } from '../../compare/runs.ts';
import { suggestedFix, withOpenFixes } from '../../review/question.ts';
import { summaryOf } from '../../review/summary.ts';
import { packPage } from '../../source/geometry.ts';
import { boundsOf, LINES, open, spanOf, TEXT } from '../testing/bill.ts';
import { answered } from '../testing/fake-worker.ts';

describe('a value taken from the source', () => {
  test.each([
    ['an amount among numbers', { total: 1459.79, freight: null }, '/freight', '$45.00', 45],
    [
      'an amount among amounts as printed',
      { total: '$1,459.79', freight: null },
      '/freight',
      '$45.00',
      '$45.00',
    ],
    ['a date beside ISO dates', { issued: '2031-02-09', due: null }, '/due', '11 March 2031', '2031-03-11'],
    [
      'a date beside dates in words',
      { issued: '9 February 2031', due: '' },
      '/due',
      '11 March 2031',
      '11 March 2031',
    ],
    ['a placeholder', { total: 1459.79, paint: 'N/A' }, '/paint', '$270.00', 270],
    ['a code', { total: 1459.79, zip: 4101 }, '/zip', '04101', '04101'],
    ['a wrong number', { total: 1500.5, freight: 45 }, '/total', '$1,459.79', 1459.79],
    [
      'a wrong name',
      { seller: 'Portland', freight: 45 },
      '/seller',
      'Tidewater Chandlers',
      'Tidewater Chandlers',
    ],
    ['a name in another case', { seller: 'TIDEWATER', freight: 45 }, '/seller', 'Tidewater', 'TIDEWATER'],
  ])('gets its type: %s', async (_, record, path, words, value) => {
    const tab = await open(record);
    tab.go(path);
    tab.applySelection(boundsOf(words));
    expect(await tab.corrected()).toEqual({ ...record, [path.slice(1)]: value });
    expect(tab.row(path)).toMatchObject({ ...spanOf(words), decision: 'accepted' });
  });

  test('does not take its type from words that were on offer for the field', async () => {
    const tab = await open({ total: 1459.79, carrier: null });
    const offer = {
      id: 0,
      path: '/carrier',
      value: 'Tidewater',
      ...spanOf('Tidewater'),
      evidence: '',
      decision: null,
    };
    tab.plant((document) => ({ ...document, omissions: [offer] }));
    tab.goTo({ document: 0, index: -1, omission: 0 });
    tab.applySelection(boundsOf('$45.00'));
    expect(await tab.corrected()).toEqual({ total: 1459.79, carrier: 45 });
  });

  test('can be given another type, and back', async () => {
    const tab = await open({ total: 1459.79, freight: 45 });
    tab.go('/freight');
    tab.changeType('text');
    expect((await tab.corrected()).freight).toBe('$45.00');
    tab.changeType('number');
    expect((await tab.corrected()).freight).toBe(45);
  });
});

describe('a value that its span contradicts stays in the queue', () => {
  test.each([
    ['a selection without one value', (tab) => tab.applySelection(boundsOf('Tidewater'))],
    ['a moved edge', (tab) => tab.moveEdges(boundsOf('Total: $1,459.79'))],
  ])('after %s', async (_, act) => {
    const tab = await open({ total: 1500.5, freight: 45 });
    tab.go('/total');
    act(tab);
    await answered();
    expect(tab.row('/total')).toMatchObject({ status: 'manual', decision: null });
    expect(tab.row('/total').reasons).toContain('value-differs');
    tab.decide('accepted');
    expect(tab.isCurrentQueued()).toBe(false);
  });
});

describe('the structure', () => {
  test('a selected row becomes an item, in the source’s order', async () => {
    const tab = await open({ total: 1459.79, lines: LINES.toSpliced(1, 1) });
    tab.plant((document) => ({ ...document, omissions: [] }));
    await answered(tab.addSelection(boundsOf('Rope     30    $63.00')));
    expect((await tab.corrected()).lines).toEqual(LINES);
  });

  test('selected rows fill an empty list, with the headers as keys', async () => {
    const tab = await open({ total: 1459.79, lines: [] });
    tab.go('/lines');
    await answered(tab.addSelection([boundsOf('Cleats')[0], boundsOf('$760.00')[1]]));
    expect((await tab.corrected()).lines).toEqual(LINES);
  });

  test('other text becomes a field, named after its label', async () => {
    const tab = await open({ grandTotal: 1459.79, lines: LINES });
    await answered(tab.addSelection(boundsOf('Order ref: TW-88')));
    expect(tab.store.get(tab.newFieldState).field.name).toBe('orderRef');
    expect(tab.addField('', 'grandTotal')).toContain('already');
    expect(tab.addField('', 'orderRef')).toBe(null);
    expect(await tab.corrected()).toEqual({ grandTotal: 1459.79, lines: LINES, orderRef: 'TW-88' });
  });

  test('an empty item has the keys of the others, and its values their types', async () => {
    const tab = await open({ total: 1459.79, lines: LINES });
    tab.go('/lines/0/qty');
    tab.addEmptyItem();
    tab.typeValue('12');
    tab.step(1);
    tab.typeValue('12');
    expect((await tab.corrected()).lines).toEqual(
      LINES.toSpliced(1, 0, { item: '12', qty: 12, amount: null }),
    );
  });

  test('an item or a field is removed, cannot be edited, and is restored', async () => {
    const tab = await open({ total: 1459.79, lines: LINES });
    tab.go('/total');
    tab.toggleRemoved('item');
    tab.go('/lines/1/qty');
    tab.toggleRemoved('item');
    tab.decide('accepted');
    tab.typeValue('5');
    expect(tab.row('/lines/1/qty').decision).toBe('rejected');
    expect(await tab.corrected()).toEqual({ lines: LINES.toSpliced(1, 1) });
    tab.toggleRemoved('item');
    expect(await tab.corrected()).toEqual({ lines: LINES });
  });

  test('two values are swapped with their places', async () => {
    const tab = await open({ total: 45, freight: 1459.79 });
    for (const path of ['/total', '/freight']) {
      tab.go(path);
      tab.swapValues();
    }
    expect(await tab.corrected()).toEqual({ total: 1459.79, freight: 45 });
    expect(tab.row('/freight').start).toBe(boundsOf('$45.00')[0]);
  });
});

describe('one cause is one question', () => {
  async function withMissingRows() {
    const tab = await open({ lines: [LINES[0]], total: 1459.79 });
    const omissions = LINES.slice(1).map((value, id) => ({
      id,
      path: '/lines/-',
      value,
      ...spanOf(value.item),
      spans: { '/item': spanOf(value.item) },
      evidence: '',
      group: 'table',
      decision: null,
    }));
    tab.plant((document) => ({ ...document, omissions }));
    tab.goTo({ document: 0, index: -1, omission: 0 });
    return tab;
  }

  test('many rows are added as one step, whose undo returns to them', async () => {
    const tab = await withMissingRows();
    tab.addOmissions();
    expect((await tab.corrected()).lines).toEqual(LINES);
    tab.undo();
    expect(tab.currentOmission()).toMatchObject({ id: 0, decision: null });
  });

  test('skipping the question skips all of its rows', async () => {
    const tab = await withMissingRows();
    tab.goToNextOpen();
    expect(tab.currentOmission()?.id ?? 0).toBe(0);
  });

  test('a single row can be decided, and the question stays with the rest', async () => {
    const tab = await withMissingRows();
    tab.dismissOmissions(0);
    expect(tab.currentOmission().id).toBe(1);
    tab.addOmissions(2);
    expect(tab.currentOmission().id).toBe(1);
    tab.addOmissions();
    expect((await tab.corrected()).lines).toEqual(LINES.toSpliced(1, 1));
  });

  async function withSharedFigure() {
    const tab = await open({ total: 45, freight: 45, due: '2031-03-11' });
    const fix = [{ op: 'set', path: '/total', value: 1459.79, span: spanOf('$1,459.79') }];
    const findings = [{ reason: 'shared-figure', evidence: '', group: 'g', fix }];
    const doubt = (row) => (row.value === 45 ? { ...row, reasons: ['shared-figure'], findings } : row);
    tab.plant((document) => ({ ...document, extractions: document.extractions.map(doubt) }));
    tab.go('/total');
    return tab;
  }

  test('a fix leaves alone a value that has been decided since', async () => {
    const tab = await withSharedFigure();
    const fixOfFreight = () => suggestedFix(withOpenFixes(tab.currentDocument(), tab.row('/freight')));
    expect(fixOfFreight().edits).toHaveLength(1);
    tab.typeValue('12');
    expect(fixOfFreight()).toBe(undefined);
  });

  test.each([
    ['accepting', (tab) => tab.decide('accepted'), ['accepted', 'accepted', null]],
    ['accepting one alone', (tab) => tab.decide('accepted', { isAlone: true }), ['accepted', null, null]],
    ['the fix', (tab) => tab.takeFix(suggestedFix(tab.currentExtraction())), ['accepted', 'accepted', null]],
    ['rejecting', (tab) => tab.decide('rejected'), ['rejected', null, null]],
  ])('%s settles what it was about', async (_, act, decisions) => {
    const tab = await withSharedFigure();
    act(tab);
    expect(tab.column('decision')).toEqual(decisions);
  });
});

test('another run’s value is taken with its place, and is not suggested', async () => {
  const tab = await open({ total: 45, due: '2031-03-11' });
  const fix = [{ op: 'set', path: '/total', value: 1459.79, span: spanOf('$1,459.79') }];
  const doubted = {
    reasons: ['runs-differ'],
    findings: [{ reason: 'runs-differ', evidence: '', fix }],
    suggestedValue: undefined,
  };
  tab.plant((document) => ({
    ...document,
    extractions: document.extractions.with(0, { ...tab.row('/total'), ...doubted }),
  }));
  expect(suggestedFix(tab.row('/total'))).toBe(undefined);
  tab.go('/due');
  expect(tab.takeOtherRun()).toBe(false);
  tab.go('/total');
  expect(tab.takeOtherRun()).toBe(true);
  expect(tab.row('/total')).toMatchObject({ correctedValue: 1459.79, ...spanOf('$1,459.79') });
});

test('a field that was ignored stays so when the reply is read again', async () => {
  const tab = await open({ mood: 'calm', total: 1459.79 });
  tab.go('/mood');
  tab.ignoreCurrentField();
  const request = await answered(tab.currentRequest());
  await answered(tab.readAgain(request, {}, () => {}, new AbortController().signal));
  expect(tab.column('path')).toEqual(['/total']);
});

describe('the queue', () => {
  async function withDoubts(...assessments) {
    const tab = await open({ issued: '2031-02-09', due: null, freight: 45, total: 1459.79 });
    const omissions = [
      { id: 7, path: '/due', value: '2031-03-11', ...spanOf('11 March 2031'), evidence: '', decision: null },
    ];
    tab.plant((document) => ({
      ...document,
      omissions,
      extractions: document.extractions.map((row, at) => ({ ...row, ...assessments[at] })),
    }));
    return tab;
  }

  function visited(tab) {
    tab.goToStart();
    const paths = new Set();
    for (; !paths.has(tab.currentPath()); tab.goToNextOpen()) paths.add(tab.currentPath());
    return [...paths];
  }

  test('asks omissions after values, places only on request, and can go by risk', async () => {
    const tab = await withDoubts(
      { reasons: ['other-label'], risk: 0.5 },
      { reasons: ['ambiguous'], risk: 0.1 },
      { reasons: ['arithmetic'], risk: 0.9 },
    );
    expect(visited(tab)).toEqual(['/issued', '/total', '/due']);
    tab.setScope('all');
    expect(visited(tab)).toEqual(['/issued', '/freight', '/total', '/due']);
    tab.store.set(tab.viewState, { order: 'risk' });
    expect(visited(tab)).toEqual(['/total', '/issued', '/freight', '/due']);
  });

  test('stays in a document whose omission was answered first', async () => {
    const record = { total: 9.99, due: null };
    const tab = await open(record, record);
    tab.plant((document) => ({
      ...document,
      omissions: [{ id: 7, path: '/due', value: 'x', start: null, end: null, evidence: '', decision: null }],
    }));
    tab.goTo({ document: 0, index: -1, omission: 7 });
    tab.addOmissions();
    expect(tab.currentAddress()).toEqual({ document: 0, index: 0 });
  });

  test('goes on with the riskiest of the rest, until none is left', async () => {
    const tab = await withDoubts({ risk: 0.02 }, { risk: 0.3 }, { risk: 0.1 });
    tab.startRound({ kind: 'risk' });
    expect(tab.currentPath()).toBe('/freight');
    tab.goToNextOpen();
    expect(tab.currentPath()).toBe('/total');
    tab.decide('accepted');
    tab.decide('accepted');
    expect(tab.column('decision')).toEqual(['accepted', null, 'accepted']);
    expect(tab.store.get(tab.roundState).round).toBe(null);
  });

  test('goes through a judgement in every document', async () => {
    const tab = await open(...[true, null, false].map((paid) => ({ total: 1459.79, paid })));
    tab.startRound({ kind: 'field', field: 'paid' });
    tab.decide('accepted');
    expect(tab.currentAddress()).toMatchObject({ document: 2, path: '/paid' });
    tab.correctValue(true);
    expect(await answered(tab.ask((api) => api.reviewSummary()))).toMatchObject({
      found: 3,
      decided: 2,
      judgements: 0,
      empty: 1,
    });
    expect((await tab.corrected()).paid).toBe(true);
  });
});

test('decisions and notes carry the reviewer’s name, which the browser remembers', async () => {
  const tab = await open({ total: 1459.79, freight: 45, due: null });
  tab.setReviewerName(' Imke ');
  tab.go('/total');
  tab.decide('accepted');
  tab.go('/due');
  tab.setNote('ask them');
  expect(tab.column('reviewer')).toEqual(['Imke', undefined, 'Imke']);
  tab.go('/total');
  tab.clearDecision();
  expect(tab.row('/total').reviewer).toBe(undefined);
  tab.undo();
  expect(tab.row('/total').reviewer).toBe('Imke');
  expect((await tab.browser.tab()).reviewerName()).toBe('Imke');
});

test('over a reload, a note being typed is saved, and a value being typed returns to its box', async () => {
  const tab = await open({ total: 1459.79, freight: 45 });
  tab.go('/freight');
  tab.setDraft('note', 'looks lo');
  const second = await tab.reload();
  expect(second.column('note')).toEqual([undefined, 'looks lo']);
  second.setDraft('value', '5');
  const third = await second.reload();
  expect(third.currentDraft('value')).toBe('5');
  expect(third.column('decision')).toEqual([null, null]);
});

test('words that recognition was unsure of do not overwrite a value', async () => {
  const tab = await open({ total: 1459.79, freight: 4.5 });
  const word = {
    ...spanOf('$45.00'),
    left: 0,
    top: 0,
    right: 1,
    bottom: 1,
    line: 0,
    direction: 'right',
    unsure: true,
  };
  tab.plant((document) => ({
    ...document,
    geometry: [packPage({ text: TEXT, width: 9, height: 9, words: [word] }, 0)],
  }));
  tab.go('/freight');
  tab.applySelection(boundsOf('$45.00'));
  expect(tab.row('/freight')).toMatchObject({ decision: null, reasons: ['unsure-scan', 'value-differs'] });
  expect(tab.row('/freight').correctedValue).toBe(undefined);
});

test('a step that changes several records has each of them checked again', async () => {
  const tab = await open(...Array(2).fill({ total: 1459.79, freight: 54 }));
  const stale = { reasons: ['arithmetic'], findings: [{ reason: 'arithmetic', evidence: '' }] };
  tab.plant((document) => ({
    ...document,
    extractions: document.extractions.with(0, { ...tab.row('/total'), ...stale }),
  }));
  tab.go('/freight', 1);
  tab.decideSameString('rejected');
  await answered();
  expect(tab.column('reasons')[0]).toEqual([]);
  tab.undo();
  expect(tab.column('reasons')[0]).toEqual(['arithmetic']);
});

test.each([
  ['a value from under another label', { issued: '2031-02-09', total: 45 }, { total: 1459.79 }],
  ['a swap', { issued: '2031-03-11', due: '2031-02-09' }, { issued: '2031-02-09', due: '2031-03-11' }],
])('taking the fix for %s offers it in the other documents, as one step', async (_, wrong, mended) => {
  const right = { ...wrong, ...mended };
  const tab = await open(wrong, right, wrong, wrong);
  const records = () => tab.session().project.documents.map((one) => JSON.parse(reviewedRecord(one)));
  tab.takeFix(suggestedFix(tab.currentExtraction()));
  await answered(tab.offerSameCorrection());
  tab.takeSameCorrection();
  await answered();
  expect(records()).toEqual([right, right, right, right]);
  tab.undo();
  expect(records()).toEqual([right, right, wrong, wrong]);
});

test('an ignored field is checked again, with what it leaves out', async () => {
  const tab = await open({ total: 1459.79, lines: LINES.slice(1) });
  const { extractions, omissions } = tab.currentDocument();
  tab.go('/lines');
  tab.ignoreCurrentField();
  const request = await answered(tab.currentRequest());
  await answered(tab.checkAgain(request, 'lines', new AbortController().signal));
  expect(tab.column('path')).toEqual(extractions.map(({ path }) => path));
  expect(tab.currentDocument().omissions).toMatchObject([{ value: omissions[0].value, decision: null }]);
});

test('a finished review of an earlier release says that the checks have not read it, until they have', async () => {
  const tab = await open({ total: 1459.79, freight: null });
  tab.plant(({ omissions: _omissions, ...document }) => ({
    ...document,
    extractions: document.extractions.map(({ risk: _risk, ...row }) => row),
  }));
  const { project } = tab.session();
  expect(summaryOf(project).unassessed).toBe(1);
  await answered(tab.realign(project.options, () => {}, new AbortController().signal));
  expect([summaryOf(tab.session().project).unassessed, tab.currentOmission().value]).toEqual([0, 45]);
});
