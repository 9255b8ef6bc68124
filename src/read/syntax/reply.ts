// What stands around a model's answer: its reasoning, code fences with talk between them, and a chat template's tokens.

import type { Findings } from '../findings.ts';
import { LINE_END } from './json-lines.ts';

/** A stretch of an input that is written in one syntax. */
export interface Passage {
  readonly text: string;
  readonly firstLine: number;
  /** What a code fence or the file's extension says that it is. */
  readonly language?: string;
  /** Its lines are those of the user's file, and not those of a string or a code block in it. */
  readonly isFile?: boolean;
}

const THINKING_START = /^\s*<(?:think|thinking|reasoning|thought|scratchpad)>/i;
const THINKING_END = /<\/(?:think|thinking|reasoning|thought|scratchpad)>/i;
/** Some servers put the opening tag in the prompt, so that the reply has only the closing one. */
const LONE_THINKING_END = /(?:^|\n)[^\n"']*<\/think>/;
/** Server-sent events, perhaps under their HTTP headers. */
export const EVENT_STREAM = /^\s*(?:(?:HTTP\/|[\w-]*:)[^\r\n{]{0,500}[\r\n]\s*){0,50}data: ?\{/;
const FENCE_START = /^(|[^`"]{0,200}[:.!] )[ \t]*(`{3,}|~{3,})[ \t]*([a-z][\w-]*)?[ \t]*([[{].*)?$/i;

/** What a model answered: its code blocks where it has any, and never its reasoning. */
export function passagesOf(whole: Passage, findings: Findings): Passage[] {
  const answer = withoutThinking(withoutChatMarkers(whole, findings), findings);
  if (!/```|~~~/.test(answer.text) || /^\s*[[{]/.test(answer.text)) return [answer];
  const { blocks, remarks } = splitAtFences(answer);
  if (blocks.length === 0) return [answer];
  findings.noteRemarks(remarks.filter((remark) => remark.trim() !== ''));
  return blocks;
}

export function opensAsReply(text: string): boolean {
  return (
    THINKING_START.test(text) ||
    EVENT_STREAM.test(text) ||
    /^\s*```/.test(text) ||
    hasChatMarkers(text.trim().slice(0, 50)) ||
    hasChatMarkers(text.slice(-50))
  );
}

function withoutThinking(passage: Passage, findings: Findings): Passage {
  const { text, firstLine } = passage;
  const isOpened = THINKING_START.test(text);
  const end = (isOpened ? THINKING_END : LONE_THINKING_END).exec(text);
  if (!end && !isOpened) return passage;
  if (!end) {
    findings.problem(firstLine, 'The reply is cut off inside the model’s reasoning, before any answer.');
    return { text: '', firstLine };
  }
  findings.note('The model’s reasoning was left out.');
  const start = end.index + end[0].length;
  if (text.slice(start).trim() === '')
    findings.problem(firstLine, 'The reply holds no answer, only the model’s reasoning.');
  const skipped = text.slice(0, start).split(LINE_END).length - 1;
  return { ...passage, text: text.slice(start), firstLine: firstLine + skipped };
}

function splitAtFences({ text, firstLine }: Passage) {
  const blocks: Passage[] = [];
  const remarks: string[] = [];
  const lines = text.split(LINE_END);
  for (let index = 0; index < lines.length; index++) {
    const [, before = lines[index]!, fence, language = '', rest = ''] = FENCE_START.exec(lines[index]!) ?? [];
    remarks.push(before);
    if (fence === undefined) continue;
    const start = index;
    const body = [rest];
    while (!body.at(-1)!.trimEnd().endsWith(fence) && index + 1 < lines.length) body.push(lines[++index]!);
    const inner = body.join('\n').trimEnd();
    const code = inner.endsWith(fence) ? inner.slice(0, -fence.length) : inner;
    if (code.trim() !== '')
      blocks.push({ text: code, firstLine: firstLine + start, language: language.toLowerCase() });
  }
  return { blocks, remarks };
}

/** A chat template's special tokens: `<|im_end|>`, DeepSeek's `<｜Assistant｜>`, Gemma's turns and Mistral's brackets. */
const MARKER = String.raw`<[|｜][\w▁]{1,40}[|｜]>|<(?:(?:start|end)_of_turn|bos|eos)>|\[/?(?:INST|THINK|SYSTEM_PROMPT)\]|\[TOOL_CALLS\]|^<s>(?= ?(?:\[|<\|))|</s>(?=\s*$)(?<!<s>[^]{0,2000})`;
/** With the words that belong to it: the role after `<|im_start|>`, the channel after `<|channel|>`. */
const TOKEN = new RegExp(
  String.raw`(?:<\|(?:im_start|start|start_header_id|start_of_role|header_start|channel|constrain)\|>|<start_of_turn>) ?\w*(?: to=[\w.]+(?: json| code)?)?|${MARKER}|</s>(?<=\[/INST\][^]{0,20000})`,
  'g',
);
const AT_LINE_START = new RegExp(`(?:^|[\r\n])[ \t]*(?:${MARKER})`);
const AT_END = new RegExp(String.raw`(?:${MARKER})\s*$`);
/** Harmony's channels when a decoder has dropped the special tokens. */
const BARE_CHANNELS = /^\s*analysis[^]*?assistantfinal/;

/** What follows each token, until the next one that says otherwise. */
const SECTIONS: readonly (readonly [token: RegExp, section: Section])[] = [
  [/channel\|> ?commentary to=|to=functions/i, 'answer'],
  [/channel\|> ?(?:analysis|commentary)|\[THINK\]|START_THINKING|begin_of_thought/i, 'reasoning'],
  [/user|system|developer|ipython|> ?(?:tool|functions)\b|\[INST\]/i, 'prompt'],
  [/assistant|model|chatbot|final|\[\/(?:INST|THINK)\]|END_THINKING|end_of_thought/i, 'answer'],
];

type Section = 'prompt' | 'reasoning' | 'answer';

function hasChatMarkers(text: string): boolean {
  return AT_LINE_START.test(text) || AT_END.test(text.slice(-4000)) || BARE_CHANNELS.test(text);
}

/** What the model answered, on the lines where it stood. Markers inside the strings of data are a part of those. */
function withoutChatMarkers(passage: Passage, findings: Findings): Passage {
  if (!hasChatMarkers(passage.text)) return passage;
  const text = passage.text.replace(BARE_CHANNELS, (head) => `[THINK]${head}[/THINK]`);
  const kept: string[] = [];
  const seen = new Set<Section>();
  let [section, from]: [Section, number] = ['answer', 0];
  const take = (end: number) => {
    const part = text.slice(from, end);
    if (part.trim() !== '') seen.add(section);
    kept.push(section === 'answer' ? part : part.replace(/[^\r\n]+/g, ''));
  };
  const isQuoted = quotedTest(text);
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (section === 'answer' && isQuoted(from, index)) continue;
    take(index);
    section = SECTIONS.find(([pattern]) => pattern.test(token))?.[1] ?? section;
    from = index + token.length;
  }
  take(text.length);
  findings.note('The chat template’s markers were left out.');
  if (seen.has('prompt')) findings.note('The messages to the model were left out.');
  if (seen.has('reasoning')) findings.note('The model’s reasoning was left out.');
  if (!seen.has('answer')) {
    const rest = seen.has('reasoning') ? 'the model’s reasoning' : 'the chat’s markers and prompts';
    findings.problem(passage.firstLine, `The reply holds no answer, only ${rest}. It may be cut off.`);
  }
  return { ...passage, text: kept.join('') };
}

/** Tells whether data that begins at `from` has a string open at `to`. Each character is looked at once. */
function quotedTest(text: string): (from: number, to: number) => boolean {
  let [start, position, isOpen] = [-1, 0, false];
  let isData = false;
  return (from, to) => {
    if (from !== start)
      [start, position, isOpen, isData] = [
        from,
        from,
        false,
        /^\s*(?:[[{]|```)/.test(text.slice(from, from + 99)),
      ];
    for (; position < to; position++) {
      if (text[position] === '\\') position++;
      else if (text[position] === '"') isOpen = !isOpen;
      else if (text[position] === '\n') isOpen = false;
    }
    return isData && isOpen && /^[^\n"]*"/.test(text.slice(to, to + 2000));
  };
}
