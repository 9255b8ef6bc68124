import { useEffect, useRef } from 'react';
import type { Extraction } from '../../model/extraction.ts';
import { queueOf } from '../../review/queue.ts';
import { goToRow } from '../../store/view/navigation.ts';
import { store, useDocument, useView } from '../store.ts';

/** "[1]", and each number of "[1, 2]". */
const MARK = /(?<=\[(?:\d{1,3}[,;] ?){0,20})(\d{1,3})(?=(?:[,;] ?\d{1,3}){0,20}\])/;

const markOf = ({ attributes: { citation } }: Extraction) =>
  typeof citation === 'number' || typeof citation === 'string' ? String(citation) : undefined;

/** The model's prose, in view while its quotes are reviewed. A mark leads to its quote. */
export function AnswerPanel() {
  const document = useDocument();
  const { answer, extractions } = document;
  const extraction = extractions[useView((view) => view.current)];
  const current = extraction && markOf(extraction);
  const prose = useRef<HTMLParagraphElement>(null);
  useEffect(() => {
    const mark = prose.current?.querySelector<HTMLElement>('[aria-current=true]');
    if (mark) prose.current!.scrollTop = mark.offsetTop - prose.current!.clientHeight / 2;
  }, [answer, current]);
  if (!answer) return null;
  const doubted = new Set(queueOf(document).map((index) => markOf(extractions[index]!)));
  return (
    <section aria-label="Answer" className="shrink-0 border-b bg-paper pt-2">
      <h2 className="caption px-3 max-wide:sr-only">The model’s answer</h2>
      <p
        ref={prose}
        tabIndex={0}
        dir="auto"
        className="relative max-h-14 overflow-y-auto px-3 pb-2 font-reading text-sm/6 wrap-anywhere whitespace-pre-line -outline-offset-2 wide:max-h-[22vh]"
      >
        {answer.split(MARK).map((piece, at) => {
          const index = at % 2 === 1 ? extractions.findIndex((row) => markOf(row) === piece) : -1;
          if (index < 0) return piece;
          const look =
            piece === current
              ? 'bg-ink text-paper'
              : doubted.has(piece)
                ? 'text-doubt underline decoration-dashed'
                : 'underline';
          return (
            <button
              key={at}
              aria-label={`Quote ${piece}`}
              aria-current={piece === current}
              className={`rounded-sm px-0.5 font-sans text-xs font-medium ${look}`}
              onClick={() => goToRow(store, index)}
            >
              {piece}
            </button>
          );
        })}
      </p>
    </section>
  );
}
