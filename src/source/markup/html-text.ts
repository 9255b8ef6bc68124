/** HTML within another file, such as the body of an e-mail, as the text and the tables that its reader sees. */
import type { Span } from '../../model/placement.ts';
import type { Block } from '../blocks.ts';
import { findTables } from '../tables.ts';
import { trimmedSpan } from '../tables/cells.ts';
import { isVoid } from './elements.ts';
import { withoutTags } from './markup.ts';
import { scanMarkup, type Tag } from './tokens.ts';

export function htmlText(html: string): Block {
  const shown = `<div>${withoutHidden(html)}</div>`;
  const { modified: text, alignment } = withoutTags(shown);
  const all = findTables(shown);
  // A table that holds another, or has one row or column, lays out the page.
  const ofData = all.filter(
    ({ end, rows }, index) =>
      (all[index + 1]?.start ?? end) >= end && rows.length > 1 && rows.some((row) => row.length > 1),
  );
  let reached = 0;
  const moved = <T extends Span>(cell: T): T => {
    const { start, end } = trimmedSpan(text, ...alignment.modifiedBounds([cell.start, cell.end]));
    // An empty cell has no place of its own in the text.
    const place =
      start < end && cell.start < cell.end
        ? { start, end }
        : { start: Math.max(reached, start), end: Math.max(reached, start) };
    reached = place.end;
    return { ...cell, ...place };
  };
  const tables = ofData.map((table) => {
    const rows = table.rows.map((cells) => cells.map(moved));
    return { start: rows.flat()[0]!.start, end: reached, rows };
  });
  return { text, tables };
}

const UNSEEN_ELEMENTS = new Set(['title', 'template', 'xml']);
const HIDING_PROPERTY = /(?<![\w-])(?:display\s*:\s*none|visibility\s*:\s*hidden|opacity\s*:\s*0(?![.\d]))/i;

function isHiding(style: string): boolean {
  const isCollapsed =
    /(?<![\w-])(?:max-)?height\s*:\s*0(?![.\d])/i.test(style) && /overflow\s*:\s*hidden/i.test(style);
  return isCollapsed || HIDING_PROPERTY.test(style);
}

/** Without the elements that hide themselves, such as the line that an e-mail shows only in the inbox's list. */
function withoutHidden(html: string): string {
  let [kept, done, depth] = ['', 0, 0];
  let hidden: Tag | undefined;
  const classes = hiddenClasses(html);
  for (const tag of scanMarkup(html)) {
    if (!('name' in tag) || tag.kind === 'empty' || isVoid(tag.name)) continue;
    if (!hidden && tag.kind === 'open' && hides(tag.name, html.slice(tag.start, tag.end), classes))
      hidden = tag;
    if (tag.name !== hidden?.name || (depth += tag.kind === 'open' ? 1 : -1) > 0) continue;
    kept += html.slice(done, hidden.start);
    [done, hidden] = [tag.end, undefined];
  }
  return kept + html.slice(done);
}

/** Those that a style sheet hides by their name alone. One that another rule names too may be shown on some screens. */
function hiddenClasses(html: string): Set<string> {
  const [hidden, shown] = [new Set<string>(), new Set<string>()];
  for (const sheet of html.split(/<style\b[^<>]*>/i).slice(1)) {
    let [depth, selectors] = [0, ''];
    for (const [, before = '', brace] of sheet.split(/<\/style/i, 1)[0]!.matchAll(/([^{}]*)([{}]|$)/g)) {
      if (brace === '{') [depth, selectors] = [depth + 1, before];
      else if (brace === '}') {
        const isHidden = depth-- === 1 && isHiding(before);
        for (const [, name] of selectors.matchAll(
          isHidden ? /(?:^|,)\s*\.([\w-]+)\s*(?=,|$)/g : /\.([\w-]+)/g,
        ))
          if (isHidden) hidden.add(name!);
          else if (/display|visibility/i.test(before) && !isHiding(before)) shown.add(name!);
      }
    }
  }
  return new Set([...hidden].filter((name) => !shown.has(name)));
}

function hides(name: string, tag: string, classes: ReadonlySet<string>): boolean {
  const [, names = ''] = /\sclass\s*=\s*["']([^"']*)/i.exec(tag) ?? [];
  return (
    names.split(/\s+/).some((one) => classes.has(one)) ||
    UNSEEN_ELEMENTS.has(name) ||
    isHiding(/\sstyle\s*=\s*("[^"]*"|'[^']*')/i.exec(tag)?.[1] ?? '') ||
    /\shidden[\s=>]/i.test(tag.replace(/"[^"]*"|'[^']*'/g, ''))
  );
}
