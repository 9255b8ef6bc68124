import type { Json, JsonObject } from '../../../model/json.ts';
import type { XmlElement } from '../../../source/xml.ts';
import { InputError } from '../../../text/input-error.ts';
import { readBiocDocuments } from '../documents/bioc.ts';
import type { CorpusDialect } from '../dialect.ts';

const LISTS = ['passage', 'sentence', 'annotation', 'relation', 'location', 'node'];
const FIELDS = ['id', 'offset', 'text'];

/** BioC's XML, which is read by way of the JSON that mirrors it. */
export const biocXml: CorpusDialect = {
  name: 'BioC',
  recognises({ text }) {
    const head = text.slice(0, 20_000);
    return (
      /^\s*</.test(head) &&
      /<collection[\s>]/.test(head) &&
      /BioC\.dtd|<passage>/.test(head) &&
      /<offset>/.test(head)
    );
  },
  async read({ text }, context) {
    const { forEachElement, XmlTooLargeError } = await import('../../../source/xml.ts');
    const documents: JsonObject[] = [];
    try {
      forEachElement(new TextEncoder().encode(text.trimStart()), ['document'], (element) =>
        documents.push(jsonOf(element)),
      );
    } catch (error) {
      const cause =
        error instanceof XmlTooLargeError
          ? 'has a document that is too large to read'
          : 'is cut off, or is not well-formed XML';
      const message = `This BioC file ${cause}${documents.length > 0 ? `, after the document “${documents.at(-1)!.id}”` : ''}.`;
      if (documents.length === 0) throw new InputError(message, { cause: error });
      context.findings.problem(undefined, message);
    }
    return readBiocDocuments(
      documents.map((value) => ({ value, line: undefined })),
      context,
    );
  },
};

function jsonOf({ attributes, children }: XmlElement): JsonObject {
  const named = (name: string) => children.filter((child) => child.name === name);
  const members: [string, Json][] = [
    ...Object.entries(attributes as JsonObject),
    ['infons', Object.fromEntries(named('infon').map((infon) => [infon.attributes.key ?? '', infon.text]))],
    ...FIELDS.flatMap((name) => named(name).map(({ text }): [string, Json] => [name, text])),
    ...LISTS.map((name): [string, Json] => [`${name}s`, named(name).map(jsonOf)]),
  ];
  return Object.fromEntries(members.filter(([, value]) => !Array.isArray(value) || value.length > 0));
}
