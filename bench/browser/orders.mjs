// Order confirmations with their records, for the table's benchmark.

const CUSTOMERS = [
  'Harbor Supply',
  'Birch & Daughters',
  'Northgate Marine',
  'Okafor Tools',
  'Lindqvist Rope',
];
const PARTS = ['anchor', 'bracket', 'cleat', 'davit', 'eyelet', 'fender', 'gasket', 'hinge', 'impeller'];

/** Each record has `fields` values, and about one in fifty differs from its text. */
export function makeOrders({ documents, fields }) {
  return Array.from({ length: documents }, (_, order) => {
    const record = { order: `PO-${40_000 + order}`, customer: CUSTOMERS[order % CUSTOMERS.length] };
    const lines = [`Order: ${record.order}`, `Customer: ${record.customer}`];
    for (let field = 0; field < fields - 2; field++) {
      const name = `${PARTS[field % PARTS.length]} ${'ABCDEFGH'[Math.floor(field / PARTS.length)]}`;
      const amount = 1000 + field * 300 + ((order * 37 + field * 11) % 290);
      lines.push(`${name}: $${amount.toLocaleString('en')}.00`);
      record[name.replace(' ', '_')] = (order * 31 + field * 17) % 50 === 7 ? amount + 90_000 : amount;
    }
    return { document_id: `order-${40_000 + order}`, text: lines.join('\n'), record };
  });
}
