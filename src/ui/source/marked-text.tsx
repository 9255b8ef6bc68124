import { Fragment, type CSSProperties, type ReactNode } from 'react';
import { segmentsOf } from '../../review/segments.ts';
import type { View } from '../../store/view/view.ts';
import { coloured, GREY, type Colour } from '../common/colours.ts';
import { glyphOf } from '../common/status-mark.tsx';
import {
  colourOf,
  extractionOf,
  hasHandles,
  lanesOf,
  leadOf,
  markAttributes,
  type DrawnSpan,
} from './painting.ts';

/** Where more spans than this end at one place, the rest are counted. */
const MOST_TAGS = 2;
/** What no row or cell draws, though a span may begin or end in it. */
const UNDRAWN = /^[\s|]{0,8}$/;

/** Only an extraction that asks for attention has its status as a sign, beside its underline. */
function hasTag({ subject, isOpen, isLast }: DrawnSpan): boolean {
  return isLast && 'status' in subject && (isOpen || subject.decision === 'rejected');
}

/** Gives a function that draws any stretch of `text` with its share of `spans`. */
export function textMarker(text: string, spans: readonly DrawnSpan[], colourBy: View['colourBy']) {
  const lanes = lanesOf(spans);
  // An extraction may have several parts here, so segments name spans by their place in the list.
  const numbered = spans.map(({ start, end }, index) => ({ index, start, end }));

  return (from: number, to: number): ReactNode =>
    segmentsOf(numbered, from, to).map(({ start, end, spans: numbers }) => {
      if (numbers.length === 0) return text.slice(start, end);
      const over = numbers.map((number) => spans[number]!);
      const lead = leadOf(over);
      const startsHere = (span: DrawnSpan) =>
        span.start === start || (start === from && UNDRAWN.test(text.slice(span.start, start)));
      const endsHere = (span: DrawnSpan) =>
        span.end === end || (end === to && UNDRAWN.test(text.slice(end, span.end)));
      const ending = over.filter(endsHere).sort((a, b) => Number(b === lead) - Number(a === lead));
      const tagged = ending.slice(0, MOST_TAGS).filter(hasTag);
      const handle = (edge: string) =>
        hasHandles(lead) && (
          <span className="source-handle" data-edge={edge} style={coloured(colourOf(lead, colourBy))} />
        );
      return (
        <Fragment key={start - from}>
          {lead.isFirst && startsHere(lead) && handle('start')}
          <mark {...markAttributes(over, colourBy, lanes)}>{text.slice(start, end)}</mark>
          {lead.isLast && endsHere(lead) && handle('end')}
          {tagged.map((span, rank) => (
            <Tag key={rank} rank={rank} colour={colourOf(span, colourBy)} index={span.index}>
              {glyphOf(extractionOf(span)!)}
            </Tag>
          ))}
          {ending.length > MOST_TAGS && (
            <Tag rank={tagged.length} colour={GREY}>{`+${ending.length - MOST_TAGS}`}</Tag>
          )}
        </Fragment>
      );
    });
}

function Tag({
  rank,
  colour,
  index,
  children,
}: {
  rank: number;
  colour: Colour;
  index?: number;
  children: string;
}) {
  const style = { ...coloured(colour), '--rank': rank } as CSSProperties;
  return <span className="source-tag" data-spans={index} data-tag={children} style={style} />;
}
