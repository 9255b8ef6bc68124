import type { Json } from '../../../model/json.ts';
import type { ReadContext } from '../../content.ts';
import { childOf, leavesOf, nearestKey, pathOf, rootOf, type TreeNode } from '../../syntax/tree.ts';
import type { Claim, Position, ReplyDialect } from '../dialect.ts';
import { byColumn, tuples } from './tabular.ts';
import { googleEntities, sentences } from './nested-entities.ts';
import { graph } from './graph.ts';
import { keysWithClasses, keysWithDetails } from './keyed-quotes.ts';
import { langextractReply } from './langextract-reply.ts';
import { tripleRows, triples } from './triples.ts';
import { wordPieces } from './word-pieces.ts';

const REPLY_DIALECTS: readonly ReplyDialect[] = [
  wordPieces,
  langextractReply,
  googleEntities,
  sentences,
  graph,
  triples,
  tripleRows,
  tuples,
  byColumn,
  keysWithDetails,
  keysWithClasses,
];

/** The first claim on a node that accounts for all its leaves. */
export function claimOf(node: TreeNode, position: Position, context: ReadContext): Claim | undefined {
  for (const dialect of REPLY_DIALECTS) {
    const claim = dialect(node, position, context);
    if (!claim || losesLeaves(node, claim)) continue;
    if (claim.note) context.findings.note(claim.note);
    return claim;
  }
  return undefined;
}

function losesLeaves(node: TreeNode, claim: Claim): boolean {
  const { items = [], entries = [], relations = [], uses = [], checked = [], members } = claim;
  const given = [items.map(({ value }) => value), entries] as Json;
  const kept = new Set(leavesOf(rootOf({ value: given, line: undefined })).map(({ text }) => text!.trim()));
  const parts = [...checked, ...relations.map((relation) => relation.node)];
  const answered = new Set(parts.flatMap(leavesOf).map((leaf) => pathOf(leaf, node)));
  return (members?.map((key) => childOf(node, key)) ?? [node])
    .flatMap(leavesOf)
    .some(
      (leaf) =>
        !kept.has(leaf.text!.trim()) &&
        !kept.has(String(leaf.value)) &&
        !uses.includes(nearestKey(leaf) ?? '') &&
        !answered.has(pathOf(leaf, node)),
    );
}
