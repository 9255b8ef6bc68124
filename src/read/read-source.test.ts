import { Buffer } from 'node:buffer';
import { expect, test } from 'vitest';
import { InputError } from '../text/input-error.ts';
import { readSource } from './read-source.ts';

const TEXT = 'Café 😀\r\n\tof  e\u0301\ufeff.\r';
const read = (content, encoding) => readSource({ name: 'a.txt', content, encoding });
const utf32 = (text) =>
  new Uint8Array(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['UTF-32', utf32(`\ufeff${TEXT}`)],
])('%s gives the text unaltered, and no guess', async (_, bytes) => {
  expect(await read(bytes)).toEqual({ text: TEXT, notes: [] });
});

test('only the first mark is the file’s', async () => {
  expect((await read(Buffer.from('\ufeff\ufeffa'))).text).toBe('\ufeffa');
});

test.each([
  ['utf-16le', '4300610066006500', 'Cafe'],
  ['windows-1252', '636166e9', 'café'],
  ['windows-1252', '934ff9942096203520802c206974927320b043', '“Où” – 5 €, it’s °C'],
  ['gbk', 'b1b1bea9', '北京'],
  ['gbk', 'bbbcd5dfb7fed3c3b0a2cbbec6a5c1d6', '患者服用阿司匹林'],
  ['gbk', 'bac7bdd4bac6bfe720636166a8a6', '呵皆浩跨 café'],
  ['shift_jis', '834183588373838a8393', 'アスピリン'],
  ['windows-1251', 'cceef1eae2e0', 'Москва'],
])('a few words in %s are read, and the guess is named', async (encoding, hex, text) => {
  expect(await read(Buffer.from(hex, 'hex'))).toMatchObject({ text, encoding });
});

test('a chosen encoding replaces the guess, but not a mark', async () => {
  expect(await read(Buffer.from('bcadbfef', 'hex'), 'cp949')).toEqual({
    text: '서울',
    encoding: 'cp949',
    notes: [],
  });
  expect((await read(Buffer.from('\ufeffé'), 'gbk')).text).toBe('é');
  await expect(read(Buffer.from('a'), 'klingon')).rejects.toThrow(InputError);
});

test('one damaged byte does not turn UTF-8 into another encoding', async () => {
  const { text, notes } = await read(Buffer.concat([Buffer.from('été à Zürich\n'), Buffer.of(0xff)]));
  expect(text).toBe('été à Zürich\n\ufffd');
  expect(notes).toEqual([expect.stringMatching(/^Line 2: Some bytes are not valid utf-8/)]);
});

const around = (before, hex, after = '') =>
  Buffer.concat([Buffer.from(before), Buffer.from(hex, 'hex'), Buffer.from(after)]);

test.each([
  ['<meta charset=ISO-8859-15><p>', '35a4', '5€'],
  [
    '<!-- <meta charset=koi8-r> --><meta http-equiv="Content-Type" content="text/html; charset=windows-1257">',
    '52ee6761',
    'Rīga',
  ],
  ["<?xml version='1.0' encoding='Big5'?><a>", 'a578a55f', '台北'],
  ['<meta charset="iso-2022-jp">', '1b2442456c357e1b2842', '東京'],
])('%s is read as it declares', async (head, hex, text) => {
  expect(await read(around(head, hex))).toMatchObject({ text: head + text, notes: [] });
});

test.each([
  ['windows-1252', '636166c3a9'],
  ['utf-8', '636166e9'],
  ['klingon', '636166e9'],
])('a declaration of %s that the bytes belie is passed over', async (label, hex) => {
  expect((await read(around(`<meta charset="${label}"> Un `, hex, ' noir'))).text).toMatch(/Un café noir$/);
});

test.each([
  '港口今天关闭，明天开放。\r\n',
  '港は今日しまっています。',
  '항구는 오늘 문을 닫습니다',
  'Гавань закрыта',
])('%j in UTF-16 needs no mark', async (text) => {
  expect((await read(Buffer.from(text, 'utf16le'))).text).toBe(text);
  expect((await read(Buffer.from(text, 'utf16le').swap16())).text).toBe(text);
});

test.each([
  ['bcadbfef', '서울', '["서울"]'],
  ['6461f020796f6c75', 'dağ yolu', Buffer.from('["Da\\u011f"]')],
  ['c4b3b7aeb3', 'ﾄｳｷｮｳ', Buffer.from('ﾄｳｷｮｳ\n')],
  ['636166e9', 'café', '["서울", "Москва"]'],
])('the other inputs settle %s as %s', async (hex, text, content) => {
  const source = { name: 'a.txt', content: Buffer.from(hex, 'hex') };
  expect((await readSource(source, [source, { name: 'a.json', content }])).text).toBe(text);
});
