import { means } from '../../../model/field-names.ts';
import type { Json, JsonObject } from '../../../model/json.ts';
import { childPath } from '../../../model/record.ts';
import type { SheetOrigin, SheetRow } from '../../../model/sheet.ts';
import { groupBy } from '../../../text/collections.ts';
import type { Batch, ReadContext } from '../../content.ts';
import { examples, excerpt, Findings } from '../../findings.ts';
import { rowsUnder } from '../../reply/rows.ts';
import { mergedLines, savedFile, savedRow } from '../../sheet-place.ts';
import { parseLine } from '../../syntax/json-lines.ts';
import { listOf } from '../../syntax/tree.ts';
import { isList, isObject, rememberOrder, wholeNumber, type Located } from '../../syntax/values.ts';
import type { SheetDialect } from '../dialect.ts';
import { replyTo } from '../documents/plain-document.ts';
import { endsInId, isIdName, layoutOf, type ItemColumns, type Layout } from './layout.ts';

interface NumberedRow extends Located<readonly string[]> {
  /** Among the rows under the header, from 0. */
  readonly index: number;
  readonly text: string;
}

/** A few equal texts in a sheet are chance. From this share of its rows on, a row is one of a text's several records. */
const REPEATED_SHARE = 0.2;

/** A table that holds its own texts: a document a row, or an extraction a row with the text repeated. */
export const documentRows: SheetDialect = async (table, context) => {
  const layout = layoutOf(table, context);
  return (
    layout && { format: 'Table of documents', batches: await new SheetReader(layout, context).batches() }
  );
};

class SheetReader {
  readonly #layout: Layout;
  readonly #context: ReadContext;
  readonly #rows: readonly NumberedRow[];
  readonly #id: string | undefined;
  /** The columns that hold what the model said. */
  readonly #fields: readonly string[];
  #roles: (string | null)[] | undefined;
  readonly #columns: ReadonlyMap<string | undefined, number>;

