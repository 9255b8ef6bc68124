import { describe, expect, it } from 'vitest';
import { flagged } from '../testing/checked.ts';
import { doubted, judge } from './testing/judge.ts';

const [ROPES, BOATS] = ['Quayside Ropes Ltd', 'Marlow Boats'];

describe.each([
  `${ROPES}\n12 Quay Road\n\nBill to:\n${BOATS}\n3 Hill Street\n`,
  `Supplier: ${ROPES}\nSold to: ${BOATS}\n`,
  `Invoice 41\nFrom: ${ROPES}\nTo: ${BOATS}\n`,
])('%j', (text) => {
  it('bears out the right parties', () => {
    expect(doubted(judge(text, { vendor: ROPES, client: BOATS }))).toEqual([]);
  });

  it('shows that they are swapped', () => {
    const document = judge(text, { vendor: { name: BOATS }, client: { name: ROPES } });
    expect(flagged(document, 'swapped')).toEqual({ '/vendor/name': ROPES, '/client/name': BOATS });
  });

  it('shows the buyer given for both', () => {
    expect(doubted(judge(text, { vendor_name: BOATS, client_name: BOATS }))).toEqual(['/vendor_name']);
  });
});

it('the name that is offered ends before an address on its line', () => {
  const document = judge(`Sold by: ${ROPES}, 12 Quay Road, Hull\nBill to: ${BOATS}\n`, { vendor: BOATS });
  expect(flagged(document, 'other-label')).toEqual({ '/vendor': ROPES });
});

it('all details of swapped parties are one question', () => {
  const text = `${ROPES}\nQuay Road\n\nBill to:\n${BOATS}\nHill Street\n`;
  const party = (name, street) => ({ name, street });
  const { extractions } = judge(text, {
    seller: party(BOATS, 'Hill Street'),
    buyer: party(ROPES, 'Quay Road'),
  });
  expect(extractions.map(({ suggestedValue }) => suggestedValue)).toEqual([
    ROPES,
    'Quay Road',
    BOATS,
    'Hill Street',
  ]);
  expect(new Set(extractions.map(({ findings }) => findings[0].group)).size).toBe(1);
});

it('the name under its own side’s label is offered', () => {
  const document = judge(`Sold by: ${ROPES}\nBill to: ${BOATS}\n`, { vendor: BOATS });
  expect(flagged(document, 'other-label')).toEqual({ '/vendor': ROPES });
});

it('an order goes from the buyer to the seller', () => {
  const text = `Purchase order 41\nFrom: ${BOATS}\nTo: ${ROPES}\nInvoice to: ${BOATS}\n`;
  expect(doubted(judge(text, { vendor: ROPES, client: BOATS }))).toEqual([]);
});

describe('in a contract', () => {
  const text = `This lease is between ${ROPES}, a firm of Hull (the "Landlord"), and ${BOATS} (“Tenant”).`;

  it('parties pass before their own terms', () => {
    expect(doubted(judge(text, { landlord: ROPES, tenant_name: BOATS, town: 'Hull' }))).toEqual([]);
  });

  it('parties before each other’s terms are swapped', () => {
    const document = judge(text, { landlord: BOATS, tenant: { name: ROPES } });
    expect(flagged(document, 'swapped')).toEqual({ '/landlord': ROPES, '/tenant/name': BOATS });
  });
});
