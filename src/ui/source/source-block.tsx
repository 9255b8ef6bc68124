import { Fragment, memo } from 'react';
import { segmentsOf, type Segment } from '../../review/segments.ts';
import { needsReview } from '../../model/extraction.ts';
import type { View } from '../../store/view/view.ts';
import { coloured, GREY } from '../common/colours.ts';
import type { Layout, Row } from './layout.ts';
import { colourOf, glyphOf, lanesOf, leadOf, markStyle, type DrawnSpan } from './painting.ts';

/** Where more spans than this end at one place, the rest are counted. */
const MOST_TAGS = 2;

interface Props {
  readonly text: string;
  readonly layout: Layout;
  readonly block: number;
  readonly spans: readonly DrawnSpan[];
  /** The current extraction if it is among `spans`, else -1. */
  readonly current: number;
  readonly colourBy: View['colourBy'];
  readonly lineNumberOf: (row: Row) => number | undefined;
}

function areSame(a: Props, b: Props): boolean {
  const sameSpan = (span: DrawnSpan, at: number) => {
    const other = b.spans[at]!;
    return span.extraction === other.extraction && span.start === other.start && span.end === other.end;
  };
  return (
    (Object.keys(a) as (keyof Props)[]).every((key) => key === 'spans' || a[key] === b[key]) &&
    a.spans.length === b.spans.length &&
    a.spans.every(sameSpan)
  );
}

export const SourceBlock = memo(function SourceBlock(props: Props) {
  const { text, layout, block, spans, lineNumberOf } = props;
  const lanes = lanesOf(spans);
  const byIndex = new Map(spans.map((span) => [span.index, span]));
  return layout.rowsOf(block).map((row) => (
    <Fragment key={row.start}>
      {row.page && <div className="source-page" data-page={`Page ${row.page}`} />}
      <div
        className="source-row"
        dir={row.direction}
        data-start={row.start}
        data-end={row.end}
        data-line={lineNumberOf(row)}
      >
        {segmentsOf(spans, row.start, row.end).map((segment) => (
          <Stretch
            {...props}
            key={segment.start}
            segment={segment}
            spans={segment.spans.map((index) => byIndex.get(index)!)}
            lanes={lanes}
          >
            {text.slice(segment.start, segment.end)}
          </Stretch>
        ))}
      </div>
    </Fragment>
  ));
}, areSame);

type StretchProps = Props & { segment: Segment; lanes: Map<number, number>; children: string };

function Stretch({ text, segment, spans, lanes, current, colourBy, children }: StretchProps) {
  if (spans.length === 0) return children;
  const lead = leadOf(spans, current);
  const isCurrent = lead.index === current;
  // A span may begin or end in a line end, which no row draws.
  const isBreak = (from: number, to: number) => to - from < 8 && /^[\r\n\f]*$/.test(text.slice(from, to));
  const ending = spans.filter(({ end }) => isBreak(segment.end, end));
  const tags = ending.toSorted((a, b) => Number(b === lead) - Number(a === lead)).slice(0, MOST_TAGS);
  const style = markStyle(spans, lead, lanes, colourBy);
  const handle = (edge: string) => <span className="source-handle" data-edge={edge} style={style} />;
  return (
    <>
      {isCurrent && isBreak(lead.start, segment.start) && handle('start')}
      <mark
        data-status={lead.extraction.status}
        data-spans={segment.spans.join()}
        data-emphasis={
          isCurrent ? 'current' : needsReview(lead.extraction) ? 'open' : lead.extraction.decision
        }
        style={style}
      >
        {children}
      </mark>
      {isCurrent && ending.includes(lead) && handle('end')}
      {tags.map(({ index, extraction }) => (
        <span
          key={index}
          className="source-tag"
          data-spans={index}
          data-tag={glyphOf(extraction)}
          title={[extraction.decision ?? extraction.status, extraction.extractionClass]
            .filter(Boolean)
            .join(' · ')}
          style={coloured(colourOf(extraction, colourBy))}
        />
      ))}
      {ending.length > MOST_TAGS && (
        <span className="source-tag" data-tag={`+${ending.length - MOST_TAGS}`} style={coloured(GREY)} />
      )}
    </>
  );
}
