import type { Bounds } from '../text/bounds.ts';
import type { LocatedString } from '../text/located-string.ts';
import { Skeleton } from './fold/skeleton.ts';
import { checkLimits } from './limits.ts';
import { sumAudits, type OffsetAudit } from './offset-audit.ts';
import type { AlignOptions, Placement, Quote } from './types.ts';

export interface Run {
  readonly options: AlignOptions;
  readonly suppliedUnit?: 'codepoint' | 'utf16' | 'utf8';
  readonly anchors?: ReadonlyMap<number, Bounds | null>;
  readonly onProgress?: (share: number) => void;
}

/** Places each quote on its next occurrence, whatever its case and spacing. */
export class Aligner {
  private readonly skeleton: Skeleton;

  constructor(text: string, _readings: readonly LocatedString[] = []) {
    checkLimits(text.length, 0);
    this.skeleton = new Skeleton(text);
  }

  align(quotes: readonly Quote[], _run: Run): { placements: Placement[]; audit: OffsetAudit } {
    checkLimits(0, quotes.length);
    const folded = this.skeleton.spell(0, this.skeleton.length);
    let cursor = 0;
    const placements = quotes.map(({ extractionText }): Placement => {
      const quote = new Skeleton(extractionText);
      const needle = quote.spell(0, quote.length);
      const ahead = folded.indexOf(needle, cursor);
      const at = ahead < 0 ? folded.indexOf(needle) : ahead;
      if (at < 0 || needle === '') {
        return {
          start: null,
          end: null,
          status: 'none',
          confidence: 0,
          reasons: ['not-found'],
          candidates: [],
        };
      }
      cursor = at + 1;
      const [start, end] = this.skeleton.boundsOf(at, at + quote.length);
      return {
        start,
        end,
        status: 'exact',
        confidence: 1,
        reasons: [],
        candidates: [{ start, end, confidence: 1 }],
      };
    });
    return { placements, audit: sumAudits([]) };
  }
}
