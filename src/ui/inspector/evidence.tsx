// What the inspector shows beside a question: the other values that it is about, what a fix would change, the passages
// that bear on a judgement, and the picture of words that were hard to read.

import { useCallback, useEffect, useRef } from 'react';
import type { ReviewDocument } from '../../model/document.ts';
import { currentValue, type Extraction } from '../../model/extraction.ts';
import type { Json } from '../../model/json.ts';
import type { Span } from '../../model/placement.ts';
import { isWithin, keysOf, parentPath, recordTree, type RecordEdit } from '../../model/record.ts';
import type { Box, SourceFile } from '../../model/source.ts';
import { REASON_LABELS } from '../../model/wording.ts';
import { boxesOfSpans } from '../../source/geometry.ts';
import { ask } from '../../store/project/session.ts';
import { displayState, hasPages } from '../../store/view/display.ts';
import { goTo } from '../../store/view/navigation.ts';
import { labelOf } from '../../store/view/outline.ts';
import { readable, type Source } from '../../store/view/readable.ts';
import { useAnswer } from '../common/use-worker.ts';
import { pathText, valueText } from '../common/value-text.ts';
import { usePainter } from '../pages/page-canvas.tsx';
import { store, useStore, useView } from '../store.ts';
import { pointAt } from './frame.tsx';

export const ROW_BUTTON =
  'min-w-0 flex-1 rounded-md px-1.5 py-1 text-left wrap-anywhere -outline-offset-2 hover:bg-hover';

export const shownValue = (value: Json | undefined) =>
  typeof value === 'string' ? value : JSON.stringify(value ?? null);

export function Changed({ from, to }: { from: string; to: string }) {
  return (
    <span className="font-reading text-sm">
      <bdi className="text-soft line-through">{from}</bdi>{' '}
      <span aria-label="becomes" role="img" className="font-sans text-soft">
        →
      </span>{' '}
      <bdi className="font-semibold">{to}</bdi>
    </span>
  );
}

interface MembersProps {
  document: ReviewDocument;
  members: readonly number[];
  /** The reason that they share. Any other of theirs is named, since the answer settles that too. */
  own: Extraction;
  edits: readonly RecordEdit[];
  /** The path of the item that the answer may remove. */
  removable: string | undefined;
}

/** All that one answer decides or changes. */
export function Members({ document, members, own, edits, removable }: MembersProps) {
  const index = useView((view) => view.document);
  const goes = ({ path }: Extraction) => path !== undefined && isWithin(path, removable!);
  const rows = [
    ...members.map((at) => document.extractions[at]!),
    ...(removable ? document.extractions.filter(goes) : []),
  ];
  const paths = new Set([
    ...rows.map(({ path }) => path),
    ...edits.flatMap(({ op, path }) => (op === 'remove' && edits.length === 1 ? [] : path)),
  ]);
  const isOnlyOwn = [...paths].every((path) => path === own.path);
  if (isOnlyOwn) return null;
  const areSiblings = new Set([...paths].map((path = '') => parentPath(path))).size === 1;
  return (
    <ul aria-label="Values in this question" className="-mx-1.5">
      {[...paths].map((path = '') => {
        const row = document.extractions.find((one) => one.path === path);
        const edit = edits.find((one) => one.path === path);
        const now = shownValue(row ? currentValue(row) : recordTree(document).get(path)?.value);
        const others =
          row?.decision === null ? row.reasons.filter((reason) => !own.reasons.includes(reason)) : [];
        return (
          <li key={path} className="flex">
            <button
              aria-current={row === own}
              className={`${ROW_BUTTON} grid grid-cols-[minmax(0,2fr)_minmax(0,3fr)] items-baseline gap-x-2.5 aria-[current=true]:bg-hover`}
              onClick={() => goTo(store, { document: index, index: -1, path })}
            >
              <span className="text-xs text-soft">
                {areSiblings ? labelOf(keysOf(path).at(-1) ?? '') : pathText(path, document)}
              </span>
              <span>
                {edit ? (
                  <Changed from={now} to={edit.op === 'remove' ? 'removed' : shownValue(edit.value)} />
                ) : (
                  <bdi className="font-reading text-sm">{row ? valueText(row) : now}</bdi>
                )}
                {others.length > 0 && (
                  <span className="block text-xs text-doubt">
                    {others.map((reason) => REASON_LABELS[reason]).join(' · ')}
                  </span>
                )}
              </span>
            </button>
          </li>
        );
      })}
    </ul>
  );
}

