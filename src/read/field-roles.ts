import type { DraftExtraction } from '../model/extraction.ts';
import { means, sameName } from '../model/field-names.ts';
import type { Json } from '../model/json.ts';
import { counted } from '../model/wording.ts';
import { examples, excerpt, shortened, type Findings } from './findings.ts';
import type { FieldReport, FieldRole, ReadingReport, ReplyReading } from './input.ts';
import type { TreeNode } from './syntax/tree.ts';
import { isObject, isList } from './syntax/values.ts';

/** A stream of ever new keys must not fill memory. */
const MAX_FIELDS = 500;
/** With more parents than this, those are data and no fields, as in `{"aspirin": {"dose": …}, …}`. */
const MAX_PARENTS = 8;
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
  return SETTINGS.map((setting) => reading[setting]).filter((name) => name !== undefined);
}

/** An extraction, or offsets that are still without their quote. */
type Previewed = Pick<DraftExtraction, 'extractionClass' | 'path' | 'supplied'> & {
  readonly extractionText: string | null;
};

/** With the keys above it, such as `vendor.name`. */
function fullNameOf({ key, parent }: TreeNode): string {
  const above = parent ? fullNameOf(parent) : '';
  return typeof key !== 'string' ? above : above ? `${above}.${key}` : key;
}

/** What became of each field of one input, so that none is left out unseen. */
export class FieldRoles {
  /** By key. A record's values are told apart by the keys above them too. */
  readonly #fields = new Map<string, (FieldReport & { readonly fullName: string })[]>();
  /** The names to ignore that some field has. */
  readonly #ignored = new Set<string>();
  #lines: ReadingReport['lines'];
  readonly #reading: ReplyReading;
  #unchecked = 0;

  constructor(reading: ReplyReading) {
    this.#reading = reading;
  }

  add(name: string | null | undefined, role: FieldRole, example: Json | undefined, node?: TreeNode): void {
    if (name == null) return;
    const known = this.#fields.get(name) ?? [];
    const fullName = node && known.length <= MAX_PARENTS ? fullNameOf(node) : undefined;
    if (known.some((field) => field.role === role && (fullName ?? field.fullName) === field.fullName)) return;
    if (this.#fields.size >= MAX_FIELDS && (role === 'checked' || role === 'attribute')) return;
    if (this.#fields.size >= 2 * MAX_FIELDS) return;
    const text = typeof example === 'string' ? example : (JSON.stringify(example) ?? '');
    this.#fields.set(name, [...known, { name, fullName: fullName ?? '', role, example: shortened(text) }]);
  }

  has(name: string, role: FieldRole): boolean {
    return this.#fields.get(name)?.some((field) => field.role === role) ?? false;
  }

  /**
   * Whether the user asked that this key's values are not searched for: all of them, or with `vendor.name` those under
   * one parent. If so, it is listed as ignored.
   */
  ignores(name: string | number | null, example: Json | undefined, node?: TreeNode): boolean {
    const { ignoreFields = [] } = this.#reading;
    if (typeof name !== 'string' || ignoreFields.length === 0) return false;
    const fullName = node ? `.${fullNameOf(node)}`.toLowerCase() : '';
    const asked = ignoreFields.filter(
      (one) => sameName(one, name) || fullName.endsWith(`.${one.replaceAll('[]', '').toLowerCase()}`),
    );
    for (const one of asked) this.#ignored.add(one);
    if (asked.length > 0) this.add(name, 'ignored', example, node);
    return asked.length > 0;
  }

  /** The lines of a plain list could each be one quote, or be cut at `separator`. */
  offerLines(separator: string, applied: 'whole' | 'split'): void {
    if (applied === 'split' || !this.#lines) this.#lines = { separator, applied };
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
      if (name === undefined || (role === 'ignored' && this.#ignored.has(name))) continue;
      if (this.#namesOf(role).some((found) => sameName(found, name))) continue;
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
  report(entries: readonly Previewed[]): ReadingReport | undefined {
    if (this.#fields.size === 0 && !this.#lines) return undefined;
    const isRecord = this.#namesOf('checked').length > 0 && entries.every(({ path }) => path !== undefined);
    const named = SETTINGS.map((setting) => [setting, this.#namesOf(NAMED_ROLES[setting])[0]]);
    const fields = [...this.#fields.values()].flatMap(distinguished);
    const ignoreFields = fields.flatMap(({ name, role }) => (role === 'ignored' ? name : []));
    return {
      applied: {
        as: this.#reading.as ?? (isRecord && this.#namesOf('quote').length === 0 ? 'record' : 'quotes'),
        ...Object.fromEntries(named.filter(([, name]) => name !== undefined)),
        ...(ignoreFields.length > 0 && { ignoreFields }),
      },
      fields,
      ...(this.#lines && { lines: this.#lines }),
      preview: entries
        .slice(0, PREVIEW_LENGTH)
        .map(({ extractionText, extractionClass, path, supplied }) => ({
          extractionText: shortened(extractionText ?? supplied!.join('–')),
          extractionClass,
          ...(path !== undefined && { path }),
        })),
      uncheckedAttributes: this.#unchecked,
    };
  }

  #namesOf(role: FieldRole): string[] {
    return [...this.#fields.keys()].filter((name) => this.has(name, role));
  }
}

/** The uses of one key. It goes by its full names only where it stands under several parents. */
function distinguished(uses: readonly (FieldReport & { readonly fullName: string })[]): FieldReport[] {
  const { size } = new Set(uses.map(({ fullName }) => fullName).filter(Boolean));
  const named = uses.map(({ fullName, ...field }) =>
    size > 1 && size <= MAX_PARENTS && fullName ? { ...field, name: fullName } : field,
  );
  return named.filter(
    (one, at) => named.findIndex(({ name, role }) => name === one.name && role === one.role) === at,
  );
}
