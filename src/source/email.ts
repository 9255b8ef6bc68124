/** A saved e-mail as its reader sees it: the sender, recipients, date and subject, the body, and then its attachments. */
import PostalMime, { type Address, type Attachment, type Email } from 'postal-mime';
import type { ExtractedText, Source } from '../model/source.ts';
import { counted } from '../model/wording.ts';
import { InputError } from '../text/input-error.ts';
import { joinBlocks, type Block } from './blocks.ts';
import { isEmail } from './extract-text.ts';
import { joinSources } from './join-sources.ts';
import { htmlText } from './markup/html-text.ts';

/** Mail servers refuse much less. */
const MAX_MB = 100;
/** Also those of the e-mails that are attached. */
const MAX_ATTACHMENTS = 100;
const MAX_NESTING = 5;
/** A picture within the body that is smaller than this is a logo or an icon. */
const MIN_PICTURE_BYTES = 20_000;
const SHOWN_HEADERS = ['from', 'to', 'cc', 'bcc', 'date', 'subject'];

/** Reads an attachment as any other source is read. Throws `InputError`. */
export type ReadAttachment = (name: string, content: Uint8Array) => Promise<Source & { notes: string[] }>;

/** Null for a text that is no e-mail, or that its reader sees just as it is. */
export async function emailText(
  name: string,
  bytes: Uint8Array,
  read: ReadAttachment,
): Promise<ExtractedText | null> {
  if (bytes.length > MAX_MB * 1_000_000)
    throw new InputError(
      `${name} is larger than ${MAX_MB} MB, the limit for an e-mail. Save its attachments, and open those.`,
    );
  const email = await parse(name, bytes);
  const keys = email.headers.map(({ key }) => key);
  if (!keys.some((key) => SHOWN_HEADERS.includes(key) || key === 'content-type')) return null;
  if (email.headers.every(({ key, value }) => SHOWN_HEADERS.includes(key) && !value.includes('=?')))
    return null;
  const reader = new EmailReader(read);
  const source = joinSources(await reader.partsOf(email, 0));
  return { ...source, kind: 'e-mail', notes: reader.notes };
}

/** A web page that was saved in the form of an e-mail (MHTML). */
export async function archivedPageText(bytes: Uint8Array): Promise<Block> {
  return bodyOf(await PostalMime.parse(bytes));
}

async function parse(name: string, bytes: Uint8Array): Promise<Email> {
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb;
  const utf16 = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe && 'utf-16be';
  let content = utf16
    ? new TextEncoder().encode(new TextDecoder(utf16).decode(bytes))
    : bytes.subarray(hasMark ? 3 : 0);
  content = content.subarray(
    Math.max(
      0,
      content.findIndex((byte) => byte > 0x20),
    ),
  );
  if (!content.includes(0x0a)) content = content.map((byte) => (byte === 0x0d ? 0x0a : byte));
  const email = await PostalMime.parse(content, { forceRfc822Attachments: true }).catch((cause: unknown) => {
    throw new InputError(`${name} is a damaged e-mail, or has too many parts. Save it again.`, { cause });
  });
  if (
    email.headers.some(
      ({ key, value }) => key === 'content-type' && /multipart\/encrypted|pkcs7-mime/i.test(value),
    )
  )
    throw new InputError(`${name} is encrypted or sealed. Print it to a PDF, and open that.`);
  return email;
}

class EmailReader {
  readonly notes: string[] = [];
  readonly #read: ReadAttachment;
  #attachments = 0;

  constructor(read: ReadAttachment) {
    this.#read = read;
  }

  async partsOf(email: Email, depth: number): Promise<Source[]> {
    const isIcon = ({ related, mimeType, content }: Attachment) =>
      related && mimeType.startsWith('image/') && (content as ArrayBuffer).byteLength < MIN_PICTURE_BYTES;
    const attachments = email.attachments.filter((attachment) => !isIcon(attachment));
    const icons = email.attachments.length - attachments.length;
    if (icons > 0) this.notes.push(`The text leaves out ${counted(icons, 'small picture')} in the body.`);
    const body = bodyOf(email);
    if (body.text.includes('\ufffd'))
      this.notes.push('Some letters are unreadable, as the e-mail is not in the encoding that it names.');
    const { text, tables } = joinBlocks([{ text: headOf(email), tables: [] }, body], '\n\n');
    const parts: Source[] = [{ text: `${text}\n`, ...(tables.length > 0 && { tables }) }];
    for (const [index, attachment] of attachments.entries()) {
      const name = attachment.filename ?? `attachment ${index + 1}`;
      try {
        parts.push(...(await this.#attached(name, attachment, depth + 1)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.notes.push(`The attachment “${name}” was not read. ${error.message}`);
      }
    }
    return parts;
  }

  async #attached(name: string, { mimeType, content }: Attachment, depth: number): Promise<Source[]> {
    if (++this.#attachments > MAX_ATTACHMENTS || depth > MAX_NESTING)
      throw new InputError(
        `The limit is ${MAX_ATTACHMENTS} attachments, in e-mails that are nested ${MAX_NESTING} deep.`,
      );
    const bytes = new Uint8Array(content as ArrayBuffer);
    if (mimeType === 'message/rfc822' || isEmail(name, bytes))
      return this.partsOf(await parse(name, bytes), depth);
    const { notes, ...source } = await this.#read(name, bytes);
    for (const note of notes) this.notes.push(`In the attachment “${name}”: ${note}`);
    if (mimeType !== 'text/html' && !/\.html?$/i.test(name)) return [source];
    const { text, tables } = htmlText(source.text);
    return [{ text: `${text}\n`, tables }];
  }
}

function headOf({ from, to, cc, bcc, subject, headers, attachments }: Email): string {
  const written = ({ name, address, group }: Address): string =>
    group ? group.map(written).join(', ') : name && address ? `${name} <${address}>` : name || address;
  const lines = {
    From: from && written(from),
    To: to?.map(written).join(', '),
    Cc: cc?.map(written).join(', '),
    Bcc: bcc?.map(written).join(', '),
    // As it was written: in another time zone, it may be another day.
    Date: headers.find(({ key }) => key === 'date')?.value,
    Subject: subject,
    Attachments: attachments.flatMap(({ filename, related }) => (related ? [] : (filename ?? []))).join(', '),
  };
  return Object.entries(lines)
    .flatMap(([label, value]) => (value ? `${label}: ${value}` : []))
    .join('\n');
}

/** Of a body in two forms, a reader is shown the HTML. */
function bodyOf({ html, text = '' }: Email): Block {
  const shown = html ? htmlText(html) : undefined;
  return shown?.text.trim() ? shown : { text: text.replace(/\r\n?/g, '\n').trimEnd(), tables: [] };
}
