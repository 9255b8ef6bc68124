import { counted } from '../../model/wording.ts';
import type { Scope } from '../../worker/workspace.ts';
import { useSession, useView } from '../store.ts';
import { Choice } from './fields.tsx';

/** This document or all of them. With only one there is nothing to choose. */
export function ScopeChoice({ scope, onChange }: { scope: Scope; onChange: (scope: Scope) => void }) {
  const count = useSession(({ project }) => project.documents.length);
  const document = useView((view) => view.document);
  if (count === 1) return null;
  return (
    <Choice<Scope>
      label="Documents"
      value={scope}
      options={[
        [null, `All ${counted(count, 'document')}`],
        [document, 'This document'],
      ]}
      onChange={onChange}
    />
  );
}
