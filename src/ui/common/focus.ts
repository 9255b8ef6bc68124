export const LIST_ID = 'extraction-list';
export const GRID_ID = 'grid';
export const LIST_SEARCH_ID = 'list-search';
export const CLASS_FIELD_ID = 'class-field';
export const START_FIELD_ID = 'start-field';
export const FIND_FIELD_ID = 'find-field';

/** Gives false when there is no such element on the screen. */
export function focusById(id: string): boolean {
  const element = document.getElementById(id);
  element?.focus({ preventScroll: id === LIST_ID });
  if (element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) element.select();
  return element !== null;
}

/** Where keys are meant to land: the list, or the table's grid while that stands in its place. */
export function focusList(): boolean {
  return focusById(LIST_ID) || focusById(GRID_ID);
}
