import { Fragment, memo, type CSSProperties } from 'react';
import type { PageGeometry } from '../../model/source.ts';
import { boxesOfSpans, rangeOfPage, wordsOn, type Rectangle } from '../../source/geometry.ts';
import type { View } from '../../store/view/view.ts';
import { bisect } from '../../text/collections.ts';
import type { Bounds } from '../../text/bounds.ts';
import { coloured } from '../common/colours.ts';
import { areDrawnAlike, colourOf, hasHandles, markAttributes, type DrawnSpan } from '../source/painting.ts';

const percent = (share: number) => `${100 * share}%`;

function placed({ left, top, right, bottom }: Rectangle): CSSProperties {
  return {
    left: percent(left),
    top: percent(top),
    width: percent(right - left),
    height: percent(bottom - top),
  };
}

const boxesOn = (page: PageGeometry, [start, end]: Bounds) => boxesOfSpans([page], [{ start, end }]);

interface Props {
  readonly page: PageGeometry;
  readonly spans: readonly DrawnSpan[];
  readonly colourBy: View['colourBy'];
}

/** A highlight for each line of each span, with the shortest on top. */
export const PageMarks = memo(function PageMarks({ page, spans, colourBy }: Props) {
  const range = rangeOfPage(page);
  return spans
    .toSorted((a, b) => b.end - b.start - (a.end - a.start) || b.index - a.index)
    .map((span) => {
      const boxes = boxesOn(page, [span.start, span.end]);
      if (boxes.length === 0) return null;
      const { style, ...attributes } = markAttributes([span], colourBy);
      const colour = coloured(colourOf(span, colourBy));
      const endsHere = span.end <= range.end + 1;
      const handle = (edge: 'start' | 'end', box: Rectangle) => {
        const x = edgeOf(page, span, edge, box);
        if (!hasHandles(span) || x === null) return null;
        const at = placed({ ...box, left: x, right: x });
        return <span className="source-handle" data-edge={edge} style={{ ...colour, ...at }} />;
      };
      return (
        <Fragment key={`${span.index} ${span.start}`}>
          {boxes.map((box, line) => (
            <mark key={line} {...attributes} style={{ ...style, ...placed(box) }} />
          ))}
          {span.isFirst && span.start >= range.start && handle('start', boxes[0]!)}
          {span.isLast && endsHere && handle('end', boxes.at(-1)!)}
        </Fragment>
      );
    });
}, areDrawnAlike);

/** The side of its box at which a span starts or ends. Null in a line that runs up or down, which has no handles. */
function edgeOf(page: PageGeometry, span: DrawnSpan, edge: 'start' | 'end', box: Rectangle): number | null {
  const words = wordsOn(page);
  const { direction } =
    words[bisect(words.length - 1, (at) => words[at]!.end >= span[edge] + Number(edge === 'start'))]!;
  if (direction !== 'right' && direction !== 'left') return null;
  return (direction === 'right') === (edge === 'start') ? box.left : box.right;
}

/** Hits, gaps and the selection, each under its name. */
export function PageShades({
  page,
  shading,
}: {
  page: PageGeometry;
  shading: Record<string, readonly Bounds[]>;
}) {
  return Object.entries(shading).flatMap(([name, stretches]) =>
    stretches
      .flatMap((stretch) => boxesOn(page, stretch))
      .map((box, nth) => <div key={`${name} ${nth}`} data-shade={name} style={placed(box)} />),
  );
}
