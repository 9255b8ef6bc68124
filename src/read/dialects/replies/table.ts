import type { Json } from '../../../model/json.ts';
import type { ReadContext } from '../../content.ts';
import { leavesOf, nearestKey, rootOf, type TreeNode } from '../../syntax/tree.ts';
import type { Claim, Position, ReplyDialect } from '../dialect.ts';
import { byColumn } from './by-column.ts';
import { googleEntities } from './google-entities.ts';
import { keysWithClasses, keysWithDetails } from './keyed-quotes.ts';
import { langextractReply } from './langextract-reply.ts';
import { sentences } from './sentences.ts';
import { tuples } from './tuples.ts';
import { wordPieces } from './word-pieces.ts';

const REPLY_DIALECTS: readonly ReplyDialect[] = [
  wordPieces,
  langextractReply,
  googleEntities,
  sentences,
  tuples,
  byColumn,
  keysWithDetails,
  keysWithClasses,
];

/** The first claim on a node that accounts for all its leaves. */
export function claimOf(node: TreeNode, position: Position, context: ReadContext): Claim | undefined {
  for (const dialect of REPLY_DIALECTS) {
    const claim = dialect(node, position, context);
    if (!claim) continue;
    const lost = claim.checksValues ? [] : lostLeaves(node, claim);
    if (lost.length > 0 && !claim.setsRestAside) continue;
    for (const leaf of lost) context.fields.add(nearestKey(leaf), 'set aside', leaf.value);
    if (claim.note) context.findings.note(claim.note);
    return claim;
  }
  return undefined;
}

function lostLeaves(
  node: TreeNode,
  { items = [], entries = [], relations = [], uses = [] }: Claim,
): TreeNode[] {
  const given = [items.map(({ value }) => value), entries, relations.map(({ type }) => type)] as Json;
  const kept = new Set(leavesOf(rootOf({ value: given, line: undefined })).map(({ text }) => text!.trim()));
  const isKept = (leaf: TreeNode) => kept.has(leaf.text!.trim()) || kept.has(String(leaf.value));
  return leavesOf(node).filter((leaf) => !isKept(leaf) && !uses.includes(nearestKey(leaf) ?? ''));
}
