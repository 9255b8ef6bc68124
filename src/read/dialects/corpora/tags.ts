/** A run of tokens with one label. `end` is exclusive. */
export interface Chunk {
  readonly start: number;
  readonly end: number;
  readonly label: string | null;
}

const PREFIXED = /^([BIESLUM])(?:[-_](.+))?$/;
const SUFFIXED = /^(.+)[-_]([BIESLU])$/;

/** Whether a tag says itself where it stands in a chunk, as `B-PER` and `PER-I` do. */
export function isPositional(tag: string): boolean {
  return /^[BI]$|^[BIESLUM][-_]\S/.test(tag) || SUFFIXED.test(tag);
}

export function isOutside(tag: string): boolean {
  return /^(?:[Oo0_-]|)$/.test(tag);
}

/**
 * The chunks of one sentence, in any of the usual schemes: IO, IOB1, IOB2, IOE, BIOES, BILOU and BMES. As in the
 * CoNLL scorer, a chunk also begins wherever the label changes, so no tagged token is lost to a missing `B`.
 */
export function chunksOf(tags: readonly string[]): Chunk[] {
  const chunks: Chunk[] = [];
  let isOpen = false;
  for (const [index, tag] of tags.entries()) {
    if (isOutside(tag)) {
      isOpen = false;
      continue;
    }
    const { position, label } = partsOf(tag);
    const last = chunks.at(-1)!;
    if (isOpen && last.label === label && !'BSU'.includes(position))
      chunks[chunks.length - 1] = { ...last, end: index + 1 };
    else chunks.push({ start: index, end: index + 1, label });
    isOpen = !'ELSU'.includes(position);
  }
  return chunks;
}

function partsOf(tag: string): { position: string; label: string | null } {
  const prefixed = PREFIXED.exec(tag);
  if (prefixed) return { position: prefixed[1]!, label: prefixed[2] ?? null };
  const [, label = tag, position = 'I'] = SUFFIXED.exec(tag) ?? [];
  return { position, label };
}
