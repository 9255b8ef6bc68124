import type { Findings } from '../findings.ts';
import type { Passage } from './reply.ts';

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

export function hasChatMarkers(text: string): boolean {
  return AT_LINE_START.test(text) || AT_END.test(text.slice(-4000)) || BARE_CHANNELS.test(text);
}

/** What the model answered, on the lines where it stood. Markers inside the strings of data are a part of those. */
export function withoutChatMarkers(passage: Passage, findings: Findings): Passage {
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
