import { unzipSync } from 'fflate';
import { InputError } from '../../text/input-error.ts';
import type { ExtractedText } from '../extract-text.ts';
import { elementsOf, forEachElement, XmlTooLargeError } from '../xml.ts';
import { joinBlocks, type Block } from './blocks.ts';
import { Numbering } from './numbering.ts';
import { unpackParts } from './parts.ts';
import { StoryReader } from './story.ts';
import { Styles } from './styles.ts';

const MAIN_PART = /^word\/document\d*\.xml$/;

/** Null for a zip that is no Word file, such as a spreadsheet. */
export function docxText(name: string, bytes: Uint8Array): ExtractedText | null {
  if (!isWordFile(name, bytes)) return null;
  let content: Block;
  try {
    content = contentOf(unpackParts(name, bytes));
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    const problem =
      cause instanceof XmlTooLargeError
        ? 'has a table or paragraph that is too large to read. Save it as plain text, and open that.'
        : 'is a damaged Word file. Save or download it again.';
    throw new InputError(`${name} ${problem}`, { cause });
  }
  const { text, tables } = content;
  if (text === '')
    throw new InputError(`${name} has no text. If it holds scanned pages, save it as a PDF, and open that.`);
  return { text: `${text}\n`, ...(tables.length > 0 && { tables }), kind: 'Word', notes: [] };
}

function isWordFile(name: string, bytes: Uint8Array): boolean {
  let found = false;
  try {
    unzipSync(bytes, {
      filter: (file) => {
        found ||= MAIN_PART.test(file.name);
        return false;
      },
    });
  } catch {
    // A zip that is cut off has lost its list of files.
    return /\.doc[xm]$/i.test(name);
  }
  return found;
}

/** The body, and then the footnotes and endnotes in the order of their marks. */
function contentOf(parts: Record<string, Uint8Array>): Block {
  const body = Object.entries(parts).find(([path]) => MAIN_PART.test(path))?.[1];
  if (!body) throw new Error('The file has no body.');
  const styles = new Styles(parts['word/styles.xml']);
  const reader = new StoryReader(styles, new Numbering(parts['word/numbering.xml'], styles));
  const blocks: Block[] = [];
  forEachElement(body, ['p', 'tbl', 'AlternateContent'], (element) => {
    for (const block of reader.blocksOf(element)) blocks.push(block);
  });
  const rest = reader.endLine();

  const notes = new Map(
    ['footnote', 'endnote']
      .flatMap((kind) => elementsOf(parts[`word/${kind}s.xml`], kind))
      .map((note) => [`${note.name} ${note.attributes.id}`, note]),
  );
  const noted = [...reader.noteKeys]
    .flatMap((key) => notes.get(key) ?? [])
    .flatMap((note) => [...reader.blocksOf(note), ...reader.endLine()])
    // A space stood after the note's mark.
    .map((block) => (block.tables.length > 0 ? block : { ...block, text: block.text.trim() }));
  return joinBlocks([...blocks, ...rest, ...noted], '\n\n');
}