/** With `isAsked`, the source scrolls to the first of them. */
export function Passages({ source, path, isAsked }: { source: Source; path: string; isAsked: boolean }) {
  const document = useView((view) => view.document);
  const question = useCallback(() => ask(store, (api) => api.passagesFor(document, path)), [document, path]);
  const answer = useAnswer(question);
  const passages = answer.isCurrent ? answer.value : undefined;
  const first = passages?.spans[0];
  useEffect(() => {
    if (first && isAsked) pointAt(first);
  }, [first, isAsked]);
  if (!passages) return null;
  if (!first) return <p className="text-soft">No passage shares a word with this field or its value.</p>;
  return (
    <div>
      <h3 className="caption mb-1">
        {passages.isEvidence ? 'The model’s evidence' : 'The likeliest passages'}
      </h3>
      <ul className="-mx-1.5">
        {passages.spans.map((span) => (
          <li key={span.start} className="flex">
            <button dir="auto" className={`${ROW_BUTTON} font-reading text-sm`} onClick={() => pointAt(span)}>
              {readable(source, [span.start, span.end])}
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}

/** The words at `span` as the page shows them. Nothing, where the page cannot be drawn. */
export function PagePicture({ document, span }: { document: ReviewDocument; span: Span }) {
  if (!hasPages(document, useStore(displayState))) return null;
  const [first, ...others] = boxesOfSpans(document.geometry, [span]);
  if (!first) return null;
  const box = others.filter(({ page }) => page === first.page).reduce(joined, first);
  const { width, height } = document.geometry[box.page - 1]!;
  return (
    <Crop
      key={document.file.hash}
      file={document.file}
      {...box}
      aspect={height / width}
      line={first.bottom - first.top}
    />
  );
}

function joined(a: Box, b: Box): Box {
  return {
    page: a.page,
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

/** In pixels, the longer side that a page is drawn at. Small print is then legible. */
const PAGE_SIDE = 2400;
/** What is shown around the words, in heights of their first line. */
const MARGIN = { x: 6, y: 0.5 };

function Crop({
  file,
  page,
  left,
  top,
  right,
  bottom,
  aspect,
  line,
}: Box & { file: SourceFile; aspect: number; line: number }) {
  const painter = usePainter(file);
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const target = canvas.current!;
    // The last row's words must not stand under this row's question.
    target.width = target.height = 0;
    if (!painter) return;
    const painting = new AbortController();
    const whole = document.createElement('canvas');
    whole.width = PAGE_SIDE / Math.max(1, aspect);
    whole.height = whole.width * aspect;
    const crop = () => {
      if (painting.signal.aborted) return;
      const [across, down] = [MARGIN.x * line * aspect, MARGIN.y * line];
      const [x, y] = [Math.max(0, left - across), Math.max(0, top - down)];
      target.width = (Math.min(1, right + across) - x) * whole.width;
      target.height = (Math.min(1, bottom + down) - y) * whole.height;
      target.getContext('2d')!.drawImage(whole, -x * whole.width, -y * whole.height);
    };
    // The source pane tells of a page that cannot be drawn.
    void painter
      .paint(page, whole, painting.signal)
      .then(crop, () => {})
      .finally(() => (whole.width = whole.height = 0));
    return () => painting.abort();
  }, [painter, page, left, top, right, bottom, aspect, line]);
  return (
    <div
      role="img"
      aria-label="The words on the page"
      className="grid min-h-10 place-items-center overflow-hidden rounded-lg border bg-white"
    >
      <canvas ref={canvas} className="max-h-40 max-w-full" />
    </div>
  );
}
