import { useEffect, useState } from 'react';
import { counted, formatCount } from '../../model/wording.ts';
import type { Header } from '../../store/saves/records.ts';
import { inputsState } from '../../store/start/inputs.ts';
import {
  deleteProject,
  dumpSave,
  listRecent,
  openRecent,
  recentState,
  renameProject,
  type Recent,
} from '../../store/start/recent.ts';
import { CommittingField } from '../common/fields.tsx';
import { download } from '../common/hand-over.ts';
import { store, useStore } from '../store.ts';

export function RecentProjects() {
  const projects = useStore(recentState, (state) => state.projects);
  const isOpening = useStore(recentState, ({ openingId }) => openingId !== null);
  const isAligning = useStore(inputsState, ({ progress }) => progress !== null);
  useEffect(() => void listRecent(store), []);
  if (projects.length === 0) return null;
  return (
    <section aria-labelledby="recent" className="mt-4">
      <h2 id="recent" className="mb-1.5 font-medium">
        Recent projects
      </h2>
      <fieldset disabled={isOpening || isAligning} className="min-w-0">
        <ul className="divide-y rounded-lg border bg-paper">
          {projects.map((project) => (
            <ProjectRow key={project.id} project={project} />
          ))}
        </ul>
      </fieldset>
    </section>
  );
}

function ProjectRow({ project }: { project: Recent }) {
  const { id, name, header } = project;
  const [mode, setMode] = useState<'renaming' | 'deleting' | null>(null);
  const trouble = useStore(recentState, ({ troubles }) => troubles[id]) ?? project.trouble;
  const save = async () =>
    download({
      name: `${name}.save.json`,
      mediaType: 'application/json',
      content: await dumpSave(store, id),
    });
  return (
    <li className="flex flex-wrap items-center gap-1 p-1.5">
      {mode === 'renaming' ? (
        <CommittingField
          aria-label="Project name"
          autoFocus
          className="field my-0.5 flex-1"
          value={name}
          onFocus={(event) => event.target.select()}
          onCommit={(typed) => typed.trim() && void renameProject(store, id, typed.trim())}
          onBlur={() => setMode(null)}
        />
      ) : trouble || !header ? (
        <p className="min-w-0 flex-1 px-2 py-1.5">
          <span className="mr-3 font-medium">{name}</span>
          <span role="alert" className="text-danger">
            {trouble} It has been left as it is.
          </span>
        </p>
      ) : (
        <button
          className="flex min-w-0 flex-1 items-baseline gap-3 rounded-md px-2 py-1.5 text-left hover:bg-hover"
          onClick={() => void openRecent(store, id)}
        >
          <span className="truncate font-medium">{name}</span>
          <Summary header={header} />
        </button>
      )}
      {mode === 'deleting' ? (
        <>
          <button className="button text-danger" onClick={() => void deleteProject(store, id)}>
            Delete for good
          </button>
          <button className="button" autoFocus onClick={() => setMode(null)}>
            Keep
          </button>
        </>
      ) : (
        <>
          {trouble ? (
            <button className="button" aria-label={`Download ${name}`} onClick={() => void save()}>
              Download
            </button>
          ) : (
            <button
              className="button-quiet"
              aria-label={`Rename ${name}`}
              onClick={() => setMode('renaming')}
            >
              Rename
            </button>
          )}
          <button className="button-quiet" aria-label={`Delete ${name}`} onClick={() => setMode('deleting')}>
            Delete
          </button>
        </>
      )}
    </li>
  );
}

function Summary({ header: { documents, total, open, savedAt } }: { header: Header }) {
  return (
    <>
      <span className="flex-1 whitespace-nowrap text-soft">
        {documents > 1 && `${counted(documents, 'document')} · `}
        {counted(total, 'extraction')} · {open > 0 ? `${formatCount(open)} to review` : 'finished'}
      </span>
      <span className="whitespace-nowrap text-soft max-md:hidden">
        {new Date(savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}
      </span>
    </>
  );
}
