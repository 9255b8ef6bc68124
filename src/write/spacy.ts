import { OffsetConverter } from '../text/units.ts';
import { countBareLosses, flatSpans, labelOf, spanOf } from './fitting.ts';
import { extraOf, jsonList, ListFrame, openObject } from './json.ts';
import type { CreateWriter } from './writer.ts';

export const createWriter: CreateWriter = () => {
  const examples = new ListFrame();
  return {
    fit: (document, losses) => countBareLosses(flatSpans(document, losses), losses),
    *write(document) {
      const converter = new OffsetConverter(document.text);
      const own = extraOf(document, 'spacy');
      yield `${examples.next()}[${JSON.stringify(document.text)},${openObject(own, 'entities')}`;
      yield* jsonList(document.extractions, (extraction) => [
        ...converter.toUnit(spanOf(extraction), 'codepoint'),
        labelOf(extraction),
      ]);
      yield '}]';
    },
    end: () => [examples.close()],
  };
};
