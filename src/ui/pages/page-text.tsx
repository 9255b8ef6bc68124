import { memo, type CSSProperties } from 'react';
import type { PageGeometry } from '../../model/source.ts';
import { isVertical, rangeOfPage, wordsOn, type Word } from '../../source/geometry.ts';

/** Words are measured at this size, in the font that `.page-text` has. */
const MEASURED_PIXELS = 100;
/** A font's size, against the height of its line. */
const FONT_SHARE = 0.85;

let ruler: CanvasRenderingContext2D | undefined;

function emsOf(word: string): number {
  ruler ??= Object.assign(document.createElement('canvas').getContext('2d')!, {
    font: `${MEASURED_PIXELS}px sans-serif`,
  });
  return ruler.measureText(word).width / MEASURED_PIXELS;
}

/**
 * Lengths are hundredths of the page's width, so that a zoom changes none. Spacing is cheaper than a transform. It is
 * rounded, since each size and spacing is a font of its own to the browser, and thousands of those stall its layout.
 */
function styleOf(word: Word, letters: string, ratio: number): CSSProperties {
  const [width, height] = [100 * (word.right - word.left), 100 * ratio * (word.bottom - word.top)];
  const [along, across] = isVertical(word) ? [height, width] : [width, height];
  const size = Number((across * FONT_SHARE).toPrecision(2));
  return {
    left: `${100 * word.left}%`,
    top: `${100 * word.top}%`,
    fontSize: `${size}cqw`,
    letterSpacing: `${((along / size - emsOf(letters)) / letters.length).toFixed(2)}em`,
    ...(isVertical(word) && { writingMode: 'vertical-rl' }),
  };
}

/**
 * A page's words, invisibly over their picture, for the selection and for screen readers. Like a row of the text, each
 * line's element holds exactly its slice of the source.
 */
export const PageText = memo(function PageText({ text, page }: { text: string; page: PageGeometry }) {
  const words = wordsOn(page);
  const range = rangeOfPage(page);
  const startOf = (index: number) => (index === 0 ? range.start : (words[index]?.start ?? range.end));
  const firsts = words.flatMap(({ line }, index) => (line === words[index - 1]?.line ? [] : index));
  return (
    <div className="page-text">
      {firsts.map((first, line) => {
        const after = firsts[line + 1] ?? words.length;
        return (
          <div key={first} data-start={startOf(first)} data-end={startOf(after)}>
            {words.slice(first, after).map((word, nth) => (
              <span
                key={nth}
                style={styleOf(word, text.slice(word.start, word.end), page.height / page.width)}
              >
                {text.slice(startOf(first + nth), startOf(first + nth + 1))}
              </span>
            ))}
          </div>
        );
      })}
    </div>
  );
});
