import type { Extraction } from '../../review/model.ts';
import { boundsOf } from '../../review/standing.ts';
import { counted } from '../../review/wording.ts';
import { useDocument } from '../../store/current.ts';
import { clearDecision } from '../../store/editing.ts';
import { clearPicked } from '../../store/navigation.ts';
import { useView } from '../../store/view.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { Icon } from '../common/icon.tsx';
import { StatusTag } from '../common/status-tag.tsx';
import { Actions } from './actions.tsx';
import { Attributes } from './attributes.tsx';
import { Candidates } from './candidates.tsx';
import { ClassField } from './class-field.tsx';
import { Explanation } from './explanation.tsx';
import { Place } from './place.tsx';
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
        <One key={`${document} ${current}`} text={text} extraction={extraction} />
      ) : (
        <p className="p-8 text-center text-soft">No extraction is selected.</p>
      )}
    </section>
  );
}

const HEADER = 'flex h-10 shrink-0 items-center gap-2 border-b pr-2 pl-3';
const BODY = 'min-h-0 flex-1 space-y-3 overflow-y-auto p-3 -outline-offset-2 wide:space-y-4';

function One({ text, extraction }: { text: string; extraction: Extraction }) {
  const { status, decision, extractionClass, attributes } = extraction;
  const bounds = boundsOf(extraction);
  return (
    <>
      <div className={HEADER}>
        <StatusTag status={status} />
        {decision && (
          <button className="button-quiet" title="Clear the decision (Backspace)" onClick={clearDecision}>
            {decision === 'accepted' ? 'Accepted' : 'Rejected'} <Icon name="undo" />
          </button>
        )}
        <ClassField value={extractionClass ?? ''} />
      </div>
      <div tabIndex={0} role="group" aria-label="Details" className={BODY}>
        <Explanation text={text} extraction={extraction} />
        <Wording text={text} quote={extraction.extractionText} bounds={bounds} />
        <Candidates text={text} extraction={extraction} />
        <Attributes attributes={attributes} />
        <Place text={text} bounds={bounds} />
      </div>
      <Actions count={1} />
    </>
  );
}

function Several({ extractions }: { extractions: readonly Extraction[] }) {
  const classes = new Set(extractions.map(({ extractionClass }) => extractionClass));
  return (
    <>
      <div className={HEADER}>
        <h2 className="font-medium whitespace-nowrap">{counted(extractions.length, 'extraction')}</h2>
        <ClassField value={classes.size === 1 ? ([...classes][0] ?? '') : ''} />
      </div>
      <div className={BODY}>
        <p className="text-soft">What you do now applies to all of them, and one undo takes it back.</p>
        <div className="flex flex-wrap gap-1.5">
          <KeyedButton keys="Esc" onClick={clearPicked}>
            Deselect
          </KeyedButton>
          <KeyedButton keys="⌫" onClick={clearDecision}>
            Clear decisions
          </KeyedButton>
        </div>
      </div>
      <Actions count={extractions.length} />
    </>
  );
}
