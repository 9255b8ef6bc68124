// What a Spanlight file says of a record beyond its extractions: a person's insertions and removals, other runs, and
// what the checks found.

import type { DraftDocument, Run } from '../../../model/document.ts';
import type { Assessment, Finding, Omission } from '../../../model/finding.ts';
import type { Json, JsonObject } from '../../../model/json.ts';
import { REASONS, type Span } from '../../../model/placement.ts';
import { recordTree, type Insertion, type RecordEdit } from '../../../model/record.ts';
import { excerpt } from '../../findings.ts';
import { childOf, childrenOf, jsonOf, type TreeNode } from '../../syntax/tree.ts';
import { isList, isObject, listOr, objectOr, textAt } from '../../syntax/values.ts';
import { boundsIn, decisionOf, isScalar, type SavedText } from './saved-extraction.ts';

type SavedRecord = Pick<DraftDocument, 'record' | 'insertions' | 'removals' | 'omissions' | 'runs'>;
type Report = (message: string) => void;

export function savedRecord(root: TreeNode, saved: SavedText, report: Report): SavedRecord {
  const document = objectOr(root.value);
  const objectsAt = (key: string) =>
    isList(document[key]) ? childrenOf(childOf(root, key)).filter(({ value }) => isObject(value)) : [];
  const omissions = objectsAt('omissions').flatMap((node, id) =>
    omissionOf(objectOr(node.value), id, saved, report),
  );
  const runs = objectsAt('runs').flatMap(runOf);
  const others = { ...(omissions.length > 0 && { omissions }), ...(runs.length > 0 && { runs }) };
  if (document.record === undefined) return others;

  const insertions = objectsAt('insertions').map(insertionOf);
  const removals = listOr(document.removals).map(String);
  const edited = {
    record: jsonOf(childOf(root, 'record')),
    ...(insertions.length > 0 && { insertions }),
    ...(removals.length > 0 && { removals }),
  };
  const tree = recordTree(edited);
  for (const { path, json } of insertions)
    if (!tree.get(path)?.inserted)
      report(
        `The insertion ${excerpt(json)} has no effect: the record has no place ${excerpt(path)} for it.`,
      );
  for (const path of removals)
    if (!tree.has(path))
      report(`The removal of ${excerpt(path)} has no effect: the record has nothing there.`);
  return { ...edited, ...others };
}

function insertionOf(node: TreeNode): Insertion {
  const fields = objectOr(node.value);
  const json = fields.value === undefined ? 'null' : jsonOf(childOf(node, 'value'));
  return { path: textAt(fields, 'path') ?? '', json, ...textsAt(fields, 'before') };
}

function runOf(node: TreeNode): Run[] {
  const { name, record, confirmed, reused } = objectOr(node.value);
  if (record === undefined) return [];
  const run = { name: String(name ?? ''), record: jsonOf(childOf(node, 'record')) };
  return [
    isList(confirmed)
      ? { ...run, confirmed: confirmed.map(String), ...(reused === true && { reused }) }
      : run,
  ];
}

/** One whose offsets no longer fit its text stays, without a place. */
function omissionOf(fields: JsonObject, id: number, saved: SavedText, report: Report): Omission[] {
  const { path, value = null, source_text: expected } = fields;
  if (typeof path !== 'string') {
    report(`The omission ${excerpt(JSON.stringify(fields))} was skipped: it has no “path”.`);
    return [];
  }
  const span = spanOf(fields, saved);
  const fits = span && saved.text.slice(span.start, span.end) === expected;
  return [
    {
      id,
      path,
      value,
      ...(fits ? { ...span, ...spansOf(fields, saved) } : { start: null, end: null }),
      ...textsAt(fields, 'before', 'group'),
      evidence: textAt(fields, 'evidence') ?? '',
      decision: decisionOf(fields),
    },
  ];
}

export function savedAssessment(item: JsonObject, saved: SavedText): Assessment {
  const findings = listOr(item.findings).flatMap((finding) => findingOf(objectOr(finding), saved));
  return {
    ...(findings.length > 0 && { findings }),
    ...(typeof item.risk === 'number' && { risk: Math.min(1, Math.max(0, item.risk)) }),
    ...(isScalar(item.suggested_value) && { suggestedValue: item.suggested_value }),
    ...(item.computed === true && { computed: true }),
    ...(item.judgement === true && { judgement: true }),
  };
}

/** A fix counts only whole. */
function findingOf(fields: JsonObject, saved: SavedText): Finding[] {
  const reason = REASONS.find((known) => known === fields.reason);
  if (!reason) return [];
  const span = spanOf(fields.span, saved);
  const fix = listOr(fields.fix).flatMap((edit) => editOf(objectOr(edit), saved) ?? []);
  return [
    {
      reason,
      evidence: textAt(fields, 'evidence') ?? '',
      ...(span && { span }),
      ...(fix.length > 0 && fix.length === listOr(fields.fix).length && { fix }),
      ...textsAt(fields, 'group'),
    },
  ];
}

function editOf(fields: JsonObject, saved: SavedText): RecordEdit | undefined {
  const { op, path, value } = fields;
  if (typeof path !== 'string') return undefined;
  if (op === 'remove') return { op, path };
  if (op === 'insert' && value !== undefined)
    return { op, path, value, ...textsAt(fields, 'before'), ...spansOf(fields, saved) };
  const span = spanOf(fields.span, saved);
  return op === 'set' && isScalar(value) ? { op, path, value, ...(span && { span }) } : undefined;
}

function spanOf(value: Json | undefined, saved: SavedText): Span | undefined {
  const bounds = boundsIn(objectOr(value), saved);
  return bounds ? { start: bounds[0], end: bounds[1] } : undefined;
}

function spansOf({ spans }: JsonObject, saved: SavedText): { spans?: Record<string, Span> } {
  if (!isObject(spans)) return {};
  const entries = Object.entries(spans).flatMap(([path, value]) => {
    const span = spanOf(value, saved);
    return span ? [[path, span] as const] : [];
  });
  return { spans: Object.fromEntries(entries) };
}

function textsAt<Key extends string>(fields: JsonObject, ...keys: Key[]): Partial<Record<Key, string>> {
  const present = keys.filter((key) => typeof fields[key] === 'string');
  return Object.fromEntries(present.map((key) => [key, fields[key]])) as Partial<Record<Key, string>>;
}
