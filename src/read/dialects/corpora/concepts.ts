import type { Json } from '../../../model/json.ts';
import type { Findings } from '../../findings.ts';
import type { Located } from '../../syntax/values.ts';
import type { SpanList } from '../documents/spans.ts';

interface Mention {
  /** Its id in the list of spans. */
  readonly id: Json;
  readonly start: number;
}

/** Biomedical corpora relate concepts, such as `MESH:D003920`. A review relates spans, so each concept needs a mention. */
export class Concepts {
  readonly #mentions = new Map<string, Mention[]>();

  /** A mention such as "breast and ovarian cancer" lists several identifiers. */
  add(identifiers: string, mention: Mention): void {
    for (const concept of new Set([identifiers, ...identifiers.split(/[|,;+]/)].map(plain))) {
      if (/^(?:-1?)?$/.test(concept)) continue;
      if (!this.#mentions.get(concept)?.push(mention)) this.#mentions.set(concept, [mention]);
    }
  }

  has(concept: string): boolean {
    return this.#mentions.has(plain(concept));
  }

  /** Relates the two mentions that stand nearest to each other. */
  relate(
    type: Json | undefined,
    ends: readonly string[],
    written: Located,
    spans: SpanList,
    findings: Findings,
  ): void {
    const mentions = ends
      .flatMap((concept, side) =>
        (this.#mentions.get(plain(concept)) ?? []).map((mention) => ({ ...mention, side })),
      )
      .sort((a, b) => a.start - b.start);
    const pairs = mentions
      .slice(1)
      .map((next, index) => [mentions[index]!, next] as const)
      .filter(([a, b]) => a.side !== b.side);
    const distance = ([a, b]: (typeof pairs)[number]) =>
      a.id === b.id ? Number.MAX_VALUE : b.start - a.start;
    const [from, to] =
      pairs.sort((a, b) => distance(a) - distance(b))[0]?.toSorted((a, b) => a.side - b.side) ?? [];
    if (pairs.length > 1)
      findings.note('A relation between two concepts was put on their two nearest mentions.');
    spans.relate({ type, from: from?.id, to: to?.id }, written);
  }
}

function plain(concept: string): string {
  return concept.trim().replace(/^MESH:/i, '');
}
