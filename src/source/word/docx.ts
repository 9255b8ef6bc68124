/**
 * A Word file's text: its body and notes, and then what stands outside the flow of its paragraphs. That comes last
 * so that it moves no offset of a saved review.
 */
import { counted } from '../../model/wording.ts';
import { InputError } from '../../text/input-error.ts';
import { joinBlocks, type Block } from '../blocks.ts';
import type { ExtractedText } from '../../model/source.ts';
import {
  childAt,
  childrenNamed,
  decodePart,
  elementsOf,
  forEachElement,
  XmlTooLargeError,
  type XmlElement,
} from '../xml.ts';
import { Numbering } from './numbering.ts';
import { UnpackedSize, WordPackage } from './package.ts';
import { StoryReader } from './story.ts';
import { isOn, Styles } from './styles.ts';

/** Of documents within documents. */
const MAX_NESTING = 3;

/** Null for a zip that is no Word file, such as a spreadsheet. */
export async function docxText(name: string, bytes: Uint8Array): Promise<ExtractedText | null> {
  let file: WordPackage | undefined;
  let content: Block;
  const unread: string[] = [];
  try {
    file = new WordPackage(bytes, new UnpackedSize(name));
    if (!file.mainPath) return null;
    content = await contentOf(file, unread, 0);
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    if (!file && !/\.doc[xm]$/i.test(name)) return null;
    const problem =
      cause instanceof XmlTooLargeError
        ? 'has a table or paragraph that is too large to read. Save it as plain text, and open that.'
        : 'is a damaged Word file. Save or download it again.';
    throw new InputError(`${name} ${problem}`, { cause });
  }
  const { text, tables } = content;
  if (text === '')
    throw new InputError(`${name} has no text. If it holds scanned pages, save it as a PDF, and open that.`);
  return { text: `${text}\n`, ...(tables.length > 0 && { tables }), kind: 'Word', notes: noteOn(unread) };
}

function noteOn(unread: readonly string[]): string[] {
  const kinds = [...new Set(unread)].map((kind) =>
    counted(unread.filter((other) => other === kind).length, kind),
  );
  return kinds.length === 0 ? [] : [`The text leaves out ${new Intl.ListFormat('en-GB').format(kinds)}.`];
}

/** `unread` gets a noun for each thing that is left out. */
async function contentOf(file: WordPackage, unread: string[], depth: number): Promise<Block> {
  const styles = new Styles(file.part('word/styles.xml'));
  const reader = new StoryReader(styles, new Numbering(file.part('word/numbering.xml'), styles), unread);
  const storyOf = (part: Uint8Array | undefined) => {
    const blocks: Block[] = [];
    if (part)
      forEachElement(part, ['p', 'tbl', 'AlternateContent', 'altChunk', 'sectPr', 'oMath'], (element) => {
        for (const block of reader.blocksOf(element)) blocks.push(block);
      });
    return joinBlocks([...blocks, ...reader.endLine()], '\n\n');
  };
  const body = storyOf(file.part(file.mainPath));
  const notes = notesOf(file, reader);
  const inner: Block[] = [];
  for (const { id, kind } of reader.documents.splice(0)) {
    const block = depth < MAX_NESTING ? await innerDocument(file, file.pathOf(id), unread, depth + 1) : null;
    if (block) inner.push(block);
    else unread.push(kind);
  }
  reader.skipsPageNumbers = true;
  const margins = new Map(
    marginPaths(file, reader.sections)
      .map((path) => storyOf(file.part(path)))
      // The dashes around a page's number are all that is left of some.
      .filter(({ text }) => /[\p{L}\p{N}]/u.test(text))
      .map((block) => [block.text, block]),
  );
  return joinBlocks([body, ...notes, ...reader.appended, ...inner, ...margins.values()], '\n\n');
}

/** Footnotes and endnotes, in the order of their marks. */
function notesOf(file: WordPackage, reader: StoryReader): Block[] {
  const notes = new Map(
    ['footnote', 'endnote']
      .flatMap((kind) => elementsOf(file.part(`word/${kind}s.xml`), kind))
      .map((note) => [`${note.name} ${note.attributes.id}`, note]),
  );
  return (
    [...reader.noteKeys]
      .flatMap((key) => notes.get(key) ?? [])
      .flatMap((note) => [...reader.blocksOf(note), ...reader.endLine()])
      // A space stood after the note's mark.
      .map((block) => (block.tables.length > 0 ? block : { ...block, text: block.text.trim() }))
  );
}

/** The headers and then the footers that are shown. A file keeps those for first and even pages when they are off. */
function marginPaths(file: WordPackage, sections: readonly XmlElement[]): string[] {
  const hasEven = isOn(elementsOf(file.part('word/settings.xml'), 'evenAndOddHeaders')[0]);
  const paths = ['headerReference', 'footerReference'].flatMap((name) => {
    // A section that names none of a type has that of the section before.
    const ids = new Map<string, string | undefined>();
    return sections.flatMap((section) => {
      for (const { attributes } of childrenNamed(section, name))
        ids.set(attributes.type ?? 'default', attributes.id);
      const types = [isOn(childAt(section, 'titlePg')) && 'first', 'default', hasEven && 'even'];
      return types.flatMap((type) => (type && ids.has(type) ? (file.pathOf(ids.get(type)) ?? []) : []));
    });
  });
  return [...new Set(paths)];
}

/** Null for a kind of file that is not read here. */
async function innerDocument(
  outer: WordPackage,
  path = '',
  unread: string[],
  depth: number,
): Promise<Block | null> {
  const kind = /\.(do[ct][xm]|x?html?|mht(?:ml)?|txt)$/i.exec(path)?.[1]!.toLowerCase();
  const bytes = kind && outer.part(path);
  if (!bytes) return null;
  try {
    if (kind.startsWith('do')) return await contentOf(new WordPackage(bytes, outer.size), unread, depth);
    if (kind.startsWith('mht')) return await (await import('../email.ts')).archivedPageText(bytes);
  } catch (error) {
    if (error instanceof InputError) throw error;
    return null;
  }
  const text = decodePart(bytes);
  return kind === 'txt'
    ? { text: text.trim(), tables: [] }
    : (await import('../markup/html-text.ts')).htmlText(text);
}
