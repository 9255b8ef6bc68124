import type { Reading } from '../model/source.ts';
import { BiString } from '../text/bistring.ts';
import { LocatedString } from '../text/located-string.ts';
import { captionReading } from './captions/captions.ts';
import { hasLinks, withoutLinks, withoutTags } from './markup/markup.ts';
import { pageViews } from './pages.ts';

const CAPTIONS_START = /^\s*(?:WEBVTT(?!\S)|(?:\d+\s+)?\d+:\d\d[\d:.,]*[ \t]*-->)/;
/** An end tag, an empty element, a line break, a comment or a declaration. `a < b` and `List<T>` are none. */
const TAG_SIGN =
  /<(?:\/[\p{L}_][^\s<>]{0,99}\s?>|[A-Za-z][^<>]{0,999}\/>|(?:br|BR|p|P)>|!--|!DOCTYPE|!doctype|\?xml)/u;
const ENTITY_SIGN = /&(?:[A-Za-z][A-Za-z\d]{1,31}|#\d{1,7}|#[xX][\dA-Fa-f]{1,6});/;

/** Null for plain prose, which costs a few scans for a character or two. */
export function readingOf(text: string): Reading | null {
  if (CAPTIONS_START.test(text)) {
    const captions = captionReading(text);
    if (captions) return captions;
  }
  // A printed page may well show markup, as a manual does, and its reader sees the tags.
  if (text.includes('\f')) {
    const views = pageViews(text);
    if (views.length > 0) return { kind: 'pages', views };
  }
  const hasTags =
    (text.includes('<') && TAG_SIGN.test(text)) || (text.includes('&') && ENTITY_SIGN.test(text));
  if (!hasTags && !hasLinks(text)) return null;
  const seen = withoutLinks(hasTags ? withoutTags(text) : new BiString(text));
  return seen.modified === text ? null : { kind: 'markup', views: [LocatedString.fromBiString(seen)] };
}
