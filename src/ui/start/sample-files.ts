// The files under samples/, which are loaded only when one of their samples is opened.

const FILES = import.meta.glob<string>(['../../../samples/*/**/*', '!**/gold/*'], {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The files whose paths begin with one of `parts`, in that order, each named by its path from `folder`. */
export function sampleFiles(folder: string, parts: readonly string[]): File[] {
  const root = `../../../samples/${folder}/`;
  return parts.flatMap((part) =>
    Object.entries(FILES).flatMap(([path, text]) =>
      path.startsWith(root + part) ? new File([text], path.slice(root.length)) : [],
    ),
  );
}
