import { unzipSync, zipSync } from 'fflate';
import { InputError } from '../../text/input-error.ts';
import { plainParts } from './parts.ts';
import type { ExtractedText } from '../extract-text.ts';

/** As much of mammoth's document tree as we read. */
interface WordNode {
  readonly type: string;
  readonly children?: readonly WordNode[];
  readonly value?: string;
  readonly checked?: boolean;
}

interface WordDocument extends WordNode {
  readonly notes: { resolve(reference: WordNode): { body: readonly WordNode[] } | null };
}

/** Null for a zip that is no Word file, such as a spreadsheet. */
export async function docxText(name: string, bytes: Uint8Array): Promise<ExtractedText | null> {
  if (!isWordFile(name, bytes)) return null;
  let text: string;
  try {
    text = textOf(await parse(plainParts(name, bytes)));
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    throw new InputError(`${name} is a damaged Word file. Save or download it again.`, { cause });
  }
  if (text.trim() === '') {
    throw new InputError(`${name} has no text. If it holds scanned pages, run text recognition (OCR) first.`);
  }
  return { text, kind: 'Word', notes: [] };
}

function isWordFile(name: string, bytes: Uint8Array): boolean {
  let found = false;
  try {
    unzipSync(bytes, {
      filter: (file) => {
        found ||= /^word\/document\d*\.xml$/.test(file.name);
        return false;
      },
    });
  } catch {
    // A zip that is cut off has lost its list of files.
    return /\.doc[xm]$/i.test(name);
  }
  return found;
}

/** mammoth's own plain text joins the words around a line break and omits footnotes, so we take its tree. */
async function parse(parts: Record<string, Uint8Array>): Promise<WordDocument> {
  const { default: mammoth } = await import('mammoth');
  const { buffer } = zipSync(parts, { level: 0 });
  // Its build for Node reads the first field, and that for browsers the second.
  const input = { buffer, arrayBuffer: buffer as ArrayBuffer };
  let tree: WordDocument | undefined;
  await mammoth.convertToHtml(input, {
    includeEmbeddedStyleMap: false,
    transformDocument: (parsed: WordDocument) => ({ ...(tree = parsed), children: [] }),
  });
  return tree!;
}

/** The body, and then the footnotes and endnotes in the order of their marks. */
function textOf(tree: WordDocument): string {
  const references: WordNode[] = [];
  const body = blocksOf(tree.children, references);
  const notes = references.flatMap((reference) => blocksOf(tree.notes.resolve(reference)?.body, []));
  return `${[...body, ...notes.map((note) => note.trim())].join('\n\n')}\n`;
}

function blocksOf(nodes: readonly WordNode[] | undefined, references: WordNode[]): string[] {
  return (nodes ?? []).map((node) => render(node, references)).filter((block) => block.trim() !== '');
}

function render(node: WordNode, references: WordNode[]): string {
  const joinedBy = (separator: string) =>
    (node.children ?? []).map((child) => render(child, references)).join(separator);
  switch (node.type) {
    case 'text':
      return node.value ?? '';
    case 'tab':
      return '\t';
    case 'break':
      return '\n';
    case 'checkbox':
      return node.checked ? '☒' : '☐';
    case 'noteReference':
      references.push(node);
      return '';
    case 'table':
      return joinedBy('\n');
    case 'tableRow':
      return joinedBy('\t');
    case 'tableCell':
      return blocksOf(node.children, references).join(' ');
    default:
      return joinedBy('');
  }
}
