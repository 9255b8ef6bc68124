export interface Sample {
  readonly title: string;
  readonly source: string;
  readonly extractions: string;
}

const INVOICE = `Fenwick Boatworks Ltd
12 Slipway Road, Port Ellery

Invoice no. FB-4471
Issued: 9 February 2031
Due date: 11 March 2031

Bill to: Marram Sailing Club

| Item | Quantity | Unit price | Amount |
|---|---|---|---|
| Bronze cleats | 2 | $14.50 | $29.00 |
| Antifouling paint | 5 | $92.20 | $461.00 |
| Labour | 8 | $95.00 | $760.00 |

Subtotal: $1,250.00
Sales tax: $87.50
Total due: $1,337.50`;

/** One amount has two digits the wrong way round. */
const INVOICE_RECORD = `{
  "number": "FB-4471",
  "issued": "2031-02-09",
  "due": "2031-03-11",
  "vendor": {"name": "Fenwick Boatworks Ltd"},
  "customer": {"name": "Marram Sailing Club"},
  "items": [
    {"item": "Bronze cleats", "quantity": 2, "amount": 29},
    {"item": "Antifouling paint", "quantity": 5, "amount": 461},
    {"item": "Labour", "quantity": 8, "amount": 670}
  ],
  "tax": 87.5,
  "total": 1337.5,
  "paid": false
}`;

const CLINIC_NOTE = `Respiratory clinic, follow-up visit, 4 May

The patient is a 58-year-old baker with a dry cough that began in February. It is worse at night and after shifts in the flour store. She has no chest pain on exertion, and denies fever.

She takes ibuprofin 200 mg daily for a stiff knee, and stopped aspirin last week. Lisinopril 10 mg was started in January for high blood pressure.

On examination the chest is clear, apart from a faint wheeze at the left base. Peak flow is 380 L/min, against a predicted 420 L/min. The chest X-ray shows no consolidation.

The cough may be a side effect of lisinopril, though occupational asthma has not been ruled out.

Plan: replace lisinopril with losartan 50 mg once daily. Keep a peak flow diary for four weeks, on working days and on rest days, and return for spirometry in June.`;

const CLINIC_EXTRACTIONS = [
  ['patient', '58-year-old baker'],
  ['symptom', 'dry cough'],
  ['symptom', 'She has chest pain on exertion'],
  ['drug', 'ibuprofen'],
  ['dose', '200 mg daily'],
  ['drug', 'aspirin'],
  ['drug', 'lisinopril'],
  ['condition', 'hypertension'],
  ['finding', 'faint wheeze at the left base'],
  ['site', 'left base'],
  ['finding', 'Peak flow is 330 L/min'],
  ['allergy', 'not reported'],
  ['condition', 'occupational asthma'],
  ['drug', 'losartan'],
  ['dose', '50 mg once daily'],
  ['plan', 'Keep a peak flow diary ... return for spirometry in June'],
  ['smoking', 'not reported'],
];

const LEASE = `1. Term. The lease of Unit 7, Harbour Yard, begins on 1 March and runs for thirty-six months. The Tenant may end it after eighteen months by giving ninety days’ written notice.

2. Rent. The rent is €2,400 a month, payable in advance on the first working day. A payment more than ten days late bears interest at 4.5% a year.

3. Repairs. The Landlord keeps the roof, the drains and the outer walls in good repair. The Tenant shall not alter the loading bay without the Landlord’s consent, which may not be un-
reasonably withheld.

4. Deposit. A deposit of €7,200 is held by the Landlord, and returned within thirty days of the end of the lease.`;

const LEASE_REPLY = `Here are the key terms that I found:

\`\`\`json
{
  "premises": ["Unit 7, Harbour Yard"],
  "term": ["thirty-six months", "ninety days' written notice"],
  "money": ["€2,400 per month", "interest at 5.4% a year", "A deposit of €7,200"],
  "duty": [
    "The Landlord keeps the roof ... in good repair",
    "consent, which may not be unreasonably withheld",
    "The Tenant pays for insurance",
  ],
  "party": ["Landlord"]
}
\`\`\``;

const LOG = `Harbour log 🚢, Tuesday

06:10 The ferry left pier four in thick fog.
07:45 仓库收到四十箱绿茶。
09:30 وصلت السفينة إلى الميناء صباحاً
11:05 A crane 🏗️ lifted twelve pallets of timber onto the barge.
14:20 The ferry came back, its port engine running hot.`;

function logSpan(extraction_class: string, extraction_text: string, placedOn: string) {
  const start = LOG.indexOf(placedOn);
  const span = { start, end: start + placedOn.length, source_text: placedOn };
  return {
    extraction_class,
    extraction_text,
    ...span,
    status: 'manual',
    confidence: 1,
    decision: 'accepted',
  };
}

/** A review that someone has begun, in Spanlight's own format. */
const LOG_REVIEW = {
  format_version: 1,
  document_id: 'harbour-log',
  offset_unit: 'utf16',
  text: LOG,
  extractions: [
    { extraction_class: 'vessel', extraction_text: 'ferry' },
    logSpan('weather', 'poor visibility', 'thick fog'),
    { extraction_class: 'cargo', extraction_text: '四十箱绿茶' },
    { extraction_class: 'vessel', extraction_text: 'السفينة' },
    { extraction_class: 'cargo', extraction_text: 'twelve palets of timber' },
    { extraction_class: 'event', extraction_text: 'A crane … onto the barge' },
    { extraction_class: 'vessel', extraction_text: 'ferry' },
    { extraction_class: 'fault', extraction_text: 'overheating' },
  ],
};

export const SAMPLES: readonly Sample[] = [
  { title: 'Invoice', source: INVOICE, extractions: INVOICE_RECORD },
  {
    title: 'Clinic note',
    source: CLINIC_NOTE,
    extractions: `[\n${CLINIC_EXTRACTIONS.map(([name, text]) => `  {"class": "${name}", "text": "${text}"}`).join(',\n')}\n]`,
  },
  { title: 'Lease', source: LEASE, extractions: LEASE_REPLY },
  { title: 'Harbour log', source: '', extractions: JSON.stringify(LOG_REVIEW, null, 1) },
];

/** A sample that is files under samples/. */
export interface FileSample {
  readonly title: string;
  readonly folder: string;
  /** How the paths of its files begin. */
  readonly parts: readonly string[];
}

export const FILE_SAMPLES: readonly FileSample[] = [
  { title: 'Interview quotes', folder: 'quotes', parts: ['interview.txt', 'interview.json'] },
  { title: 'Eight invoices', folder: 'invoices', parts: ['schema', 'sources', 'prompt-a'] },
  { title: 'Two prompts', folder: 'invoices', parts: ['schema', 'sources', 'prompt-a', 'prompt-b'] },
];
