// A stable sort. V8's own cannot serve: it moves undefined to the end without asking the comparator.

const INSERTION_LENGTH = 6;

/** Sorts `list` in place, and gives it back. */
export function mergeSort<T>(list: T[], compare: (left: T, right: T) => number): T[] {
  sortRange(list, list.slice(0, (list.length + 1) >> 1), 0, list.length, compare);
  return list;
}

function sortRange<T>(
  list: T[],
  spare: T[],
  from: number,
  to: number,
  compare: (left: T, right: T) => number,
): void {
  if (to - from <= INSERTION_LENGTH) {
    for (let next = from + 1; next < to; next++) {
      const item = list[next];
      let at = next;
      for (; at > from && compare(list[at - 1], item) > 0; at--) list[at] = list[at - 1];
      list[at] = item;
    }
    return;
  }
  const middle = (from + to) >> 1;
  sortRange(list, spare, from, middle, compare);
  sortRange(list, spare, middle, to, compare);
  if (compare(list[middle - 1], list[middle]) <= 0) return;
  const count = middle - from;
  for (let i = 0; i < count; i++) spare[i] = list[from + i];
  let left = 0;
  let right = middle;
  let at = from;
  while (left < count && right < to) {
    list[at++] = compare(spare[left], list[right]) > 0 ? list[right++] : spare[left++];
  }
  while (left < count) list[at++] = spare[left++];
}
