// A record as the checks see it: its tree, and each plain value with its extraction and its place.

import type { ReviewDocument } from '../model/document.ts';
import { currentValue, type Extraction } from '../model/extraction.ts';
import { doubtOf } from '../model/finding.ts';
import type { Scalar } from '../model/json.ts';
import type { Span } from '../model/placement.ts';
import { nodesUnder, recordTree, type RecordNode, type RecordTree } from '../model/record.ts';
import { groupBy } from '../text/collections.ts';

/** Why a value need not stand in the source. */
export type Exemption = 'computed' | 'judgement' | 'placeholder';

/** A plain value of a record: a string, a number, a boolean or a null. */
export interface Leaf {
  readonly node: RecordNode;
  readonly path: string;
  /** The object or list that holds it. Undefined when it is the whole record. */
  readonly parent: RecordNode | undefined;
  /** As `fieldOf` gives it: `lines[].amount`. */
  readonly field: string;
  /** With a person's correction. A rejected value is null, as it is in an export. */
  readonly value: Scalar;
  /** A boolean, a null and a blank string have none, until a person edits them. */
  readonly extraction: Extraction | undefined;
  /** Where it stands. For a value that is not printed, this may be the other value that stands in its place. */
  readonly span: Span | undefined;
  /** What an earlier check has said of it. */
  exemption: Exemption | undefined;
}

export class PlacedRecord {
  /** It has the removed nodes too, which `childrenOf` and `leaves` leave out. It is empty for a list of quotes. */
  readonly tree: RecordTree;
  /** In the record's order. */
  readonly leaves: readonly Leaf[];
  readonly #byPath = new Map<string, Leaf>();
  #byField: ReadonlyMap<string, readonly Leaf[]> | undefined;

  constructor(document: ReviewDocument) {
    this.tree = document.record === undefined ? new Map() : recordTree(document);
    const root = this.tree.get('');
    const extractions = new Map(root ? document.extractions.map((one) => [one.path, one]) : []);
    const visit = (node: RecordNode, parent: RecordNode | undefined, field: string): void => {
      if (node.removed) return;
      for (const child of node.children) visit(child, node, fieldUnder(field, child, node === root));
      if (node.value === undefined) return;
      const { path } = node;
      const extraction = extractions.get(path);
      const current = extraction?.decision === 'rejected' ? null : extraction && currentValue(extraction);
      const value = current === undefined ? node.value : current;
      const span = placeOf(extraction);
      this.#byPath.set(path, { node, path, parent, field, value, extraction, span, exemption: undefined });
    };
    if (root) visit(root, undefined, '');
    this.leaves = [...this.#byPath.values()];
  }

  leafAt(path: string): Leaf | undefined {
    return this.#byPath.get(path);
  }

  leavesUnder(node: RecordNode): Leaf[] {
    return [...nodesUnder(node)].flatMap(({ path }) => this.#byPath.get(path) ?? []);
  }

  childrenOf(node: RecordNode): RecordNode[] {
    return node.children.filter(({ removed }) => !removed);
  }

  /** Every list, each before the lists inside it. */
  get lists(): RecordNode[] {
    return [...this.tree.values()].filter(({ type, removed }) => type === 'array' && !removed);
  }

  get byField(): ReadonlyMap<string, readonly Leaf[]> {
    return (this.#byField ??= groupBy(this.leaves, ({ field }) => field));
  }
}

function fieldUnder(field: string, { key }: RecordNode, isAtRoot: boolean): string {
  const isIndex = typeof key === 'number' || /^(?:0|[1-9]\d*)$/.test(key!);
  return isIndex ? `${field}[]` : isAtRoot ? key! : `${field}.${key}`;
}

function placeOf(extraction: Extraction | undefined): Span | undefined {
  if (!extraction || extraction.start === null || extraction.decision === 'rejected') return undefined;
  return { start: extraction.start, end: extraction.end! };
}

/** Null, a blank string, or a placeholder such as "n/a". */
export function isEmpty({ value, exemption }: Leaf): boolean {
  return value === null || exemption === 'placeholder' || (typeof value === 'string' && value.trim() === '');
}

/** A person has accepted, corrected or added it. */
export function isConfirmed({ extraction }: Leaf): boolean {
  return extraction?.decision === 'accepted';
}

/** Its span states its value, though that may not be the right occurrence. */
export function isPrinted(leaf: Leaf): leaf is Leaf & { span: Span; extraction: Extraction } {
  if (!leaf.span || isEmpty(leaf)) return false;
  const { reasons } = leaf.extraction!;
  return isConfirmed(leaf) || reasons.every((reason) => reason === 'apart' || doubtOf([reason]) === 'place');
}

/** Its span states its value. This reads the same before the checks have run and after. */
export function standsAt({ span, extraction }: Leaf): Span | undefined {
  return extraction?.status === 'exact' || extraction?.status === 'manual' ? span : undefined;
}
