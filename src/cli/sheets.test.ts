import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { folderWith, jsonLines, parseLines, spanlight } from './testing/command.ts';

const linesOf = (csv) => csv.slice(1).split('\r\n').slice(0, -1);
const REJECTED = { decision: 'rejected' };
const correctedTo = (value) => ({ decision: 'accepted', corrected_value: value });

/** The sheet after a review that makes these changes to the extractions with these texts. */
async function reviewed(lines, changes) {
  const { path } = folderWith({ 'in.csv': lines.join('\n') });
  const documents = parseLines((await spanlight(['align', path('in.csv')])).out);
  for (const one of documents.flatMap(({ extractions }) => extractions))
    Object.assign(one, changes[one.extraction_text]);
  return linesOf((await spanlight(['align', '-', '--to', 'sheet'], jsonLines(...documents))).out);
}

it('gives a sheet back with its own columns, changing only what the review changed', async () => {
  const header = 'qty,body,qty,lines,id';
  expect(
    await reviewed(
      [header, '21,We sent 12 ropes for $1.00.,$1.00,"[{""n"": 5}]",R7', '003,We sent 3 nets.,9,[],R8'],
      {
        21: correctedTo(12),
        5: correctedTo(12),
        9: REJECTED,
      },
    ),
  ).toEqual([header, '12,We sent 12 ropes for $1.00.,$1.00,"[{""n"":12}]",R7', '003,We sent 3 nets.,,[],R8']);
});

it('corrects a reply in its cell, be it a record or a list of quotes', async () => {
  const lines = [
    'text,reply',
    'We sent 12 ropes.,"{""n"": 21}"',
    'We sent 3 nets.,"[ ""nets"" ]"',
    'We sent 4 oars.,"[{""quote"": ""oars"", ""type"": ""gear""}, {""quote"": ""sails""}]"',
  ];
  expect(await reviewed(lines, { 21: correctedTo(12), sails: REJECTED })).toEqual([
    lines[0],
    'We sent 12 ropes.,"{""n"":12}"',
    lines[2],
    'We sent 4 oars.,"[{""quote"":""oars"",""type"":""gear""}]"',
  ]);
});

it('gives an extraction a row where the sheet did, in its order and with right offsets', async () => {
  const header = 'doc_id,body,word,start,end,by';
  const lines = [
    header,
    'a,😀 a long rope,rope,1,5,m1',
    'b,a wide net here,net,7,10,m1',
    'a,😀 a long rope,long,4,8,m2',
    'b,a wide net here,eel,0,3,m2',
  ];
  expect(await reviewed(lines, { eel: REJECTED })).toEqual([
    header,
    'a,😀 a long rope,rope,9,13,m1',
    lines[2],
    lines[3],
  ]);
});

it('corrects the row of each record of a repeated text', async () => {
  const lines = [
    'text,thing,count',
    'We sent 3 nets and 4 oars.,nets,3',
    'We sent 3 nets and 4 oars.,oars,7',
  ];
  expect(await reviewed(lines, { 7: correctedTo(4) })).toEqual(
    lines.with(2, 'We sent 3 nets and 4 oars.,oars,4'),
  );
});

it('takes 200 rows through two reviewers and a workbook, and every cell stays text', async () => {
  const rowOf = (n, total) => `r${n},"'=Order 00${n} came to ${n + 500} euros.",00${n},${total}`;
  const sheetOf = (totalOf) => [
    'id,text,code,total',
    ...Array.from({ length: 200 }, (_, n) => rowOf(n, totalOf(n))),
  ];
  const { path } = folderWith({ 'in.csv': sheetOf((n) => (n % 10 ? n + 500 : n + 7000)).join('\n') });
  const documents = parseLines((await spanlight(['align', path('in.csv')])).out);
  for (const [n, { extractions }] of documents.entries())
    for (const one of extractions) if (one.needs_review) Object.assign(one, correctedTo(String(n + 500)));
  writeFileSync(path('ann.jsonl'), jsonLines(...documents.slice(90)));
  writeFileSync(path('bo.jsonl'), jsonLines(...documents.slice(0, 110)));
  await spanlight([
    'merge',
    path('ann.jsonl'),
    path('bo.jsonl'),
    '--to',
    'sheet',
    '--output',
    path('out.xlsx'),
  ]);
  const { code, out } = await spanlight(['align', path('out.xlsx'), '--to', 'sheet']);
  expect([code, linesOf(out)]).toEqual([0, sheetOf((n) => n + 500)]);
});

it('keeps a reply’s fence although another program has respelled the numbers of the review', async () => {
  const sheet = (count) =>
    `text,reply\nWe sent 12 ropes of 1.5 kg.,"\`\`\`json\n{""kg"": 1.50, ""count"": ${count}}\n\`\`\`"\n`;
  const { path } = folderWith({ 'in.csv': sheet(21) });
  const [document] = parseLines((await spanlight(['align', path('in.csv')])).out);
  Object.assign(document.extractions[1], correctedTo(12));
  const call = ['align', '-', '--to', 'original', '--original', path('in.csv')];
  expect((await spanlight(call, jsonLines(document))).out).toBe(sheet(12));
});
