import { Fragment, memo, type CSSProperties } from 'react';
import type { View } from '../../store/view/view.ts';
import { GridTable } from './grid-table.tsx';
import type { Layout, Row } from './layout.ts';
import { textMarker } from './marked-text.tsx';
import { areDrawnAlike, type DrawnSpan } from './painting.ts';

interface Props {
  readonly text: string;
  readonly layout: Layout;
  readonly block: number;
  readonly spans: readonly DrawnSpan[];
  readonly colourBy: View['colourBy'];
  readonly lineNumberOf: (row: Row) => number | undefined;
}

export const SourceBlock = memo(function SourceBlock(props: Props) {
  const { text, layout, block, spans, colourBy, lineNumberOf } = props;
  const marked = textMarker(text, spans, colourBy);
  const gridRows = layout.gridRowsOf(block);
  if (gridRows) return <GridTable {...{ marked, ...gridRows }} />;
  return layout.rowsOf(block).map((row, nth) => (
    <Fragment key={nth}>
      {row.page && <div className="source-page" data-page={`Page ${row.page}`} />}
      <div
        className="source-row"
        dir={row.direction}
        data-start={row.start}
        data-end={row.end}
        data-line={lineNumberOf(row)}
        data-columns={row.run && ''}
        style={row.run && ({ '--width': row.run.width, tabSize: row.run.tabSize } as CSSProperties)}
      >
        {marked(row.start, row.end)}
      </div>
    </Fragment>
  ));
}, areDrawnAlike);
