import type { Bounds } from '../text/bounds.ts';
import type { Project, ReviewDocument } from '../model/document.ts';
import { nextId, type Decision, type Extraction } from '../model/extraction.ts';

/** Where an extraction stands in a project. */
export interface Address {
  readonly document: number;
  readonly index: number;
}

export type Edit = (extraction: Extraction) => Extraction;

export function decide(decision: Decision): Edit {
  return (extraction) => ({ ...extraction, decision });
}

export function reclassify(extractionClass: string | null): Edit {
  return (extraction) => ({ ...extraction, extractionClass });
}

/** Choosing a place is a decision too. */
export function placeAt([start, end]: Bounds): Edit {
  return (extraction) => ({
    ...withProposal(extraction),
    start,
    end,
    status: 'manual',
    confidence: 1,
    reasons: [],
    decision: 'accepted',
  });
}

/** Taking the candidate that the engine chose merely accepts it. */
export function takeCandidate(bounds: Bounds): Edit {
  return (extraction) => {
    const unmoved = extraction.start === bounds[0] && extraction.end === bounds[1];
    return (unmoved ? decide('accepted') : placeAt(bounds))(extraction);
  };
}

/** It returns to the queue, to be placed elsewhere, rejected, or accepted without a place. */
export const unplace: Edit = (extraction) => {
  if (extraction.start === null) return extraction;
  return {
    ...withProposal(extraction),
    start: null,
    end: null,
    status: 'none',
    confidence: 0,
    reasons: ['not-found'],
    decision: extraction.decision === 'rejected' ? 'rejected' : null,
  };
};

function withProposal(extraction: Extraction): Extraction {
  const { start, end, status, proposed, added } = extraction;
  return proposed || added ? extraction : { ...extraction, proposed: { start, end, status } };
}

export function editAll(project: Project, addresses: readonly Address[], edit: Edit): Project {
  const documents = project.documents.slice();
  const copies = new Map<number, Extraction[]>();
  for (const { document, index } of addresses) {
    let extractions = copies.get(document);
    if (!extractions) {
      extractions = documents[document]!.extractions.slice();
      copies.set(document, extractions);
      documents[document] = { ...documents[document]!, extractions };
    }
    extractions[index] = edit(extractions[index]!);
  }
  return { ...project, documents };
}

export function withDocument(project: Project, index: number, document: ReviewDocument): Project {
  return { ...project, documents: project.documents.with(index, document) };
}

/** Appends an extraction that the model missed. */
export function addExtraction(
  document: ReviewDocument,
  [start, end]: Bounds,
  extractionClass: string | null,
): ReviewDocument {
  const extraction: Extraction = {
    id: nextId(document.extractions),
    extractionText: document.text.slice(start, end),
    extractionClass,
    attributes: {},
    start,
    end,
    status: 'manual',
    confidence: 1,
    reasons: [],
    candidates: [],
    decision: 'accepted',
    added: true,
  };
  return { ...document, extractions: [...document.extractions, extraction] };
}

/** The extraction at `address`, and every undecided one in the project with the same string. */
export function withSameString(project: Project, address: Address): Address[] {
  const own = project.documents[address.document]?.extractions[address.index];
  const addresses: Address[] = [];
  project.documents.forEach(({ extractions }, document) => {
    extractions.forEach((other, index) => {
      const alike = other.decision === null && other.extractionText === own?.extractionText;
      if (alike || other === own) addresses.push({ document, index });
    });
  });
  return addresses;
}
