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
  const common = { extraction_class: 'thing', attributes: {}, needs_review: true, decision: null };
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
