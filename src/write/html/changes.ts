// What a record lacks, and what a person put into it or took out of it. None of that shows among the extractions.

import { jsonOfNode } from '../../compare/records.ts';
import type { ReviewDocument } from '../../model/document.ts';
import { boundsOf } from '../../model/extraction.ts';
import { openOmissions } from '../../model/finding.ts';
import type { Json } from '../../model/json.ts';
import { recordTree } from '../../model/record.ts';
import { markup, type Content, type Markup } from '../markup.ts';
import { placeOf, type NoteContext } from './note.ts';

export function changesSection(document: ReviewDocument, context: NoteContext): Markup {
  const { insertions = [], removals = [] } = document;
  const tree = recordTree(document);
  const valueAt = (path: string) => jsonOfNode(tree.get(path)!);
  const omitted = openOmissions(document).map((omission) => {
    const bounds = boundsOf(omission);
    const place = bounds && markup`<span class="place">${placeOf(bounds, context)}</span>`;
    return entry(omission.path, omission.value, place, omission.evidence);
  });
  const isThere = (path: string) => tree.has(path);
  return markup`${[
    list('Probably missing from the record', omitted),
    list(
      'Added in the review',
      insertions
        .filter(({ path }) => isThere(path))
        .map(({ path, json }) => entry(path, JSON.parse(json) as Json)),
    ),
    list(
      'Removed in the review',
      removals.filter(isThere).map((path) => entry(path, valueAt(path))),
    ),
  ]}`;
}

function entry(path: string, value: Json, place?: Content, evidence?: string): Markup {
  const offered = value !== null && markup` <code dir="auto">${JSON.stringify(value)}</code>`;
  return markup`<li>${place}<b dir="auto">${path}</b>${offered}${evidence && markup`<p dir="auto">${evidence}</p>`}</li>\n`;
}

function list(title: string, entries: readonly Markup[]): Content {
  return (
    entries.length > 0 && markup`<div class="unplaced changes"><h3>${title}</h3><ul>\n${entries}</ul></div>\n`
  );
}