  constructor(layout: Layout, context: ReadContext) {
    const { header, names, body, text, reply } = layout;
    this.#layout = layout;
    this.#context = context;
    this.#columns = new Map(names.map((name, column) => [name, column]));
    const idNames = names.filter((name, column) => name !== text && this.#mayName(header?.[column], name));
    this.#rows = this.#withTexts(header ? rowsUnder(header, body, context) : body, idNames);
    this.#id = this.#idAmong(idNames);
    const isAside = (name: string) =>
      name === this.#id || (idNames.includes(name) && isIdName(header![this.#columns.get(name)!]!));
    this.#fields = reply === undefined ? names.filter((name) => name !== text && !isAside(name)) : [reply];
  }

  async batches(): Promise<Batch[]> {
    const { item, reply } = this.#layout;
    const groups = [
      ...groupBy(this.#rows, (row) => `${this.#cell(row, this.#id).trim()}\n${row.text}`).values(),
    ];
    const isGrouped = item !== undefined || (reply === undefined && this.#areLists(groups));
    this.#tell(isGrouped);
    const batches: Batch[] = [];
    for (const rows of isGrouped ? groups : this.#rows.map((row) => [row])) {
      const [first] = rows as [NumberedRow];
      const read = await this.#read(rows, isGrouped);
      if (first.text.trim() === '' && read.entries.length > 0) {
        const message = `This row has no text in ${excerpt(this.#layout.text)}, so its values cannot be checked.`;
        this.#context.findings.problem(first.line, message);
      }
      const id = this.#cell(first, this.#id).trim() || undefined;
      batches.push({ ...read, id, text: first.text, line: first.line, extra: { sheet: this.#origin(rows) } });
    }
    return batches;
  }

  #cell({ value }: Located<readonly string[]>, name: string | undefined): string {
    return value[this.#columns.get(name) ?? -1] ?? '';
  }

  #mayName(heading: string | undefined, name: string): boolean {
    const { item, reply } = this.#layout;
    if (heading === undefined || Object.values(item ?? {}).includes(name)) return false;
    return isIdName(heading) || ((item ?? reply) !== undefined && endsInId(heading));
  }

  /** Where cells were merged, or a text was not typed twice, it stands only in the first of its rows. */
  #withTexts(rows: Layout['body'], idNames: readonly string[]): NumberedRow[] {
    const { text: column, item } = this.#layout;
    const merged = mergedLines(this.#context.place, this.#columns.get(column)!);
    let above: Layout['body'][number] | undefined;
    return rows.map((row, index) => {
      const continues = (first: typeof row) =>
        merged.has(row.line!) ||
        idNames.some(
          (name) => this.#cell(row, name) !== '' && this.#cell(row, name) === this.#cell(first, name),
        ) ||
        (item !== undefined && idNames.every((name) => this.#cell(row, name).trim() === ''));
      if (this.#cell(row, column).trim() !== '' || !above || !continues(above)) above = row;
      const first = above;
      const value = this.#layout.names.map(
        (name) => this.#cell(row, name) || (idNames.includes(name) ? this.#cell(first, name) : ''),
      );
      return { value, line: row.line, index, text: this.#cell(first, column) };
    });
  }

  /** Of the columns in which no name has two texts, the one that parts the rows least. A row's number is the last resort. */
  #idAmong(names: readonly string[]): string | undefined {
    const texts = new Set(this.#rows.map(({ text }) => text)).size;
    const candidates = names.flatMap((name) => {
      const named = this.#rows.filter((row) => this.#cell(row, name).trim() !== '');
      const groups = [...groupBy(named, (row) => this.#cell(row, name).trim()).values()];
      const isConsistent = groups.every((rows) => rows.every(({ text }) => text === rows[0]!.text));
      const numbersRows = groups.length === named.length && groups.length > texts;
      const isPosition = /^(?:column \d+|unnamed.*|row|index|idx|#)$/i.test(name);
      const partsTexts =
        this.#layout.item && numbersRows && (isPosition || /^id$/i.test(name) || !isIdName(name));
      return groups.length > 0 && isConsistent && !partsTexts
        ? { name, size: groups.length, isPosition }
        : [];
    });
    return candidates.sort((a, b) => Number(a.isPosition) - Number(b.isPosition) || a.size - b.size)[0]?.name;
  }

  /** Whether rows of one text are the items of its list. */
  #areLists(groups: readonly (readonly NumberedRow[])[]): boolean {
    const further = groups.reduce(
      (sum, rows) =>
        sum +
        (rows[0]!.text.trim()
          ? new Set(rows.map((row) => this.#fields.map((name) => this.#cell(row, name)).join('\n'))).size - 1
          : 0),
      0,
    );
    return further >= (this.#id === undefined ? this.#rows.length * REPEATED_SHARE : 1);
  }

  #tell(isGrouped: boolean): void {
    const { titles, names, text, reply } = this.#layout;
    const { fields, findings, reading } = this.#context;
    if (titles.length > 0)
      findings.note(`Left out above the table: ${examples(titles.map(({ value }) => value.join(' ')))}.`);
    if (reading.textField === undefined) {
      const unit = isGrouped ? 'Rows with the same text are one document' : 'Each row is a document';
      const replied = reply === undefined ? '' : `, and the reply from ${excerpt(reply)}`;
      findings.note(`${unit}. The text was taken from the column ${excerpt(text)}${replied}.`);
    }
    for (const name of names.filter((one) => !this.#fields.includes(one))) {
      const example = this.#rows.map((row) => this.#cell(row, name)).find((cell) => cell !== '');
      if (name === text) fields.add(name, 'text', example);
      else if (!fields.ignores(name, example)) fields.add(name, 'set aside', example);
    }
  }

  /** A reply that cannot be read is reported, and its row stays, without extractions. */
  async #read(rows: readonly NumberedRow[], isGrouped: boolean): Promise<Batch> {
    const { item, reply } = this.#layout;
    const [{ text, line }] = rows as [NumberedRow];
    try {
      if (item) return await this.#items(rows, item);
      if (reply === undefined) return await this.#records(rows, isGrouped);
      const value = this.#cell(rows[0]!, reply);
      if (value.trim() !== '') return await replyTo(text, { value, line }, this.#context);
      this.#context.findings.note(`Some rows have nothing in ${excerpt(reply)}.`);
    } catch (error) {
      this.#context.findings.refuse(line, error);
    }
    return { entries: [] };
  }

  #records(rows: readonly NumberedRow[], isGrouped: boolean): Promise<Batch> {
    const records = rows.map((row) =>
      this.#objectOf(
        row,
        this.#fields.map((name) => [name, this.#valueOf(row, name)]),
      ),
    );
    const holdsQuotes = records.some(({ value }) => Object.values(value).some(isListOfQuotes));
    const { reading } = this.#context;
    const context = {
      ...this.#context,
      reading: { ...reading, as: reading.as ?? (holdsQuotes ? undefined : ('record' as const)) },
    };
    return replyTo(rows[0]!.text, isGrouped ? listOf(records) : records[0]!, context);
  }

  /** A cell stays the text that it shows, unless that is a boolean, or JSON in a column of JSON. */
  #valueOf(row: NumberedRow, name: string): Json {
    const cell = this.#cell(row, name).trim();
    if (/^(?:true|false)$/i.test(cell)) return cell.toLowerCase() === 'true';
    if (!this.#layout.nested.includes(name) || !/^[[{]/.test(cell)) return cell;
    const findings = new Findings('');
    const values = parseLine(cell, row.line ?? 1, findings);
    return values.length === 1 && findings.problems.length === 0 ? values[0]! : cell;
  }

  async #items(
    all: readonly NumberedRow[],
    { quote, class: label, start, end }: ItemColumns,
  ): Promise<Batch> {
    const rows = all.filter((row) => this.#fields.some((name) => this.#cell(row, name).trim() !== ''));
    const items = rows.map((row) => {
      const members = this.#fields
        .map((name): [string, Json] => [name, this.#cell(row, name).trim()])
        .filter(([, cell]) => cell !== '');
      const hasPlace = [start, end].every((name) => wholeNumber(this.#cell(row, name)) !== undefined);
      // A row that lacks its quote is an extraction that cannot be found, and so is seen in the review.
      const lacksQuote = quote !== undefined && !hasPlace && this.#cell(row, quote).trim() === '';
      return this.#objectOf(row, lacksQuote ? [...members, [quote, '']] : members);
    });
    if (items.length === 0) return { entries: [] };
    const reading = {
      ...this.#context.reading,
      as: 'quotes' as const,
      quoteField: quote,
      classField: label,
      startField: start,
      endField: end,
    };
    const batch = await replyTo(all[0]!.text, listOf(items), { ...this.#context, reading });
    if (batch.entries.length !== rows.length) return batch;
    const entries = batch.entries.map((entry, index) => ({
      ...entry,
      extra: { ...entry.extra, sheet: this.#saved(rows[index]!) },
    }));
    return { ...batch, entries };
  }

  #objectOf({ line }: NumberedRow, members: readonly (readonly [string, Json])[]): Located<JsonObject> {
    const value = Object.fromEntries(members);
    rememberOrder(
      value,
      members.map(([name]) => name),
    );
    return { value, line };
  }

  #origin(rows: readonly NumberedRow[]): SheetOrigin {
    const { header, headerLine, names, text, reply, item } = this.#layout;
    const roleOf = (name: string) => {
      if (name === text) return 'text';
      if (name === reply) return 'reply';
      if (name === this.#id) return 'id';
      if (!this.#fields.includes(name)) return null;
      if (!item) return childPath('', name);
      return (
        Object.entries(item).find(([, column]) => column === name)?.[0] ??
        (means('value', name) ? 'value' : null)
      );
    };
    return {
      columns: names.map((name, column) => header?.[column] ?? name),
      roles: (this.#roles ??= names.map(roleOf)),
      rows: (item ? rows.slice(0, 1) : rows).map((row) => this.#saved(row)),
      ...savedFile(this.#context.place, headerLine),
    };
  }

  #saved({ index, value, line }: NumberedRow): SheetRow {
    const cells = value.with(this.#columns.get(this.#layout.text)!, '');
    return savedRow(index, { value: cells, line }, this.#context.place);
  }
}

function isListOfQuotes(value: Json): boolean {
  return (
    isList(value) &&
    value.some((item) => isObject(item) && Object.keys(item).some((key) => means('sureQuote', key)))
  );
}
