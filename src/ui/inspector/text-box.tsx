import { useId, useRef, useState } from 'react';
import { focusList } from '../common/focus.ts';
import { dismissField } from './fields.ts';

interface Props {
  id: string;
  value: string;
  /** Gives the reason when it refuses the text. */
  onCommit: (text: string) => string | null | void;
}

/** A box that grows with its text, which counts on Enter or on leaving it. Refused text stays, until Escape. */
export function TextBox({ id, value, onCommit }: Props) {
  const [draft, setDraft] = useState<string | null>(null);
  const [refusal, setRefusal] = useState<string | null>(null);
  // Enter and Escape lead to a blur before the next render.
  const isPending = useRef(false);
  const refusalId = useId();

  function finish(commits: boolean): boolean {
    const reason = (commits && isPending.current && draft !== value && onCommit(draft!)) || null;
    setRefusal(reason);
    if (reason) return false;
    isPending.current = false;
    setDraft(null);
    return true;
  }

  return (
    <div className="grid min-w-0 flex-1 gap-1">
      <textarea
        id={id}
        rows={1}
        dir="auto"
        spellCheck={false}
        aria-invalid={refusal !== null}
        aria-describedby={refusal ? refusalId : undefined}
        className="field field-sizing-content h-auto max-h-32 min-h-7 w-full resize-none py-[0.1875rem] wrap-anywhere aria-invalid:border-danger aria-invalid:outline-danger"
        value={draft ?? value}
        onChange={({ target }) => {
          isPending.current = true;
          setDraft(target.value);
          setRefusal(null);
        }}
        // Going to another window leaves the focus here, and the typing unfinished.
        onBlur={({ target }) => target !== document.activeElement && finish(true) && dismissField()}
        onKeyDown={(event) => {
          const isEnter = event.key === 'Enter' && !event.shiftKey;
          if (event.nativeEvent.isComposing || !(isEnter || event.key === 'Escape')) return;
          event.preventDefault();
          if (finish(isEnter)) focusList();
        }}
      />
      {refusal && (
        <p id={refusalId} role="alert" className="text-xs text-danger">
          {refusal}
        </p>
      )}
    </div>
  );
}
