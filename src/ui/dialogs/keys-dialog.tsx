import { openDialog } from '../../store/view/view.ts';
import { Modal } from '../common/overlays.tsx';
import { MODIFIER } from '../common/hints.tsx';
import { store } from '../store.ts';
import { KEY_GROUPS, spelled } from '../workbench/key-table.ts';

export function KeysDialog() {
  return (
    <Modal title="Keys" width="w-[54rem]" onClose={() => openDialog(store, null)}>
      <div tabIndex={0} className="overflow-y-auto p-5 -outline-offset-2">
        <div className="gap-x-10 md:columns-2">
          {KEY_GROUPS.map(([group, bindings]) => (
            <div key={group} className="mb-5 break-inside-avoid">
              <h3 className="caption mb-1">{group}</h3>
              <dl>
                {bindings.map(({ description, actions }) => (
                  <div key={description} className="flex items-center justify-between gap-3 py-0.5">
                    <dt>{description}</dt>
                    <dd className="flex gap-1 whitespace-nowrap">
                      {Object.keys(actions).map((keys) => (
                        <kbd key={keys}>{spelled(keys)}</kbd>
                      ))}
                    </dd>
                  </div>
                ))}
              </dl>
            </div>
          ))}
        </div>
        <p className="text-soft">
          A selection or a dragged edge snaps to words unless you hold Alt. In Find, Enter goes to the next
          hit, {MODIFIER} Enter makes it the span, and Esc leaves it selected.
        </p>
      </div>
    </Modal>
  );
}
