import { means, sameName } from '../model/field-names.ts';
import type { Json } from '../model/json.ts';
import { counted } from '../model/wording.ts';
import { examples, excerpt, shortened, type Findings } from './findings.ts';
import type { FieldReport, FieldRole, ReadingReport, ReplyReading } from './input.ts';
import type { Entry } from './content.ts';
import { isObject, isList } from './syntax/values.ts';

/** A stream of ever new keys must not fill memory. */
const MAX_FIELDS = 500;
const MAX_NAMES_SHOWN = 30;
const PREVIEW_LENGTH = 8;
/** The roles that the user can give to a field, under their names in `ReplyReading`. */
const NAMED_ROLES = {
  textField: 'text',
  quoteField: 'quote',
  classField: 'class',
  startField: 'start',
  endField: 'end',
} as const;
const SETTINGS = Object.keys(NAMED_ROLES) as (keyof typeof NAMED_ROLES)[];

/** The fields that the user gave a role. */
export function namedFields(reading: ReplyReading): string[] {
  return SETTINGS.flatMap((setting) => reading[setting] ?? []);
}

/** What became of each field of one input, so that none is left out unseen. */
export class FieldRoles {
  readonly #fields = new Map<string, FieldReport[]>();
  readonly #reading: ReplyReading;
  #unchecked = 0;

  constructor(reading: ReplyReading) {
    this.#reading = reading;
  }

  add(name: string | null | undefined, role: FieldRole, example: Json | undefined): void {
    if (name == null) return;
    if (this.has(name, role)) return;
    const known = this.#fields.get(name);
    if (this.#fields.size >= MAX_FIELDS && (role === 'checked' || role === 'attribute')) return;
    if (this.#fields.size >= 2 * MAX_FIELDS) return;
    const text = typeof example === 'string' ? example : (JSON.stringify(example) ?? '');
    this.#fields.set(name, [...(known ?? []), { name, role, example: shortened(text) }]);
  }

  has(name: string, role: FieldRole): boolean {
    return this.#fields.get(name)?.some((field) => field.role === role) ?? false;
  }

  /** Whether the user asked that this key's values are not searched for. If so, it is listed as ignored. */
  ignores(name: string | number | null, example: Json | undefined): boolean {
    if (typeof name !== 'string' || !this.#reading.ignoreFields?.some((one) => sameName(one, name)))
      return false;
    this.add(name, 'ignored', example);
    return true;
  }

  /** Lists and counts the values that are kept beside a quote without being searched for. */
  addAttributes(value: Json, name?: string): void {
    if (isList(value)) for (const item of value) this.addAttributes(item, name);
    else if (isObject(value)) {
      for (const key in value) {
        if (this.ignores(key, value[key])) continue;
        if (means('description', key)) this.add(key, 'set aside', value[key]);
        // The engine uses it to choose among repeats.
        else if (key === 'context' && typeof value[key] === 'string') this.add(key, 'attribute', value[key]);
        else this.addAttributes(value[key]!, key);
      }
    } else {
      this.add(name, 'attribute', value);
      if (typeof value === 'number' || (typeof value === 'string' && value.trim() !== '')) this.#unchecked++;
    }
  }

  /** For when all is read. `suggestsFlag` is for the command, since the app has a button for it. */
  tell(findings: Findings, suggestsFlag: boolean): void {
    const expected = [
      ...SETTINGS.map(
        (setting) =>
          [this.#reading[setting], NAMED_ROLES[setting], `take the ${NAMED_ROLES[setting]} from`] as const,
      ),
      ...(this.#reading.ignoreFields ?? []).map((name) => [name, 'ignored', 'ignore'] as const),
    ];
    for (const [name, role, purpose] of expected) {
      if (name === undefined || this.#namesOf(role).some((found) => sameName(found, name))) continue;
      findings.problem(undefined, `There is no field or column ${excerpt(name)} to ${purpose}.`);
    }
    const aside = this.#namesOf('set aside');
    if (aside.length > 0)
      findings.note(`Set aside, and not searched for: ${examples(aside, MAX_NAMES_SHOWN)}.`);
    if (!suggestsFlag || this.#unchecked === 0) return;
    const [count, names] = [counted(this.#unchecked, 'attribute'), examples(this.#namesOf('attribute'))];
    findings.note(`${count} went unchecked (${names}). --as record would check them.`);
  }

  /** Undefined when the input has no fields that could be read in another way. */
  report(entries: readonly Entry[]): ReadingReport | undefined {
    if (this.#fields.size === 0) return undefined;
    const isRecord = this.#namesOf('checked').length > 0 && entries.every(({ path }) => path !== undefined);
    const named = SETTINGS.map((setting) => [setting, this.#namesOf(NAMED_ROLES[setting])[0]]);
    const ignoreFields = this.#namesOf('ignored');
    return {
      applied: {
        as: this.#reading.as ?? (isRecord && this.#namesOf('quote').length === 0 ? 'record' : 'quotes'),
        ...Object.fromEntries(named.filter(([, name]) => name !== undefined)),
        ...(ignoreFields.length > 0 && { ignoreFields }),
      },
      fields: [...this.#fields.values()].flat(),
      preview: entries
        .slice(0, PREVIEW_LENGTH)
        .map(({ extractionText, extractionClass, path, supplied }) => ({
          extractionText: shortened(extractionText ?? supplied.join('–')),
          extractionClass,
          ...(path !== undefined && { path }),
        })),
      uncheckedAttributes: this.#unchecked,
    };
  }

  #namesOf(role: FieldRole): string[] {
    return [...this.#fields.values()].flat().flatMap((field) => (field.role === role ? field.name : []));
  }
}
