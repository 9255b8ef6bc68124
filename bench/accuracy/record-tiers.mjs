// Seeded invoices, receipts, financial statements and news, each with the record that a model would return for it.
import { compose, field, TABLES } from './compose.mjs';
import { randomOf } from './random.mjs';

const DOCUMENTS = 100;
const GOODS = 'Cleat,Shackle,Winch handle,Mooring line,Fender,Bilge pump,Anchor chain,Deck paint'.split(',');
const FIRMS = 'Kestrel Marine,Northern Timber,Isolde Freight,Harbour Works,Malo Rope,Tide Foods'.split(',');
const TOWNS = 'Rotterdam,Valparaíso,Gothenburg,Halifax,Porto'.split(',');
const LINES = 'Revenue,Cost of sales,Staff costs,Depreciation,Interest paid,Income tax'.split(',');
const HABITS = [
  { locale: 'en-US', currency: 'USD' },
  { locale: 'en-GB', currency: 'GBP' },
  { locale: 'de-DE', currency: 'EUR' },
  { locale: 'fr-FR', currency: 'EUR' },
];

const cents = (amount) => Math.round(amount * 100) / 100;
const sum = (items) => cents(items.reduce((total, { amount }) => total + amount, 0));
// Past the twelfth, so that the order of day and month can be told.
const dayOf = ({ below }) => new Date(Date.UTC(2031, below(12), 13 + below(15))).toISOString().slice(0, 10);

function printersOf({ pick }, { locale, currency } = pick(HABITS)) {
  const style = pick([{ dateStyle: 'long' }, { dateStyle: 'medium' }, {}]);
  return {
    money: (amount) => amount.toLocaleString(locale, { style: 'currency', currency }),
    plain: (amount) => amount.toLocaleString(locale, { minimumFractionDigits: 2 }),
    date: (day) => new Date(day).toLocaleDateString(locale, { ...style, timeZone: 'UTC' }),
  };
}

function purchases({ shuffled, below, pick }) {
  return shuffled(GOODS)
    .slice(0, 2 + below(5))
    .map((name) => {
      const [quantity, price] = [1 + below(6), pick([4.5, 12, 95, 310, cents(below(90_000) / 100)])];
      return { name, quantity, unit_price: price, amount: cents(quantity * price) };
    });
}

function invoice(random) {
  const { money, date } = printersOf(random);
  const [vendor, customer] = random.shuffled(FIRMS);
  const [issued, due] = [dayOf(random), dayOf(random)].sort();
  const items = purchases(random);
  const [number, subtotal] = [`INV-${1000 + random.below(9000)}`, sum(items)];
  const [tax, total] = [cents(subtotal * 0.08), cents(subtotal + cents(subtotal * 0.08))];
  const row = (item, at) => [
    field(`/items/${at}/name`, item.name),
    field(`/items/${at}/quantity`, `${item.quantity}`),
    field(`/items/${at}/unit_price`, money(item.unit_price)),
    field(`/items/${at}/amount`, money(item.amount)),
  ];
  return {
    record: { number, vendor, customer, issued, due, items, subtotal, tax_rate: 0.08, tax, total },
    ...compose([
      [field('/vendor', vendor), '\n\nInvoice number: ', field('/number', number)],
      ['\nIssued: ', field('/issued', date(issued)), '\nDue date: ', field('/due', date(due))],
      ['\nBill to: ', field('/customer', customer), '\n\n'],
      random.pick(Object.values(TABLES))([['Description', 'Qty', 'Unit price', 'Amount'], ...items.map(row)]),
      ['\nSubtotal: ', field('/subtotal', money(subtotal))],
      ['\nTax (', field('/tax_rate', '8%'), '): ', field('/tax', money(tax))],
      ['\nTotal: ', field('/total', money(total)), '\n\nPayment within 30 days. Page 1 of 1\n'],
    ]),
  };
}

