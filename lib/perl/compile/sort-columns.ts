// Sorting by the keys of sort-keys.ts, which are read into a column each.

import { mergeSort, type Order } from '../builtins/merge-sort.ts';
import type { Frame } from '../runtime/interpreter.ts';
import { toText } from '../values/convert.ts';
import type { Item } from '../values/counting.ts';
import { sizedList } from '../values/lists.ts';
import { plainNumberIn } from '../values/numbers.ts';
import { plainValue, type SortKey } from './sort-keys.ts';

/** From this many items on, it pays to try making one number of each row. */
const MANY_ROWS = 200;

/** A column as whole numbers from 0 to below `span`, in the same order. */
interface Ranking {
  ranks: Float64Array;
  span: number;
}

function rankIntegers(numbers: Float64Array): Ranking | undefined {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < numbers.length; i++) {
    if (!Number.isSafeInteger(numbers[i])) return undefined;
    least = Math.min(least, numbers[i]);
    most = Math.max(most, numbers[i]);
  }
  const ranks = new Float64Array(numbers.length);
  for (let i = 0; i < numbers.length; i++) ranks[i] = numbers[i] - least;
  return { ranks, span: most - least + 1 };
}

/** Only for strings that repeat, since the different ones must be sorted first. */
function rankStrings(strings: string[]): Ranking | undefined {
  const rankOf = new Map<string, number>();
  for (let i = 0; i < strings.length; i++) {
    if (rankOf.set(strings[i], 0).size * 8 > strings.length) return undefined;
  }
  [...rankOf.keys()].sort().forEach((string, rank) => rankOf.set(string, rank));
  const ranks = new Float64Array(strings.length);
  for (let i = 0; i < strings.length; i++) ranks[i] = rankOf.get(strings[i]) as number;
  return { ranks, span: rankOf.size };
}

/** One key of every item. */
class Column {
  readonly numbers: Float64Array | undefined;
  readonly strings: string[];

  constructor(
    readonly key: SortKey,
    length: number,
  ) {
    this.numbers = key.isNumeric ? new Float64Array(length) : undefined;
    this.strings = sizedList<string>(key.isNumeric ? 0 : length);
  }

  /** Gives false if some key is not plainly of the kind that is compared. */
  fill(frame: Frame, items: Item[]): boolean {
    const { numbers, strings, key } = this;
    for (let i = 0; i < items.length; i++) {
      const value = key.read(frame, plainValue(items[i]));
      if (typeof value !== 'number' && typeof value !== 'string') return false;
      if (numbers === undefined) strings[i] = toText(value);
      else numbers[i] = typeof value === 'number' ? value : (plainNumberIn(value) ?? NaN);
    }
    return !numbers?.includes(NaN);
  }
}

class RowOrder implements Order<number> {
  constructor(private readonly columns: Column[]) {}

  compare(left: number, right: number): number {
    const { columns } = this;
    for (let i = 0; i < columns.length; i++) {
      const { numbers, strings, key } = columns[i];
      if (numbers === undefined) {
        if (strings[left] !== strings[right])
          return strings[left] < strings[right] ? -key.direction : key.direction;
      } else if (numbers[left] !== numbers[right]) {
        return numbers[left] < numbers[right] ? -key.direction : key.direction;
      }
    }
    return 0;
  }
}

/** The rows in order, if each one's ranks and its place fit one double. V8 sorts those itself. */
function rankedRows(columns: Column[], length: number): number[] | undefined {
  const codes = new Float64Array(length);
  let combinations = length;
  for (const { numbers, strings, key } of columns) {
    const ranking = numbers ? rankIntegers(numbers) : rankStrings(strings);
    if (!ranking || (combinations *= ranking.span) > Number.MAX_SAFE_INTEGER) return undefined;
    const { ranks, span } = ranking;
    for (let i = 0; i < length; i++)
      codes[i] = codes[i] * span + (key.direction > 0 ? ranks[i] : span - 1 - ranks[i]);
  }
  for (let i = 0; i < length; i++) codes[i] = codes[i] * length + i;
  codes.sort();
  const rows = sizedList<number>(length);
  for (let i = 0; i < length; i++) rows[i] = (codes[i] % length) | 0;
  return rows;
}

function comparedRows(columns: Column[], length: number): number[] {
  const rows = sizedList<number>(length);
  for (let i = 0; i < length; i++) rows[i] = i;
  return mergeSort(rows, new RowOrder(columns));
}

/** The items in order, or undefined if the comparator must run after all. */
export function sortByKeys(frame: Frame, items: Item[], keys: SortKey[]): Item[] | undefined {
  const columns = keys.map((key) => new Column(key, items.length));
  if (!columns.every((column) => column.fill(frame, items))) return undefined;
  const ranked = items.length >= MANY_ROWS ? rankedRows(columns, items.length) : undefined;
  const rows = ranked ?? comparedRows(columns, items.length);
  const sorted = sizedList<Item>(items.length);
  for (let i = 0; i < items.length; i++) sorted[i] = items[rows[i]];
  return sorted;
}
