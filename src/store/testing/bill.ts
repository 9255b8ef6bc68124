// A bill, and a tab that has records of it open.

import { Browser } from './browser.ts';
import { answered } from './fake-worker.ts';

export const TEXT = [
  'Tidewater Chandlers, Portland 04101',
  'Issued: 9 February 2031',
  'Due: 11 March 2031',
  'Order ref: TW-88',
  '',
  'Item     Qty   Amount',
  'Cleats   2     $9.00',
  'Rope     30    $63.00',
  'Paint    3     $270.00',
  'Labour   8     $760.00',
  '',
  'Freight: $45.00',
  'Total: $1,459.79',
].join('\n');

export const LINES = [
  { item: 'Cleats', qty: 2, amount: 9 },
  { item: 'Rope', qty: 30, amount: 63 },
  { item: 'Paint', qty: 3, amount: 270 },
  { item: 'Labour', qty: 8, amount: 760 },
];

export const boundsOf = (words) => [TEXT.indexOf(words), TEXT.indexOf(words) + words.length];
export const spanOf = (words) => ({ start: boundsOf(words)[0], end: boundsOf(words)[1] });

export async function open(...records) {
  const browser = new Browser();
  const tab = await browser.tab();
  await tab.open(...records.map((record, at) => ({ document_id: `bill-${at}`, text: TEXT, record })));
  return Object.assign(tab, {
    browser,
    go: (path, document = 0) => tab.goTo({ document, index: -1, path }),
    row: (path) => tab.currentDocument().extractions.find((row) => row.path === path),
    async corrected() {
      await answered();
      const options = { format: 'record', unit: 'utf16', include: 'all' };
      const { content } = await answered(tab.ask((api) => api.export([0], options, 'bill')));
      return JSON.parse(typeof content === 'string' ? content : new TextDecoder().decode(content));
    },
    /** Stands in for the checks, so that a test holds whatever they make of the text. */
    plant(edit) {
      const { id, project } = tab.session();
      tab.updateSession(id, {
        project: { ...project, documents: project.documents.with(0, edit(tab.currentDocument())) },
      });
    },
  });
}
