import { expect, it } from 'vitest';
import { at, documentOf, missing } from '../review/testing/placed.ts';
import { exported } from './testing/exported.ts';

const lineOf = async (document, choices) =>
  JSON.parse((await exported('spanlight', [document], choices)).text);

it('has exactly the fields that other programs rely on', async () => {
  const candidates = [{ start: 9, end: 18, confidence: 0.96 }];
  const fields = {
    extractionText: 'ibuprofen',
    status: 'fuzzy',
    confidence: 0.96,
    reasons: ['inexact'],
    candidates,
  };
  const common = {
    extraction_class: 'thing',
    attributes: {},
    needs_review: true,
    doubt: 'value',
    decision: null,
  };
  expect(await lineOf(documentOf('😀 takes ibuprofin', [at(9, 18, fields), missing('x')]))).toEqual({
    format_version: 1,
    document_id: 'note',
    text: '😀 takes ibuprofin',
    offset_unit: 'codepoint',
    extractions: [
      {
        ...common,
        extraction_text: 'ibuprofen',
        start: 8,
        end: 17,
        source_text: 'ibuprofin',
        status: 'fuzzy',
        confidence: 0.96,
        reasons: ['inexact'],
        candidates: [{ start: 8, end: 17, confidence: 0.96 }],
      },
      {
        ...common,
        extraction_text: 'x',
        start: null,
        end: null,
        source_text: null,
        status: 'none',
        confidence: 0,
        reasons: ['not-found'],
        candidates: [],
      },
    ],
  });
});

it('converts every offset to the unit', async () => {
  const moved = at(3, 4, {
    proposed: { start: 0, end: 2, status: 'fuzzy' },
    candidates: [{ start: 0, end: 2, confidence: 1 }],
  });
  expect((await lineOf(documentOf('😀 é', [moved]), { unit: 'utf8' })).extractions).toMatchObject([
    { start: 5, end: 7, proposed: { start: 0, end: 4, status: 'fuzzy' }, candidates: [{ start: 0, end: 4 }] },
  ]);
});

it('gives chunks their settings, lines and columns', async () => {
  const chunks = { caseSensitive: true, allowOverlap: false };
  expect(await lineOf({ ...documentOf('ab\r\ncd', [at(1, 5)]), chunks })).toMatchObject({
    chunks: { case_sensitive: true, allow_overlap: false, overlap_size: null },
    extractions: [{ start_line: 1, start_column: 2, end_line: 2, end_column: 2, source_text: 'b\r\nc' }],
  });
});

it('writes a record as it was spelled, and what a review added to it', async () => {
  const record = '{"2":1.50,"1":12345678901234567890}';
  const parts = [
    { start: 3, end: 4 },
    { start: 5, end: 6 },
  ];
  const version = { reviewer: 'a', decision: 'accepted', extractionClass: null, status: 'manual' };
  const value = at(3, 6, {
    path: '/2',
    value: 1.5,
    correctedValue: null,
    restated: true,
    parts,
    note: 'why?',
    audited: true,
    versions: [{ ...version, start: 3, end: 6, parts, correctedValue: 2 }],
  });
  const tables = [{ start: 3, end: 6, rows: [[{ start: 3, end: 4, column: 0, columnSpan: 2 }]] }];
  const document = { ...documentOf('😀 a b', [value]), record, answer: 'So.', tables };
  expect((await exported('spanlight', [document])).text).toContain(`"record":${record},`);
  const place = {
    start: 2,
    end: 5,
    parts: [
      { start: 2, end: 3 },
      { start: 4, end: 5 },
    ],
  };
  expect(await lineOf(document)).toMatchObject({
    answer: 'So.',
    tables: [{ start: 2, end: 5, rows: [[{ start: 2, end: 3, column_span: 2 }]] }],
    extractions: [
      {
        ...place,
        path: '/2',
        value: 1.5,
        corrected_value: null,
        restated: true,
        note: 'why?',
        audited: true,
        versions: [{ ...place, reviewer: 'a', extraction_class: null, corrected_value: 2 }],
      },
    ],
  });
});

it('writes relations as indices into the extractions that are written', async () => {
  const document = {
    ...documentOf('a b', [missing('x', { id: 4 }), at(0, 1, { id: 9 }), at(2, 3, { id: 7 })]),
    relations: [
      { type: 'near', from: 7, to: 9 },
      { type: 'far', from: 4, to: 9 },
    ],
  };
  expect((await lineOf(document)).relations).toEqual([
    { type: 'near', from: 2, to: 1 },
    { type: 'far', from: 0, to: 1 },
  ]);
  expect((await lineOf(document, { include: 'sound' })).relations).toEqual([
    { type: 'near', from: 1, to: 0 },
  ]);
});