function receipt(random) {
  const { plain, date } = printersOf(random);
  const [shop, day, items] = [random.pick(FIRMS), dayOf(random), purchases(random)];
  const total = sum(items);
  const cash = Math.floor(total / 50 + 1) * 50;
  const gap = random.pick([' ', '\n  ']);
  const line = (item, at) => [
    [field(`/items/${at}/name`, item.name.toUpperCase()), gap],
    [field(`/items/${at}/quantity`, `${item.quantity}`), ' x '],
    [field(`/items/${at}/unit_price`, plain(item.unit_price)), '  '],
    [field(`/items/${at}/amount`, plain(item.amount)), '\n'],
  ];
  return {
    record: { shop, date: day, items, total, cash, change: cents(cash - total) },
    ...compose([
      [field('/shop', shop.toUpperCase()), '\nTILL 2  ', field('/date', date(day)), ' 14:05\n\n'],
      items.map(line),
      ['\nTOTAL ', field('/total', plain(total)), '\nCASH ', field('/cash', plain(cash))],
      ['\nCHANGE ', field('/change', plain(cash - total)), '\nTHANK YOU\n'],
    ]),
  };
}

function statement(random) {
  const keyOf = (line) => line.toLowerCase().replaceAll(' ', '_');
  const figure = (line) => (line === 'Revenue' ? 1 : -1) * (100 + random.below(40_000));
  const years = [2031, 2030, 2029].map((year) => ({
    year,
    ...Object.fromEntries(LINES.map((line) => [keyOf(line), figure(line)])),
  }));
  const printed = (amount) =>
    amount < 0 ? `(${(-amount).toLocaleString('en-US')})` : amount.toLocaleString('en-US');
  const row = (line) => [
    line,
    ...years.map((year, at) => field(`/years/${at}/${keyOf(line)}`, printed(year[keyOf(line)]))),
  ];
  const header = ['Year', ...years.map(({ year }, at) => field(`/years/${at}/year`, `${year}`))];
  const table = random.pick(Object.values(TABLES));
  return { record: { years }, ...compose(['Statement of income\n\n', table([header, ...LINES.map(row)])]) };
}

function news(random) {
  const { date } = printersOf(random, random.pick(HABITS.slice(0, 2)));
  const deals = random
    .shuffled(FIRMS)
    .slice(0, 3 + random.below(3))
    .map((buyer) => ({
      buyer,
      city: random.pick(TOWNS),
      price: (11 + random.below(400)) * 100_000,
      stake: random.pick([0.25, 0.4, 0.51]),
      date: dayOf(random),
    }));
  const sentence = (deal, at) => {
    const [buyer, city, price, stake, day] = Object.entries({
      ...deal,
      price: `$${deal.price / 1e6} million`,
      stake: `${Math.round(deal.stake * 100)} percent`,
      date: date(deal.date),
    }).map(([key, printed]) => field(`/deals/${at}/${key}`, printed));
    return random.pick([
      [buyer, ' paid ', price, ' for ', stake, ' of a yard in ', city, ' on ', day, '. '],
      ['On ', day, ', ', buyer, ' agreed to buy ', stake, ' of a ', city, ' dock for ', price, '. '],
      [
        'In ',
        city,
        ', ',
        buyer,
        ' took ',
        stake,
        ' of a rival. The ',
        price,
        ' sale closed on ',
        day,
        '.\n\n',
      ],
    ]);
  };
  return { record: { deals }, ...compose(deals.map(sentence)) };
}

/** Makes one number false: two of its digits change places, or it is taken from another item of its list. */
function falsify({ record, answers }, { pick, next }) {
  const holderOf = (path) =>
    path
      .split('/')
      .slice(1, -1)
      .reduce((node, key) => node[key], record);
  const keyOf = (path) => path.split('/').at(-1);
  const valueAt = (path) => holderOf(path)[keyOf(path)];
  const numbers = Object.keys(answers).filter((path) => typeof valueAt(path) === 'number');
  const path = pick(numbers);
  const value = valueAt(path);
  const other = numbers.find((rival) => keyOf(rival) === keyOf(path) && valueAt(rival) !== value);
  const swapped = Number(`${value}`.replace(/([1-9])([1-9])/, '$2$1'));
  const isMisplaced = other && next() < 0.5;
  holderOf(path)[keyOf(path)] = isMisplaced ? valueAt(other) : swapped === value ? value + 7 : swapped;
  answers[path] = {
    gold: null,
    meant: answers[path].gold,
    was: value,
    kind: isMisplaced ? 'misplaced' : 'wrong',
  };
}

/** Pairs of a tier's name and its labelled documents, each of which has one false value. */
export function recordTiers(seed) {
  return Object.entries({ invoices: invoice, receipts: receipt, statements: statement, news }).map(
    ([name, make]) => {
      const random = randomOf(seed);
      const documents = Array.from({ length: DOCUMENTS }, () => make(random));
      for (const document of documents) falsify(document, random);
      return [name, documents];
    },
  );
}
