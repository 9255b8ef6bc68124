import * as z from 'zod/mini';
import { REASONS, STATUSES } from '../../model/placement.ts';

// These schemas only check. The stored values are used as they are, so fields unknown here are kept.

const count = z.int().check(z.nonnegative());
const offset = z.nullable(count);
const swap = <T extends z.ZodMiniType>(side: T) => z.object({ before: side, after: side });

const options = z.object({
  fuzzyThreshold: z.number(),
  minPartialLength: z.number(),
  maxTextLength: z.number(),
  ignoreOffsets: z.boolean(),
});

const extraction = z.object({
  extractionText: z.string(),
  extractionClass: z.nullable(z.string()),
  attributes: z.object({}),
  start: offset,
  end: offset,
  status: z.enum(STATUSES),
  confidence: z.number(),
  reasons: z.array(z.enum(REASONS)),
  candidates: z.array(z.object({ start: count, end: count, confidence: z.number() })),
  decision: z.nullable(z.enum(['accepted', 'rejected'])),
});

export const header = z.object({
  id: z.string(),
  name: z.string(),
  savedAt: z.number(),
  options,
  parcels: count,
  revision: count,
  documents: count,
  total: count,
  open: count,
});

export const parcel = z.array(
  z.object({
    head: z.optional(z.object({ id: z.string(), text: z.string() })),
    text: z.optional(z.string()),
    extractions: z.array(extraction),
  }),
);

const patch = z.extend(swap(z.nullable(z.partial(extraction))), { index: count });

export const entry = z.object({
  id: z.string(),
  change: z.object({
    documents: z.array(
      z.object({ document: count, text: z.optional(swap(z.string())), patches: z.array(patch) }),
    ),
    options: z.optional(swap(options)),
  }),
});

export const stash = z.object({ revision: count, entries: z.array(entry) });

export const evidence = z.object({ document: count, around: z.array(count) });
