// Version 1 had no ids, and removed only the last extractions of a list, so an extraction's index there is its id.
// Version 3 only adds to version 2: fields and reasons that an earlier release would drop or take for damage.
// What is migrated has not been checked yet. These functions may throw on a damaged save, and their results are checked.

interface Swap<T> {
  readonly before: T;
  readonly after: T;
}

interface PieceV1 {
  readonly head?: object;
  readonly text?: string;
  readonly extractions: readonly object[];
}

interface DocumentChangeV1 {
  readonly document: number;
  readonly text?: Swap<string>;
  /** A side is null where the extraction does not exist. */
  readonly patches: readonly (Swap<object | null> & { readonly index: number })[];
}

interface EntryV1 {
  readonly version?: number;
  readonly id: string;
  readonly change: { readonly documents: readonly DocumentChangeV1[]; readonly options?: Swap<object> };
}

export function migrateHeader<T extends { readonly version?: unknown }>(header: T): T {
  if (header.version === 1) return { ...header, version: 3, parcelsVersion: 1 };
  return header.version === 2 ? { ...header, version: 3 } : header;
}

export function migrateParcels(parcels: readonly unknown[], version: number): readonly unknown[] {
  if (version !== 1) return parcels;
  let nextId = 0;
  return (parcels as readonly PieceV1[][]).map((parcel) =>
    parcel.map(({ head, text, extractions }) => {
      if (head) nextId = 0;
      return {
        head: head && { ...head, extractions: [] },
        more: { text: text ?? '', extractions: extractions.map((fields) => ({ ...fields, id: nextId++ })) },
      };
    }),
  );
}

/** A log may begin in version 1, whose entries name no version, and go on in a later one. */
export function migrateEntry(raw: unknown): unknown {
  const { version, id, change } = raw as EntryV1;
  if (version !== undefined) return version === 2 ? { ...(raw as object), version: 3 } : raw;
  const documents = change.documents.map(migrateDocumentChange);
  return { version: 3, id, change: { documents, ...asFields('options', change.options) } };
}

function migrateDocumentChange({ document, text, patches }: DocumentChangeV1) {
  const item = (index: number, fields: object | null) => ({ index, extraction: { ...fields, id: index } });
  return {
    document,
    ...asFields('text', text),
    patches: patches.flatMap(({ index, before, after }) =>
      before && after ? { id: index, before, after } : [],
    ),
    removed: patches.flatMap(({ index, before, after }) => (after ? [] : item(index, before))),
    added: patches.flatMap(({ index, before, after }) => (before ? [] : item(index, after))),
  };
}

function asFields(key: string, swap: Swap<unknown> | undefined) {
  return swap && { fields: { before: { [key]: swap.before }, after: { [key]: swap.after } } };
}
