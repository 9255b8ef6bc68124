import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { OpenedSource } from './source.ts';
import { findTables } from './tables.ts';

/** Each cell as `column:content`, with `#` for a header, `>` for its width and `v` for its height. */
const drawn = (text) =>
  findTables(text).map(({ rows }) =>
    rows.map((row) =>
      row
        .map(({ start, end, column, columnSpan, rowSpan, header }) =>
          [
            header && '#',
            `${column}:`,
            text.slice(start, end),
            columnSpan && `>${columnSpan}`,
            rowSpan && `v${rowSpan}`,
          ].join(''),
        )
        .join(' '),
    ),
  );

describe('findTables', () => {
  it.each([
    [
      'spans',
      '<table><tr><th rowspan=2>Pier</th><th colspan="2"> Depth </th></tr><tr><td>low</td><td>high</td></tr></table>',
      ['#0:Pierv2 #1:Depth>2', '1:low 2:high'],
    ],
    ['unclosed cells', '<TABLE><TR><TD>a<TD><b>b</b>\n<TR><TD>c<TD></TABLE>', ['0:a 1:<b>b</b>', '0:c 1:']],
    [
      'a row span that ends with its group',
      '<table><thead><tr><td rowspan="9">a</td></tr></thead><tr><td rowspan="0">b<td>c<tr><td>d</table>',
      ['#0:a', '0:bv2 1:c', '1:d'],
    ],
    ['a fragment', '<tr><td>a</td><td/><td>b</td></tr> and more', ['0:a 1: 2:b']],
    [
      'CALS',
      `<o:table><o:tgroup><o:colspec colname="a"/><o:colspec colname="b"/><o:colspec colname="c"/>
       <o:spanspec spanname="bc" namest="b" nameend="c"/>
       <o:thead><o:row><o:entry namest="a" nameend="b">x</o:entry></o:row></o:thead>
       <o:tbody><o:row><o:entry morerows="1">y</o:entry><o:entry colname="c">z</o:entry></o:row>
       <o:row><o:entry spanname="bc">w</o:entry></o:row></o:tbody></o:tgroup></o:table>`,
      ['#0:x>2', '0:yv2 2:z', '1:w>2'],
    ],
    [
      'TEI',
      '<table><row role="label"><cell cols="2">a</cell></row><row><cell role="label">b</cell><cell>c</cell></row></table>',
      ['#0:a>2', '#0:b 1:c'],
    ],
    [
      'Markdown',
      'Tides\r\n| a | b |\r\n|:--|--:|\r\n| 1 \\| 2 | |\r\n| - | - |\r\nafter',
      ['#0:a #1:b', '0:1 \\| 2 1:', '0:- 1:-'],
    ],
    ['Markdown without outer pipes', 'a | b\n--- | ---\n>1 | 2\n\n3 | 4', ['#0:a #1:b', '0:>1 1:2']],
    ['quoted Markdown', '> | a |\n> |---|\n> | 1 |', ['#0:a', '0:1']],
  ])('reads %s', (_, text, rows) => expect(drawn(text)).toEqual([rows]));

  it('lists nested and mixed tables by their starts', () => {
    const inner = '<table><tr><td>b</table>';
    expect(drawn(`|x|\n|-|\n\n<table><tr><td>${inner}<td>c</table>`)).toEqual([
      ['#0:x'],
      [`0:${inner} 1:c`],
      ['0:b'],
    ]);
  });

  it.each(['a | b\nc | d', '<rows><row><entry>1</entry></row></rows>', '<!-- <table><tr><td>a</table> -->'])(
    'finds none in %j',
    (text) => expect(findTables(text)).toEqual([]),
  );

  it('keeps cells in order and inside their table, whatever the text', () => {
    const pieces =
      '<table> </table> <tr> </tr> <td> </td> <td/> <thead> <th\trowspan=3> <td\tcolspan=-2> | |-| \n \\ a \t';
    const texts = fc.array(fc.constantFrom(...pieces.split(' ')), { maxLength: 40, size: 'max' });
    const holds = (parts) => {
      const text = parts.join('');
      for (const { start, end, rows } of findTables(text)) {
        const offsets = [
          0,
          start,
          ...rows.flat().flatMap((cell) => [cell.start, cell.end]),
          end,
          text.length,
        ];
        expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
        for (const row of rows) expect(new Set(row.map(({ column }) => column)).size).toBe(row.length);
      }
    };
    fc.assert(fc.property(texts, holds), { seed: 1, numRuns: 1000 });
  });
});

describe('OpenedSource', () => {
  it('prefers the tables that came with the source', () => {
    const text = '<table><tr><td>a</td></tr></table>';
    expect(new OpenedSource({ text }).tables).toHaveLength(1);
    expect(new OpenedSource({ text, tables: [] }).tables).toEqual([]);
  });
});
