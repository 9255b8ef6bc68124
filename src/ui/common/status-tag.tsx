import type { Status } from '../../model/placement.ts';
import { STATUS_GLYPHS } from '../../model/wording.ts';
import { coloured, statusColour } from './colours.ts';

export function StatusTag({ status }: { status: Status }) {
  return (
    <span
      className="tinted inline-flex h-5 w-[4.25rem] shrink-0 items-center gap-1 rounded px-1.5 text-xs font-medium"
      style={coloured(statusColour(status))}
    >
      <span aria-hidden className="w-3 text-center font-glyph">
        {STATUS_GLYPHS[status]}
      </span>
      {status}
    </span>
  );
}
