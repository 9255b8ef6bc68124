import type { Json } from '../../model/json.ts';

// What Python prints for values that are no literals.

/** Types that only wrap the value in their brackets: `np.float32(0.9)`, `tensor([1, 2], device='cpu')`. */
const WRAPPER =
  /^(?:(?:np|numpy|torch)\.\w+|array|tensor|Decimal|UUID|Timestamp|\w*Path|\w*Url|set|frozenset|list|tuple)$/;
const DATE = /^(?:datetime\.)?(?:datetime|date)$/;

/** `<FinishReason.STOP: 'STOP'>`, up to its value. */
export const ENUM_MEMBER = /<\w+(?:\.\w+)+: (?=['"\d-])/y;
/** An object that prints none of its content. */
export const OPAQUE = /<(?:dict len=\d+|class '[\w.]+'|[\w.]+ object at 0x[\da-fA-F]+)>/y;
/** Google's SDK prints only the beginning of long and deep data. */
export const ELISION = /<\.\.\. [^<>\n]{1,60} \.\.\.>/y;
/** What follows a wrapper's value and says how it is stored, up to the closing bracket. */
export const STORAGE =
  /(?:,\s*(?:dtype|device|grad_fn|requires_grad|shape|tz|tzinfo|fold)=(?:[^()]|\([^()]{0,200}\)){1,300})(?=\))/y;

/** Whether `name(…)` stands for a plain value, whose arguments have no names. */
export function isPlainValue(name: string): boolean {
  return WRAPPER.test(name) || DATE.test(name);
}

/** The value of a call whose arguments have no names. Any other than a wrapper or a date is a named tuple. */
export function valueOfCall(name: string, values: Json[]): Json {
  if (!DATE.test(name)) return isPlainValue(name) ? (values[0] ?? []) : values;
  const [year, month, day, ...time] = values.map((part) => String(part).padStart(2, '0'));
  const isMidnight = time.every((part) => part === '00');
  return `${year}-${month}-${day}${isMidnight ? '' : `T${time.slice(0, 3).join(':')}`}`;
}
