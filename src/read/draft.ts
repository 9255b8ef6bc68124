import type { ChunkSettings, DraftDocument } from '../model/document.ts';
import { withQuotes } from './bare-spans.ts';
import type { Batch, Entry } from './content.ts';
import type { Findings } from './findings.ts';

/** A batch as a document over `text`. Offsets that came without a quote get their slice as the quote. */
export function draftOf(
  batch: Batch,
  { id, text }: { id: string; text: string },
  findings: Findings,
  chunks?: ChunkSettings,
): DraftDocument {
  const { record, suppliedUnit, extra } = batch;
  const entries = restored(batch, text, findings);
  const settings = chunks ?? batch.chunks;
  return {
    id,
    text,
    extractions: withQuotes(entries, { text, unit: suppliedUnit ?? 'codepoint' }, findings),
    ...(record !== undefined && { record }),
    ...(suppliedUnit && { suppliedUnit }),
    ...(settings && { chunks: settings }),
    ...(extra && { extra }),
  };
}

function restored({ entries, restore, line }: Batch, text: string, findings: Findings): readonly Entry[] {
  try {
    return restore?.(text) ?? entries;
  } catch (error) {
    findings.refuse(line, error);
    return entries;
  }
}
