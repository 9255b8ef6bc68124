import { describe, expect, it } from 'vitest';
import { doubted, judge } from './testing/judge.ts';

const at = (document, path) => document.extractions.find((one) => one.path === path);
const FILLER = ' Nothing else of note took place on the quay during that long and rainy season.'.repeat(9);

describe('in a contract', () => {
  const text =
    'This deal is made as of 13 March 2031 (the "Effective Date"). It follows a letter of 22 January 2031. ' +
    'Nobody may be hired away for 12 months. The term of the deal is 36 months.';

  it('a value is flagged whose key stands beside another of its kind', () => {
    const document = judge(text, { effective_date: '2031-01-22', term: '12 months' });
    expect(doubted(document)).toEqual(['/effective_date', '/term']);
    expect(at(document, '/effective_date').findings[0].evidence).toContain('beside “13 March 2031”');
  });

  it('a heading names the sentence after it, and months are of a kind with years', () => {
    const headed =
      'Nobody may be hired away for 18 months.\n\n3. Term. The deal ends two (2) years from now.';
    expect(doubted(judge(headed, { term: '18 months' }))).toEqual(['/term']);
    expect(doubted(judge(headed, { term: '2 years' }))).toEqual([]);
  });

  it('the amount that directly follows a key’s words is offered', () => {
    const lease = 'You pay a monthly rent of $1,850.00.\n\nYou pay a security deposit of $2,775.00.';
    const document = judge(lease, { monthly_rent: 1850, security_deposit: 1850 });
    expect(doubted(document)).toEqual(['/security_deposit']);
    expect(at(document, '/security_deposit').suggestedValue).toBe(2775);
  });

  it('the values beside their keys pass', () => {
    expect(doubted(judge(text, { effective_date: '2031-03-13', term: '36 months' }))).toEqual([]);
  });

  it('a short value far from its object and its key is flagged', () => {
    const far = `Kestrel Marine has its seat in Hull.${FILLER} Fees are paid in Iceland, each spring.`;
    const record = (country) => ({ firm: { name: 'Kestrel Marine', country } });
    expect(doubted(judge(far, record('Iceland')))).toEqual(['/firm/country']);
    expect(doubted(judge(far, record('Hull')))).toEqual([]);
  });

  it('the first value names its object from anywhere, unless the source names the object by its key', () => {
    const far = `Fees are paid in Iceland, each spring.${FILLER} The venue for any quarrel is Hull.`;
    expect(doubted(judge(far, { venue: { country: 'Iceland', town: 'Hull' } }))).toEqual(['/venue/country']);
    expect(doubted(judge(far, { venue: { name: 'Iceland', town: 'Hull' } }))).toEqual([]);
  });
});

describe('in a paper', () => {
  const text = [
    'We gave the new oar to 41 rowers and the old one to 43.',
    FILLER,
    'Speed was 14.2 (1.3) with the new oar and 12.9 (1.7) with the old.',
    'Pulse was 151.5 (9.4) with the new oar and 158.5 (8.6) with the old.',
    'Strain was 6.5 (4.1 to 8.2) with the new oar and 7.5 (5.3 to 9.9) with the old.',
  ].join(' ');
  const finding = (outcome, [a, b, c, d]) => ({
    outcome,
    new: { mean: a, deviation: b, size: 41 },
    old: { mean: c, deviation: d, size: 43 },
  });
  const [speed, pulse] = [
    finding('speed', [14.2, 1.3, 12.9, 1.7]),
    finding('pulse', [151.5, 9.4, 158.5, 8.6]),
  ];
  const riskOf = (findings, path) => at(judge(text, { findings }), `/findings/${path}`).risk;

  it('right values pass, also those that all items share', () => {
    expect(doubted(judge(text, { findings: [speed, pulse] }))).toEqual([]);
  });

  it('a deviation from another sentence than its mean is flagged', () => {
    const document = judge(text, { findings: [speed, finding('pulse', [151.5, 9.4, 158.5, 1.3])] });
    expect(doubted(document)).toContain('/findings/1/old/deviation');
  });

  it('a figure is riskier when its counterpart is in doubt, and when much else is', () => {
    const riskWith = (...figures) => riskOf([speed, finding('pulse', figures)], '1/new/mean');
    const [sound, besideDoubt] = [riskWith(151.5, 9.4, 158.5, 8.6), riskWith(151.5, 9.4, 158.5, 77.7)];
    expect(besideDoubt).toBeGreaterThan(sound);
    expect(riskWith(151.5, 9.4, 77.7, 8.6)).toBeGreaterThan(1.5 * besideDoubt);
  });

  it('one end of a range is riskier than a deviation', () => {
    const findings = [speed, pulse, finding('strain', [6.5, 4.1, 7.5, 5.3])];
    expect(riskOf(findings, '2/new/deviation')).toBeGreaterThan(2 * riskOf(findings, '1/new/deviation'));
  });

  it('figures that another item has are riskier than its own', () => {
    const strain = finding('strain', [6.5, null, 7.5, null]);
    const copied = riskOf([speed, strain, { ...speed, outcome: 'pulse' }], '2/new/mean');
    expect(copied).toBeGreaterThan(riskOf([speed, strain, pulse], '2/new/mean'));
  });

  it('numbers that no item shows to be partners need not stand together', () => {
    const paper = `All runs were at 300 K.${FILLER} The gap of titania is 3.27 eV. That of silica is 8.9 eV.`;
    const rows = [
      { material: 'titania', value: 3.27, temperature: 300 },
      { material: 'silica', value: 8.9, temperature: 300 },
    ];
    expect(doubted(judge(paper, { rows }))).toEqual([]);
  });
});
