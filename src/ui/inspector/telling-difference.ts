import { BiString } from '../../text/bistring.ts';
import { difference } from '../../text/difference.ts';

/** Where the words differ, marking case as well would drown that out. So case is marked only when it is all. */
export function tellingDifference(a: string, b: string): ReturnType<typeof difference> {
  const [lowerA, lowerB] = [new BiString(a).toLowerCase(), new BiString(b).toLowerCase()];
  if (lowerA.modified === lowerB.modified) return difference(a, b);
  const cutterOf = ({ original, alignment }: BiString) => {
    let [taken, start] = [0, 0];
    return (piece: string) => {
      taken += piece.length;
      return original.slice(start, (start = alignment.originalBounds(0, taken)[1]));
    };
  };
  const [cutA, cutB] = [cutterOf(lowerA), cutterOf(lowerB)];
  return difference(lowerA.modified, lowerB.modified).map((piece) => ({
    ...piece,
    a: cutA(piece.a),
    b: cutB(piece.b),
  }));
}
