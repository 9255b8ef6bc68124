import type { Source, SourceFile } from '../../model/source.ts';
import { defineState, type Store } from '../store.ts';
import { viewState } from './view.ts';

/** How the user wants sources shown, where a source leaves a choice. */
export interface Display {
  readonly pages: boolean;
  /** What a reader sees, or the raw text. Null leaves it to the kind of source. */
  readonly reading: boolean | null;
  /** A page's width, against the width of the pane. */
  readonly zoom: number;
  /** By hash, the files whose pages cannot be drawn, and why. */
  readonly undrawable: ReadonlyMap<string, 'missing' | 'failed'>;
}

export const ZOOMS = [0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4];

export const displayState = defineState<Display>('project', {
  pages: true,
  reading: null,
  zoom: 1,
  undrawable: new Map(),
});

export type PagedSource = Source & Required<Pick<Source, 'file' | 'geometry'>>;

export function hasPages(source: Source, { undrawable }: Display): source is PagedSource {
  return source.file !== undefined && Boolean(source.geometry?.length) && !undrawable.has(source.file.hash);
}

export function showsPages(source: Source, display: Display): source is PagedSource {
  return display.pages && hasPages(source, display);
}

/** Shows the source in another way, at the same place. */
export function showAs(store: Store, choice: Partial<Pick<Display, 'pages' | 'reading'>>): void {
  store.set(displayState, choice);
  store.set(viewState, ({ reveal }) => ({ reveal: reveal && { ...reveal } }));
}

export function stepZoom(store: Store, by: 1 | -1): void {
  store.set(displayState, ({ zoom }) => ({ zoom: ZOOMS[ZOOMS.indexOf(zoom) + by] ?? zoom }));
}

export function fitToWidth(store: Store): void {
  store.set(displayState, { zoom: 1 });
}

/** With null, the file may be tried again. */
export function setUndrawable(store: Store, { hash }: SourceFile, cause: 'missing' | 'failed' | null): void {
  const undrawable = new Map(store.get(displayState).undrawable);
  if (cause) undrawable.set(hash, cause);
  else undrawable.delete(hash);
  store.set(displayState, { undrawable });
}
