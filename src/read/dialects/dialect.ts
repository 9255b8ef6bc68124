import type { Json, JsonObject } from '../../model/json.ts';
import type { Batch, Content, Entry, ReadContext } from '../content.ts';
import type { Row } from '../syntax/delimited.ts';
import type { Passage } from '../syntax/reply.ts';
import type { TreeNode } from '../syntax/tree.ts';
import type { Located } from '../syntax/values.ts';
import type { Envelope } from './providers/envelope.ts';

// The five kinds of dialect. Each kind has a folder, with a file for each dialect and a table.ts with a row for each.
// The first row that claims an input reads it. What no dialect claims is a list of quotes, or else a record.

/** `text/`: a syntax of its own, such as brat. Null when the text is not in it. */
export type TextDialect = (
  passage: Passage,
  context: ReadContext,
) => Content | null | Promise<Content | null>;

/** `sheets/`: a table whose rows are more than a list of quotes or records. Null for any other table. */
export type SheetDialect = (
  rows: readonly Row[],
  context: ReadContext,
) => Content | null | Promise<Content | null>;

/** `documents/`: one JSON value that holds a text and its extractions. These are streamed. */
export interface DocumentDialect {
  readonly name: string;
  recognises(value: Json, context: ReadContext): boolean;
  /** Reports and skips a bad span. Throws `InputError` when the whole document is of no use. */
  read(document: Located, context: ReadContext): Batch | Batch[] | Promise<Batch | Batch[]>;
}

/** `providers/`: the wrapping around a model's reply. Null for any other value. `open` tries every dialect on a part of it. */
export type ProviderDialect = (
  value: JsonObject,
  open: (part: Json | undefined) => Envelope | null,
) => Envelope | null;

/** `replies/`: a list or object anywhere in a reply, whose quotes are not under the usual names. Null for any other. */
export type ReplyDialect = (node: TreeNode, position: Position, context: ReadContext) => Claim | null;

export interface Position {
  /** The class that the keys above it give. */
  readonly label: string | null;
  /** No values stand beside it, so it is unlikely to be part of a record. */
  readonly standsAlone: boolean;
}

/** It holds only if each leaf of the node is found in it again, is `checked`, or is under a key that it `uses`. */
export interface Claim {
  /** Objects under the usual names, to be read as a list of quotes. */
  readonly items?: readonly Located<JsonObject>[];
  readonly entries?: readonly Entry[];
  readonly relations?: readonly ClaimedRelation[];
  /** Keys whose values went into the claim in another form. */
  readonly uses?: readonly string[];
  /** Parts of the node whose values are checked as a record's are, after the quotes. */
  readonly checked?: readonly TreeNode[];
  /** It claims only these members of an object. The others are read as ever. */
  readonly members?: readonly string[];
  /** What the user is told when the claim holds. */
  readonly note?: string | undefined;
}

/** It answers for all the leaves of its `node`. */
export interface ClaimedRelation {
  readonly node: TreeNode;
  readonly type: string;
  readonly from: RelationEnd;
  readonly to: RelationEnd;
  /** The words that are said to state it. */
  readonly quote?: Entry | undefined;
  /** Its other values. */
  readonly checked: readonly TreeNode[];
}

/** An index into the claim's items, or a value of the reply. */
export type RelationEnd = number | { readonly entry: Entry; readonly node: TreeNode };

/** A syntax of its own that holds texts together with their annotations. */
export interface CorpusDialect {
  readonly name: string;
  /** Looks only at the beginning. */
  recognises(passage: Passage): boolean;
  /** Reports and skips a bad line. Throws `InputError` when the whole file is of no use. */
  read(passage: Passage, context: ReadContext): Batch[] | Promise<Batch[]>;
}
