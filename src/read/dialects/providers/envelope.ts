import type { Json, JsonObject } from '../../../model/json.ts';
import type { Bounds } from '../../../text/bounds.ts';
import { excerpt } from '../../findings.ts';
import { isObject, listOr } from '../../syntax/values.ts';

/** What a response says, in the same terms for every provider. A block of one, or an event of a stream, says a part. */
export interface Envelope {
  /** The document's name, such as a batch request's `custom_id`. */
  readonly id?: string | undefined;
  /** What was stored beside the response. It may name or hold the source. */
  readonly request?: JsonObject;
  readonly text?: string | undefined;
  readonly calls?: readonly ToolCall[];
  readonly citations?: readonly Citation[];
  /** What the response holds that is not its answer, in words that follow "Left out:". */
  readonly leftOut?: readonly string[];
  /** Why the model stopped, in the provider's own word. */
  readonly stop?: string | undefined;
  readonly refusal?: string | undefined;
  readonly error?: string | undefined;
  /** The text so far stands before a tool that the provider ran, or in an earlier message. */
  readonly endsTurn?: boolean;
  /**
   * Its part in a stream. What is `unfinished` has the shape of a whole response, and is one when it stands alone. A
   * `summary` repeats all that came before it.
   */
  readonly event?: 'first' | 'next' | 'unfinished' | 'summary' | undefined;
  /** A record could have this shape too, so it counts only alone or among sure responses. */
  readonly isGuess?: boolean;
}

export interface ToolCall {
  readonly input: Json;
  /** In a stream, the pieces of one call have one index. */
  readonly index?: Json | undefined;
  /** It counts only if an earlier event began a call at this index, and not a tool of the provider's own. */
  readonly continues?: boolean;
}

export interface Citation {
  readonly quote: string;
  readonly title: string | undefined;
  readonly documentIndex?: number | undefined;
  readonly bounds?: Bounds | undefined;
  readonly page?: number | undefined;
}

export const REASONING: Envelope = { leftOut: ['the model’s reasoning'] };
export const FURTHER_ANSWERS: Envelope = { leftOut: ['every answer but the first'] };

/** One sentence, such as "Let me look that up." */
const ANNOUNCEMENT = /^[^\n[{]*[.:…]$/;

/** The parts of one response, in their order, as a whole. */
export function merged(parts: readonly Envelope[]): Envelope {
  const calls: { input: Json }[] = [];
  const begun = new Map<Json | undefined, { input: Json }>();
  const leftOut = new Set(parts.flatMap((part) => part.leftOut ?? []));
  let text = '';
  for (const part of parts) {
    if (part.endsTurn && ANNOUNCEMENT.test(text.trim())) {
      leftOut.add(`the remark ${excerpt(text)}`);
      text = '';
    }
    text += (part.endsTurn && text ? '\n' : '') + (part.text ?? '');
    for (const { input, index, continues } of part.calls ?? []) {
      const earlier = begun.get(index);
      if (earlier && typeof input === 'string')
        earlier.input = (typeof earlier.input === 'string' ? earlier.input : '') + input;
      else if (!continues) {
        calls.push({ input });
        if (index !== undefined) begun.set(index, calls.at(-1)!);
      }
    }
  }
  return {
    text,
    calls,
    citations: parts.flatMap((part) => part.citations ?? []),
    leftOut: [...leftOut],
    refusal: parts.map((part) => part.refusal ?? '').join('') || undefined,
    stop: parts.find((part) => part.stop)?.stop,
    error: parts.find((part) => part.error)?.error,
  };
}

/** The value at a path of names in snake case, each of which may be written in camel case. Null counts as absent. */
export function at(value: Json | undefined, ...path: string[]): Json | undefined {
  for (const name of path) {
    if (!isObject(value)) return undefined;
    value = value[name] ?? value[inCamelCase(name)];
  }
  return value ?? undefined;
}

/** Whether it has the field at all, even as null. */
export function has(object: JsonObject, name: string): boolean {
  return name in object || inCamelCase(name) in object;
}

const camelCases = new Map<string, string>();

function inCamelCase(name: string): string {
  if (!camelCases.has(name))
    camelCases.set(
      name,
      name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
    );
  return camelCases.get(name)!;
}

export function stringAt(value: Json | undefined, ...path: string[]): string | undefined {
  const found = at(value, ...path);
  return typeof found === 'string' ? found : undefined;
}

export function objectsAt(value: Json | undefined, ...path: string[]): JsonObject[] {
  return listOr(at(value, ...path)).filter(isObject);
}
