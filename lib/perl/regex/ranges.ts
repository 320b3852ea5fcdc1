// Sets of code points, as inversion lists: the sorted points at which membership flips, starting
// from "out". [48, 58] is the ASCII digits; a list of odd length runs on to infinity.

export type Ranges = readonly number[];

export const NOTHING: Ranges = [];
export const EVERYTHING: Ranges = [0];

/** The code points from `first` to `last`, both included. */
export function span(first: number, last: number = first): Ranges {
  if (last === Infinity) return [first];
  // Beyond 2**53 adding one changes nothing, and the set must not come out empty.
  return [first, last + 1 > last ? last + 1 : last * (1 + Number.EPSILON)];
}

/** How many of the flip points are at or below `codePoint`. */
export function flipsUpTo(ranges: Ranges, codePoint: number): number {
  let low = 0;
  let high = ranges.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[middle] <= codePoint) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function contains(ranges: Ranges, codePoint: number): boolean {
  return (flipsUpTo(ranges, codePoint) & 1) === 1;
}

export function invert(ranges: Ranges): Ranges {
  return ranges[0] === 0 ? ranges.slice(1) : [0].concat(ranges);
}

/** Bit `2 * inLeft + inRight` of `truthTable` says whether such a point belongs to the result. */
function combine(left: Ranges, right: Ranges, truthTable: number): Ranges {
  const result: number[] = [];
  let i = 0;
  let j = 0;
  while (i < left.length || j < right.length) {
    const point =
      j === right.length || (i < left.length && left[i] < right[j]) ? left[i] : right[j];
    if (i < left.length && left[i] === point) i++;
    if (j < right.length && right[j] === point) j++;
    const inside = (truthTable >> (2 * (i & 1) + (j & 1))) & 1;
    if (inside !== (result.length & 1)) result.push(point);
  }
  return result;
}

export function union(left: Ranges, right: Ranges): Ranges {
  if (left.length === 0) return right;
  return right.length === 0 ? left : combine(left, right, 0b1110);
}

export function intersection(left: Ranges, right: Ranges): Ranges {
  return combine(left, right, 0b1000);
}

export function difference(left: Ranges, right: Ranges): Ranges {
  return combine(left, right, 0b0100);
}

export function symmetricDifference(left: Ranges, right: Ranges): Ranges {
  return combine(left, right, 0b0110);
}

export function overlaps(left: Ranges, right: Ranges): boolean {
  return intersection(left, right).length > 0;
}

/** Merges by halves, so that many small sets do not take quadratic time. */
export function unionOf(sets: readonly Ranges[]): Ranges {
  if (sets.length <= 1) return sets[0] ?? NOTHING;
  const half = sets.length >> 1;
  return union(unionOf(sets.slice(0, half)), unionOf(sets.slice(half)));
}

export function rangesOf(codePoints: readonly number[]): Ranges {
  return unionOf(codePoints.map((codePoint) => span(codePoint)));
}

/** The only member of a set that has exactly one. */
export function soleMember(ranges: Ranges): number | undefined {
  return ranges.length === 2 && ranges[1] === ranges[0] + 1 ? ranges[0] : undefined;
}

/** Membership of the first 256 code points, for the inner loops. */
export function byteTable(ranges: Ranges): Uint8Array {
  const table = new Uint8Array(256);
  for (let i = 0; i < ranges.length && ranges[i] < 256; i += 2) {
    table.fill(1, ranges[i], ranges[i + 1] ?? 256);
  }
  return table;
}
