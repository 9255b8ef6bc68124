import { isHidden } from '../../read/file-names.ts';
import type { Origin } from '../../store/start/files.ts';

/** Few enough to list in a moment. Whoever drops a whole disk is told so at once. */
const MAX_FILES = 20_000;
const TOO_MANY = `That is more than ${MAX_FILES.toLocaleString('en-US')} files. Open a smaller folder, or use the command “spanlight align”.`;

export interface Listing extends Origin {
  readonly files: readonly File[];
}

/** A file with the names that lead to it, its own last. */
interface Found {
  readonly file: File;
  readonly path: readonly string[];
}

/** What a folder chooser gave. */
export function listChosen(files: readonly File[]): Listing {
  const found = files.map((file) => ({ file, path: (file.webkitRelativePath || file.name).split('/') }));
  return listingOf(found.filter(({ path }) => !path.slice(1).some(isHidden)));
}

/** What was dropped, with the files in its folders and their subfolders. Call it during the event, while that has them. */
export async function listDropped({ items, files }: DataTransfer): Promise<Listing> {
  const entries = Array.from(items, (item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  if (!entries.some(({ isDirectory }) => isDirectory)) return { files: [...files] };
  const found: Found[] = [];
  const problems: string[] = [];
  async function visit(entry: FileSystemEntry, path: readonly string[]): Promise<void> {
    try {
      if (entry.isFile) {
        const file = await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle));
        return void found.push({ file, path });
      }
      const reader = (entry as FileSystemDirectoryEntry).createReader();
      // A reader gives a hundred entries at a time.
      while (found.length <= MAX_FILES) {
        const some = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
        if (some.length === 0) return;
        for (const inner of some) if (!isHidden(inner.name)) await visit(inner, [...path, inner.name]);
      }
    } catch {
      problems.push(`${path.join('/')} could not be opened, and was left out.`);
    }
  }
  for (const entry of entries) await visit(entry, [entry.name]);
  return listingOf(found, problems);
}

/** Files are named as the command names them: by their path from the folder, and in its order, with 2 before 10. */
function listingOf(found: readonly Found[], problems: readonly string[] = []): Listing {
  if (found.length > MAX_FILES) return { files: [], problems: [TOO_MANY] };
  if (found.length === 0) return { files: [], problems: [...problems, 'The folder holds no files.'] };
  const [top] = found[0]!.path;
  const isOneFolder = found.every(({ path }) => path.length > 1 && path[0] === top);
  const { compare } = new Intl.Collator('en', { numeric: true });
  const files = found
    .map(({ file, path }) => new File([file], path.slice(isOneFolder ? 1 : 0).join('/')))
    .sort((a, b) => compare(a.name, b.name));
  return { files, problems, ...(isOneFolder && { folder: top }) };
}
