import { counted } from '../../model/wording.ts';
import { parseDocumentRanges } from '../../review/document-ranges.ts';
import { filterDocuments } from '../../review/table/arrangement.ts';
import { tallyOf } from '../../review/tally.ts';
import { session } from '../../store/project/session.ts';
import { tableState } from '../../store/table/table.ts';
import { viewState } from '../../store/view/view.ts';
import { Choice } from '../common/fields.tsx';
import { store, useSession } from '../store.ts';

/** Which documents an export takes. */
export interface Selection {
  readonly kind: 'all' | 'current' | 'open' | 'done' | 'filtered' | 'ranges';
  readonly ranges: string;
}

export const ALL_DOCUMENTS: Selection = { kind: 'all', ranges: '' };

/** The selected documents, and a name for their file. Throws when the ranges cannot be read. */
export function resolveSelection({ kind, ranges }: Selection): { indices: number[]; baseName: string } {
  const { name, project } = session(store);
  const { documents } = project;
  const { document: current } = store.get(viewState);
  const stem = name.replace(/\.spanlight$|…$/, '');
  const all = [...documents.keys()];
  const isOpen = (index: number) => tallyOf(documents[index]!).open > 0;
  switch (kind) {
    case 'all':
      return { indices: all, baseName: stem };
    case 'current':
      return { indices: [current], baseName: documents[current]!.id };
    case 'open':
      return { indices: all.filter(isOpen), baseName: `${stem} to review` };
    case 'done':
      return { indices: all.filter((index) => !isOpen(index)), baseName: `${stem} done` };
    case 'filtered':
      return {
        indices: filterDocuments(documents, store.get(tableState).filter),
        baseName: `${stem} filtered`,
      };
    case 'ranges':
      return { indices: parseDocumentRanges(ranges, all.length), baseName: `${stem} ${ranges.trim()}` };
  }
}

/** Rows of a two-column grid. With one document there is nothing to choose. */
export function SelectionFields(props: { selection: Selection; onChange: (selection: Selection) => void }) {
  const { selection, onChange } = props;
  const count = useSession(({ project }) => project.documents.length);
  if (count === 1) return null;
  const part = (kind: Selection['kind'], label: string) => {
    const { length } = resolveSelection({ kind, ranges: '' }).indices;
    return length > 0 && length < count ? [[kind, `${counted(length, 'document')} ${label}`] as const] : [];
  };
  const firstHalf = `1-${Math.ceil(count / 2)}`;
  return (
    <>
      <Choice<Selection['kind']>
        label="Documents"
        value={selection.kind}
        options={[
          ['all', `All ${counted(count, 'document')}`],
          ['current', 'This document'],
          ...part('open', 'still to review'),
          ...part('done', 'with no doubt left'),
          ...part('filtered', 'filtered in the table'),
          ['ranges', 'Some, by number…'],
        ]}
        onChange={(kind) => onChange({ kind, ranges: selection.ranges || firstHalf })}
      />
      {selection.kind === 'ranges' && (
        <label className="col-span-2 grid grid-cols-subgrid items-center gap-x-2">
          <span className="text-soft">Numbers</span>
          <input
            className="field"
            placeholder="1-20, 35"
            value={selection.ranges}
            onChange={(event) => onChange({ ...selection, ranges: event.target.value })}
          />
        </label>
      )}
    </>
  );
}
