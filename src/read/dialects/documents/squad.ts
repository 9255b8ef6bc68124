import type { Json, JsonObject } from '../../../model/json.ts';
import type { Batch, ReadContext } from '../../content.ts';
import {
  extraOf,
  isList,
  isObject,
  itemsOf,
  listOr,
  objectOr,
  omit,
  textAt,
  wholeNumber,
  type Located,
} from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';
import { SpanList } from './spans.ts';

/** Questions whose answers stand in a context: nested as SQuAD has them, or a question a row as Hugging Face does. */
export const squad: DocumentDialect = {
  name: 'SQuAD',
  recognises: (value) =>
    isParagraph(value) ||
    childrenOf(value).some((child) => isParagraph(child) || childrenOf(child).some(isParagraph)),
  read: (document, context) => paragraphsOf(document, {}, context),
};

/** The articles of a file, or the paragraphs of an article. */
function childrenOf(value: Json): readonly Json[] {
  return listOr(objectOr(value).paragraphs ?? objectOr(value).data);
}

function isParagraph(value: Json): boolean {
  if (!isObject(value) || typeof value.context !== 'string') return false;
  const { qas, question, answers } = value;
  const hasStarts =
    'answer_start' in objectOr(answers) || listOr(answers).every((one) => 'answer_start' in objectOr(one));
  return (
    isList(qas) ||
    (typeof question === 'string' &&
      answers != null &&
      typeof answers === 'object' &&
      hasStarts &&
      (isList(answers) || 'answer_start' in objectOr(answers)))
  );
}

function paragraphsOf({ value, line }: Located, about: JsonObject, context: ReadContext): Batch[] {
  const object = objectOr(value);
  const inherited = object.title === undefined ? about : { title: object.title };
  if (typeof object.context === 'string') return [batchOf(object, inherited, line, context)];
  if (!isList(object.paragraphs ?? object.data))
    context.findings.problem(line, 'A paragraph was skipped: it has no “context”.');
  return itemsOf(childrenOf(value), line).flatMap((child) => paragraphsOf(child, inherited, context));
}

function batchOf(
  paragraph: JsonObject,
  about: JsonObject,
  line: Located['line'],
  { findings }: ReadContext,
): Batch {
  const spans = new SpanList(findings);
  const questions = isList(paragraph.qas) ? itemsOf(paragraph.qas, line) : [{ value: paragraph, line }];
  for (const written of questions) {
    const asked = objectOr(written.value);
    const id = textAt(asked, 'id') ?? textAt(asked, 'qid');
    const attributes = { question: asked.question ?? null, ...(id !== undefined && { question_id: id }) };
    // Several people answered each question, and mostly alike.
    const answers = new Map(answersOf(asked).map((answer) => [`${answer.start} ${answer.quote}`, answer]));
    if (answers.size === 0) findings.note('Questions without an answer in their context were left out.');
    for (const { quote, start } of answers.values()) {
      const end = start === undefined || !quote ? undefined : start + [...quote].length;
      spans.add({ start, end, quote, extractionClass: null, attributes }, written);
    }
  }
  const rest = omit(paragraph, ['context', 'qas', 'question', 'answers', 'id', 'document_id']);
  const id = textAt(paragraph, 'document_id') ?? textAt(paragraph, 'id');
  return {
    id,
    text: paragraph.context as string,
    ...spans.batch,
    line,
    ...extraOf('squad', { ...about, ...rest }),
  };
}

function answersOf({
  answers,
  detected_answers: detected,
}: JsonObject): { quote?: string; start?: number }[] {
  const answerOf = (text: Json | undefined, start: Json | undefined) => ({
    quote: textAt({ text: text ?? null }, 'text'),
    start: wholeNumber(start),
  });
  // MRQA lists every place at which an answer stands.
  if (isList(detected))
    return detected
      .map(objectOr)
      .flatMap(({ text, char_spans }) => listOr(char_spans).map((span) => answerOf(text, listOr(span)[0])));
  if (isList(answers))
    return answers.map((one) =>
      isObject(one) ? answerOf(one.text, one.answer_start) : answerOf(one, undefined),
    );
  const [texts, starts] = [objectOr(answers).text ?? [], objectOr(answers).answer_start].map((column) =>
    isList(column) ? column : [column],
  );
  return texts!.map((text, index) => answerOf(text, starts![index])).filter(({ quote }) => quote !== '');
}
