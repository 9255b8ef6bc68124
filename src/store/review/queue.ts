import type { Project } from '../../model/document.ts';
import type { Extraction } from '../../model/extraction.ts';
import { fieldOf } from '../../model/record.ts';
import type { Address } from '../../review/edits.ts';
import { queueOf, type Scope } from '../../review/queue.ts';

export { queueOf };

/**
 * The extraction at `address`, and all others in doubt that have its string and, in a record, its field. A conflict,
 * and a row that was drawn for the audit, must be looked at, and so is left out.
 */
export function withSameString({ documents }: Project, address: Address, scope: Scope = 'values'): Address[] {
  const own = documents[address.document]?.extractions[address.index];
  if (!own) return [];
  const field = ({ path }: Extraction) => path && fieldOf(path);
  const addresses = [{ document: address.document, index: address.index }];
  documents.forEach((held, document) => {
    for (const index of queueOf(held, scope)) {
      const other = held.extractions[index]!;
      const isOwn = document === address.document && index === address.index;
      if (isOwn || other.extractionText !== own.extractionText || other.audited || other.versions) continue;
      if (field(other) === field(own)) addresses.push({ document, index });
    }
  });
  return addresses;
}
