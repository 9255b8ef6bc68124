import { useEffect, useRef } from 'react';
import { boundsOf, type Extraction } from '../../model/extraction.ts';
import { counted } from '../../model/wording.ts';
import { clearDecision } from '../../store/review/edits.ts';
import { clearPicked } from '../../store/view/navigation.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { focusList } from '../common/focus.ts';
import { Icon } from '../common/icon.tsx';
import { StatusTag } from '../common/status-tag.tsx';
import { store, useDocument, useReading, useView } from '../store.ts';
import { Actions } from './actions.tsx';
import { Attributes } from './attributes.tsx';
import { Candidates } from './candidates.tsx';
import { ClassField } from './class-field.tsx';
import { Explanation } from './explanation.tsx';
import { Place } from './place.tsx';
import { SelectionSummary } from './selection-summary.tsx';
import { Wording } from './wording.tsx';

export function Inspector() {
  const { text, extractions } = useDocument();
  const current = useView((view) => view.current);
  const document = useView((view) => view.document);
  const picked = useView((view) => view.picked);
  const extraction = extractions[current];
  return (
    <section aria-label="Inspector" className="flex min-h-0 min-w-0 flex-col">
      {picked.size > 1 ? (
        <Several extractions={Array.from(picked, (index) => extractions[index]!)} />
      ) : extraction ? (
        <One address={`${document} ${current}`} text={text} extraction={extraction} />
      ) : (
        <p className="p-8 text-center text-soft">Pick a row in the list, or a span in the source.</p>
      )}
    </section>
  );
}

const HEADER = 'flex h-10 shrink-0 items-center gap-2 border-b pr-2 pl-3 short:h-8';
const BODY =
  'contain-strict min-h-0 flex-1 space-y-2 overflow-y-auto px-3 py-2 -outline-offset-2 wide:space-y-4 wide:py-3';

/** Mounting all of it anew would slow each key, so only the parts with a state of their own have `address` as key. */
function One({ address, text, extraction }: { address: string; text: string; extraction: Extraction }) {
  const body = useRef<HTMLDivElement>(null);
  const isScrolled = useRef(false);
  useEffect(() => {
    // Setting it lays the page out, even where it changes nothing.
    if (isScrolled.current) body.current!.scrollTop = 0;
    // A focused button would take the next Enter, and a held one would decide on what nobody has seen.
    if (body.current!.parentElement!.contains(document.activeElement)) focusList();
  }, [address]);
  const { status, decision, extractionClass, attributes } = extraction;
  const bounds = boundsOf(extraction);
  const source = { text, reading: useReading()?.shown };
  return (
    <>
      <div className={HEADER}>
        <StatusTag status={status} />
        {decision && (
          <button
            className="button-quiet"
            title="Clear the decision (Backspace)"
            onClick={() => clearDecision(store)}
          >
            {decision === 'accepted' ? 'Accepted' : 'Rejected'} <Icon name="undo" />
          </button>
        )}
        <ClassField key={address} value={extractionClass ?? ''} />
      </div>
      <div
        ref={body}
        tabIndex={0}
        role="group"
        aria-label="Details"
        className={BODY}
        onScroll={(event) => (isScrolled.current = event.currentTarget.scrollTop > 0)}
      >
        <Explanation text={text} extraction={extraction} />
        <Wording source={source} extraction={extraction} />
        <Candidates key={address} source={source} extraction={extraction} />
        <Attributes attributes={attributes} />
        <Place address={address} text={text} bounds={bounds} />
      </div>
      <Actions extractions={[extraction]} />
    </>
  );
}

function Several({ extractions }: { extractions: readonly Extraction[] }) {
  const classes = new Set(extractions.map(({ extractionClass }) => extractionClass));
  return (
    <>
      <div className={HEADER}>
        <h2 className="font-medium whitespace-nowrap">{counted(extractions.length, 'extraction')}</h2>
        {classes.size === 1 ? (
          <ClassField value={[...classes][0] ?? ''} />
        ) : (
          <ClassField value="" placeholder={counted(classes.size, 'class', 'classes')} />
        )}
      </div>
      <div className={BODY}>
        <p className="text-soft">A decision or a class applies to all of them, and one undo takes it back.</p>
        <SelectionSummary extractions={extractions} />
        <div className="flex flex-wrap gap-1.5">
          <KeyedButton keys="Esc" onClick={() => clearPicked(store)}>
            Deselect
          </KeyedButton>
          <KeyedButton keys="⌫" onClick={() => clearDecision(store)}>
            Clear decisions
          </KeyedButton>
        </div>
      </div>
      <Actions extractions={extractions} />
    </>
  );
}
