import { useLayoutEffect, useRef, type ClipboardEvent, type ComponentProps } from 'react';
import { counted } from '../../model/wording.ts';
import { shownForm, spliceRaw, withEditApplied } from './raw-text.ts';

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
