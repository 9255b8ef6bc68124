// A text area that keeps the line ends of what is pasted into it.

import { useLayoutEffect, useRef, type ClipboardEvent, type ComponentProps } from 'react';
import { counted } from '../../model/wording.ts';
import { BiString } from '../../text/bistring.ts';
import type { Bounds } from '../../text/bounds.ts';

const CARRIAGE_RETURNS = /\r\n?/g;

/** The text as a text area holds it. */
function shownForm(raw: string): string {
  return raw.replace(CARRIAGE_RETURNS, '\n');
}

/** Replaces what a text area shows at `shown`, and leaves every other line end as it is. */
export function spliceRaw(raw: string, shown: Bounds, insertion: string): string {
  const { alignment } = new BiString(raw).replace(CARRIAGE_RETURNS, '\n');
  const [start, end] = alignment.originalBounds(shown);
  return raw.slice(0, start) + insertion + raw.slice(end);
}

/** Carries over to `raw` whatever edit turned its shown form into `edited`. */
export function withEditApplied(raw: string, edited: string): string {
  if (!raw.includes('\r')) return edited;
  const before = shownForm(raw);
  const shared = Math.min(before.length, edited.length);
  let head = 0;
  while (head < shared && before[head] === edited[head]) head++;
  let tail = 0;
  while (tail < shared - head && before.at(-1 - tail) === edited.at(-1 - tail)) tail++;
  return spliceRaw(raw, [head, before.length - tail], edited.slice(head, edited.length - tail));
}

/** A text area lays out all of its text at every key, which past this takes too long. */
const LONGEST_EDITABLE = 100_000;
const EXCERPT_LENGTH = 1500;

type Props = { text: string; onText: (text: string) => void } & ComponentProps<'textarea'>;

/** A text area that keeps CRLF, which a plain one turns into LF, and that takes a whole book. */
export function RawTextArea({ text, onText, className, ...rest }: Props) {
  const area = useRef<HTMLTextAreaElement>(null);
  const caret = useRef<number | null>(null);
  const isLong = text.length > LONGEST_EDITABLE;

  useLayoutEffect(() => {
    if (caret.current !== null) area.current?.setSelectionRange(caret.current, caret.current);
    caret.current = null;
  }, [text]);

  function paste(event: ClipboardEvent<HTMLTextAreaElement>): void {
    const pasted = event.clipboardData.getData('text/plain');
    // An ordinary paste is left to the browser, which can undo it.
    const isOrdinary = !isLong && pasted.length <= LONGEST_EDITABLE && !(text + pasted).includes('\r');
    if (!pasted || isOrdinary) return;
    event.preventDefault();
    if (isLong) return onText(pasted);
    const { selectionStart, selectionEnd } = event.currentTarget;
    if (pasted.length <= LONGEST_EDITABLE) caret.current = selectionStart + shownForm(pasted).length;
    onText(spliceRaw(text, [selectionStart, selectionEnd], pasted));
  }

  return (
    <div className="relative grid">
      <textarea
        ref={area}
        dir="auto"
        spellCheck={false}
        {...rest}
        className={`field resize-none rounded-lg bg-paper px-3.5 py-3 ${isLong ? 'text-soft' : ''} ${className}`}
        readOnly={isLong}
        value={shownForm(isLong ? `${text.slice(0, EXCERPT_LENGTH)}…` : text)}
        onChange={(event) => onText(withEditApplied(text, event.target.value))}
        onPaste={paste}
      />
      {isLong && (
        <div className="absolute inset-x-0.5 bottom-0.5 flex items-center justify-between gap-2 rounded-b-md border-t bg-panel py-1.5 pr-1.5 pl-3">
          {counted(text.length, 'character')}, kept whole. Only the beginning is shown.
          <button type="button" className="button" onClick={() => onText('')}>
            Clear
          </button>
        </div>
      )}
    </div>
  );
}
