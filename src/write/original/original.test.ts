import { Buffer } from 'node:buffer';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { DEFAULT_OPTIONS } from '../../model/options.ts';
import { recordTree } from '../../model/record.ts';
import { placeDocuments } from '../../pipeline.ts';
import { openInput } from '../../read/bytes/open-input.ts';
import { Findings } from '../../read/findings.ts';
import { readInputs } from '../../read/read-inputs.ts';
import { workbookOf, zipOf } from '../../read/testing/workbook.ts';
import { applyEdits } from '../../review/record-edits.ts';
import { exportDocuments, previewExport } from '../export-documents.ts';
import { correctedRecord } from '../record.ts';

const set = (path, value) => ({ op: 'set', path, value });
const insert = (path, value, before) => ({ op: 'insert', path, value, before });
const remove = (path) => ({ op: 'remove', path });
const bytesOf = (content) => (typeof content === 'string' ? new TextEncoder().encode(content) : content);
const textOf = (bytes) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`;
const OPTIONS = { format: 'original', unit: 'codepoint', include: 'all', inclusiveEnds: false };

/** `edits` has, by a document's index, the edits of its record or a function of the document. */
async function review(name, content, edits, others = [], settings = {}) {
  const { documents } = await readInputs([{ name, content: bytesOf(content), ...settings }, ...others]);
  return placeDocuments(documents, DEFAULT_OPTIONS).documents.map((document, index) =>
    typeof edits[index] === 'function' ? edits[index](document) : applyEdits(document, edits[index] ?? []),
  );
}

async function patched(name, content, edits, ...rest) {
  const documents = await review(name, content, edits, ...rest);
  const options = { ...OPTIONS, originals: [{ name, content }] };
  return {
    ...(await exportDocuments(documents, options, 'out')),
    ...(await previewExport(documents, options)),
  };
}
const patchedText = async (...given) => textOf((await patched('in.csv', ...given)).content);

const cellsOf = (bytes, part) =>
  Object.fromEntries(
    Array.from(
      strFromU8(unzipSync(bytes)[part]).matchAll(/<c r="(\w+)"[^>]*?(?:\/>|>.*?<\/c>)/gs),
      ([xml, at]) => [at, xml],
    ),
  );
const sheetsOf = async (content) => (await openInput({ name: 'a.xlsx', content }, new Findings(''))).sheets;

describe.each(['openpyxl', 'libreoffice'])('a workbook that %s wrote', (writer) => {
  const book = new Uint8Array(readFileSync(new URL(`fixtures/orders.${writer}.xlsx`, import.meta.url)));
  const PART = 'xl/worksheets/sheet2.xml';
  const changedCells = (content) => {
    const [before, after] = [cellsOf(book, PART), cellsOf(content, PART)];
    return Object.keys({ ...before, ...after }).filter((at) => before[at] !== after[at]);
  };

  it('is checked by its stored values', async () => {
    const [first, second] = await review('orders.xlsx', book, {});
    expect(JSON.parse(first.record)).toEqual({
      ...{ code: '00123', placed: '16/03/2031', total: '7039.74', discount: '66.195%', phone: '+44 20 7946' },
    });
    expect(JSON.parse(second.record).placed).toBe('2031-04-03');
  });

  it('comes back as it is without a correction, and else differs in just that cell', async () => {
    expect((await patched('orders.xlsx', book, {})).content).toEqual(book);
    const { content, name, sample } = await patched('orders.xlsx', book, { 1: [set('/total', '$1,459.79')] });
    expect([name, sample]).toEqual(['orders.corrected.xlsx', 'Orders, row 5, total: 1500.5 → $1,459.79']);
    const [before, after] = [unzipSync(book), unzipSync(content)];
    expect(Object.keys(after)).toEqual(Object.keys(before));
    expect(Object.keys(after).filter((part) => String(after[part]) !== String(before[part]))).toEqual([PART]);
    const [was, now] = [cellsOf(book, PART).E5, cellsOf(content, PART).E5];
    expect(strFromU8(after[PART])).toBe(strFromU8(before[PART]).replace(was, now));
    expect(now).toBe(was.replace(' t="n"', '').replace('1500.5', '1459.79'));
  });

  it('gives each corrected value the type and the format of its cell, or of its column', async () => {
    const { content, losses } = await patched('orders.xlsx', book, {
      0: [set('/phone', '=1+1'), set('/code', 'none'), set('/discount', null)],
      1: [
        set('/placed', '4 March 2031'),
        set('/discount', '15%'),
        set('/code', '00224'),
        set('/phone', 4960),
      ],
      2: [set('/placed', '2031-05-09'), set('/total', 80), insert('/port', 'Hull')],
    });
    expect(changedCells(content).sort().join(' ')).toBe('C4 C5 D5 D6 E6 F4 F5 G4 G5 H3 H6');
    const { stored, rows } = (await sheetsOf(content))[1];
    const valuesAt = (line) =>
      stored
        .get(line)
        .map((cell, at) => cell?.value ?? rows[line - 2][at])
        .slice(2);
    expect(valuesAt(4)).toEqual(['none', 47923, 7039.74, '', '=1+1', '']);
    expect(valuesAt(5)).toEqual([224, 47911, 1500.5, 0.15, '4960', '']);
    expect(valuesAt(6)).toEqual([125, 47977, 80, 0.05, '4101', 'Hull']);
    expect(stored.get(6)[3].format).toBe(stored.get(5)[3].format);
    expect(losses.join()).toContain(
      'Written as text among numbers or dates, as it is neither: 1 corrected value',
    );
  });

  it('keeps its numbers, dates and name in a new workbook too', async () => {
    const documents = await review('orders.xlsx', book, { 1: [set('/total', '1,459.79')] });
    const { content } = await exportDocuments(
      documents,
      { ...OPTIONS, format: 'sheet', workbook: true },
      'out',
    );
    const [[, old], [sheet]] = [await sheetsOf(book), await sheetsOf(content)];
    expect([sheet.name, sheet.stored.get(2)]).toEqual(['Orders', old.stored.get(4)]);
    expect(sheet.stored.get(3)[4]).toEqual({ ...old.stored.get(5)[4], value: 1459.79 });
  });
});

describe('a workbook', () => {
  const TEXT = 'We sent 3 nets, 4 oars and 5 buoys.';
  const LIST = [
    ['text', 'thing', 'count'],
    [TEXT, 'nets', 3],
    [TEXT, 'sails', 9],
    [TEXT, 'buoys', 5],
  ];
  const withXml = (book, edit, more = {}) =>
    zipOf({
      ...Object.fromEntries(
        Object.entries(unzipSync(book)).map(([name, part]) => [name, edit(strFromU8(part))]),
      ),
      ...more,
    });

  it('moves no row: a removed one is emptied, and a new one goes under the last', async () => {
    const edits = { 0: [remove('/1'), insert('/-', { thing: 'oars', count: '4' }, '/2')] };
    const { content, losses } = await patched('in.xlsx', workbookOf({ Loads: LIST }), edits);
    const [{ rows, stored }] = await sheetsOf(content);
    expect(rows.slice(1).map((cells) => cells.slice(1).join())).toEqual(['nets,3', ',', 'buoys,5', 'oars,4']);
    expect([rows[4][0], stored.get(5)[2].value]).toEqual([TEXT, 4]);
    expect(losses.join()).toMatch(/1 new row stands under.*1 removed row/);
  });

  it('serves every row of a merged cell with its text', async () => {
    const rows = [
      ...LIST.map((cells, at) => (at > 1 ? cells.with(0, '') : cells)),
      ['Send 2 ropes today.', 'ropes', 2],
    ];
    const merges = '</sheetData><mergeCells><mergeCell ref="A2:A4"/></mergeCells>';
    const documents = await review(
      'in.xlsx',
      withXml(workbookOf({ Loads: rows }), (xml) => xml.replace('</sheetData>', merges)),
      {},
    );
    expect(documents.map(({ text, record }) => [text, JSON.parse(record).length])).toEqual([
      [TEXT, 3],
      ['Send 2 ropes today.', 1],
    ]);
  });

  it('drops the chain of formulas with a corrected formula, and leaves one that others share', async () => {
    const book = withXml(
      workbookOf({ Loads: LIST }),
      (xml) =>
        xml.replace('<v>9', '<f>3*3</f>$&').replace('<v>3', '<f t="shared" ref="C2:C3" si="0">1+2</f>$&'),
      { 'xl/calcChain.xml': '<calcChain/>' },
    );
    const { content, losses } = await patched('in.xlsx', book, {
      0: [set('/0/count', 1), set('/1/count', 4)],
    });
    const { C2, C3 } = cellsOf(content, 'xl/worksheets/0.xml');
    expect([C2.includes('1+2'), C3]).toEqual([true, '<c r="C3"><v>4</v></c>']);
    expect(unzipSync(content)['xl/calcChain.xml']).toBeUndefined();
    expect(losses.join()).toMatch(/other cells depend on the formula.*replaces the formula/);
  });
});

describe('a CSV file', () => {
  const SHEET =
    '\ufeffsep=;\r\nSpring orders;;;\r\n\r\nid;body;total;phone\r\n' +
    'A;"Paid 12,50 €.\r\nCall +44 20.";"21,50";+44 20\r\nB;Paid 7 € in all.;9;"=1"';

  it('keeps every byte but those of the corrected cells', async () => {
    expect(await patchedText(SHEET, {})).toBe(SHEET);
    expect(await patchedText(SHEET, { 0: [set('/total', 12.5)], 1: [set('/total', '=7; "net"')] })).toBe(
      SHEET.replace('"21,50"', '"12,5"').replace(';9;', `;"'=7; ""net""";`),
    );
  });

  it.each([
    ['windows-1252', (text) => Uint8Array.from(text, (one) => (one === '€' ? 0x80 : one.charCodeAt(0)))],
    ['utf-16le', (text) => new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le'))],
  ])('stays in %s', async (encoding, encode) => {
    const sheet = (town) =>
      encode(`body,town\nThe café in Nîmes took 5 €.,Nîmes\nThe café in Liège took 6 €.,${town}\n`);
    const { content } = await patched('in.csv', sheet('Genève'), { 1: [set('/town', 'Liège €')] }, [], {
      encoding,
    });
    expect(content).toEqual(sheet('Liège €'));
  });

  it('refuses a letter that its encoding lacks', async () => {
    const sheet = Uint8Array.from('body,town\nThe café is in Lodz now.,Nîmes\n', (one) => one.charCodeAt(0));
    await expect(
      patched('in.csv', sheet, { 0: [set('/town', 'Łódź')] }, [], { encoding: 'windows-1252' }),
    ).rejects.toThrow(/cannot hold the “Ł”/);
  });

  it('gains and loses rows in their places, and gains a column for a new field', async () => {
    const row = (thing, count) => `A,We sent 3 nets and 4 oars.,${thing},${count}`;
    const lines = ['id,text,thing,count', row('sails', 9), row('oars', 4), 'B,We sent 2 ropes.,ropes,2', ''];
    const edits = {
      0: [remove('/0'), insert('/-', { thing: 'nets', count: 3 }, '/1')],
      1: [insert('/0/unit', 'coil')],
    };
    expect((await patchedText(lines.join('\n'), edits)).split('\n')).toEqual([
      ...['id,text,thing,count,unit', `${row('nets', 3)},`, `${row('oars', 4)},`, `${lines[3]},coil`, ''],
    ]);
  });

  it('keeps a text that stood only in a removed row', async () => {
    const sheet = 'id,text,thing\nA,We sent nets and oars.,sails\nA,,oars\n';
    expect(await patchedText(sheet, { 0: [remove('/0')] })).toBe(sheet.replace('sails', ''));
  });

  it('takes corrections when its sources are files of their own', async () => {
    const sheet = 'file,total,port\na.txt,21,Hull\nb.txt,3,\n';
    const sources = [
      { name: 'a.txt', content: 'Total 12, Hull.' },
      { name: 'b.txt', content: 'Total 3, Leith.' },
    ];
    expect(await patchedText(sheet, { 0: [set('/total', 12)], 1: [insert('/port', 'Leith')] }, sources)).toBe(
      'file,total,port\na.txt,12,Hull\nb.txt,3,Leith\n',
    );
  });

  it('is asked for when it is not at hand, and refused when a row has moved', async () => {
    const sheet = 'text,n\nWe sent 12 ropes.,21\nWe sent 3 nets.,3\n';
    const documents = await review('in.csv', sheet, { 0: [set('/n', 12)] });
    const missing = async (originals) => (await previewExport(documents, { ...OPTIONS, originals })).missing;
    expect(await missing([])).toEqual({ file: 'in.csv', message: expect.stringContaining('not at hand') });
    const moved = sheet.replace('\n', '\nWe sent 1 oar.,1\n');
    expect((await missing([{ name: 'in.csv', content: moved }])).message).toContain('line 2 differs');
    expect(await missing([{ name: 'copy.csv', content: sheet, isChosen: true }])).toBeUndefined();
  });
});

describe('a reply in a cell', () => {
  const sheetWith = (reply) => `text,reply\nWe sent 12 ropes and 3 nets to Hull.,${quoted(reply)}\n`;
  const expectPatched = async (reply, edits, expected) =>
    expect(await patchedText(sheetWith(reply), { 0: edits })).toBe(sheetWith(expected));

  it('keeps its fence, its talk and its indents', async () => {
    const item = (thing, n) => `    {\n      "thing": "${thing}",\n      "n": ${n}\n    }`;
    const reply = (port, ...items) =>
      `Here it is:\n\`\`\`json\n{\n  "port" : ${port}, // a guess\n  "weight": 1.50,\n  "loads": [\n${items.join(',\n')}\n  ]\n}\n\`\`\``;
    await expectPatched(
      reply('null', item('sails', 9), item('ropes', 21)),
      [
        set('/port', 'Hull'),
        remove('/loads/0'),
        set('/loads/1/n', 12),
        insert('/loads/-', { thing: 'nets', n: 3 }),
      ],
      reply('"Hull"', item('ropes', 12), item('nets', 3)),
    );
  });

  it('stays a Python literal', async () => {
    await expectPatched(
      "{'port': 'Leith', 'paid': True , 'loads': []}",
      [set('/port', null), set('/paid', false), insert('/loads/-', { thing: 'nets' }), insert('/n', 3)],
      "{'port': None, 'paid': False , 'loads': [{'thing': 'nets'}], 'n': 3}",
    );
  });

  it('loses just the rejected quote of a list', async () => {
    const reply = (...quotes) =>
      `\`\`\`json\n[\n${quotes.map((quote) => ` {"quote":"${quote}", "score": 0.50}`).join(',\n')}\n]\n\`\`\``;
    const reject = (document) => ({
      ...document,
      extractions: document.extractions.with(1, { ...document.extractions[1], decision: 'rejected' }),
    });
    await expectPatched(reply('ROPES', 'sails', 'nets'), reject, reply('ROPES', 'nets'));
  });

  it('is the corrected record after any edits', async () => {
    const record = {
      a: 1,
      b: [
        { c: 'x', d: null },
        { c: 'y', d: [2, 3] },
      ],
      e: { f: true },
    };
    const step = fc.tuple(
      fc.constantFrom('set', 'insert', 'remove'),
      fc.nat(),
      fc.constantFrom(7, 'it\'s "z"', null, { g: [1] }),
    );
    const holds = async (indent, steps) => {
      let expected;
      const edit = (document) => {
        for (const [op, pick, value] of steps) {
          const nodes = [...recordTree(document).values()];
          const { path, type, children } = nodes[pick % nodes.length];
          const place = op !== 'insert' ? path : `${path}/${type === 'array' ? '-' : `k${pick % 3}`}`;
          document = applyEdits(document, [
            { op, path: place, value: op === 'set' && value?.g ? 0 : value, before: children[0]?.path },
          ]);
        }
        const kept = document.extractions.filter(({ decision }) => decision !== 'rejected');
        expected = correctedRecord({ ...document, extractions: kept }, document);
        return document;
      };
      const { content, losses } = await patched('in.csv', sheetWith(JSON.stringify(record, null, indent)), {
        0: edit,
      });
      const reply = /Hull\.,"([^]*)"\n$/.exec(textOf(content))[1].replaceAll('""', '"');
      expect([JSON.stringify(JSON.parse(reply)), losses.join().includes('anew')]).toEqual([expected, false]);
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(0, 2), fc.array(step, { maxLength: 5 }), holds), {
      seed: 7,
      numRuns: 60,
    });
  });
});
