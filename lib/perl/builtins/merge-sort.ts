// A stable sort. V8's own cannot serve: it moves undefined to the end without asking the
// comparator. On short lists this one asks the same questions as perl's, which a comparator can
// observe.

/** From this length on, it first looks whether two runs are in order already. */
const LONG_RUN = 16;

/** An object, since V8 keeps throwing away code that is given a new function for each sort. */
export interface Order<T> {
  compare(left: T, right: T): number;
}

/** Sorts `list` in place, and gives it back. */
export function mergeSort<T>(list: T[], order: Order<T>): T[] {
  for (let at = 1; at < list.length; at += 2) {
    const first = list[at - 1];
    if (order.compare(first, list[at]) > 0) {
      list[at - 1] = list[at];
      list[at] = first;
    }
  }
  if (list.length > 2)
    sortPairs(list, list.slice(0, (list.length >> 1) + 2), 0, list.length, order);
  return list;
}

/** Sorts a range that consists of sorted pairs. */
function sortPairs<T>(list: T[], spare: T[], from: number, to: number, order: Order<T>): void {
  const middle = from + ((to - from + 3) >> 2) * 2;
  if (middle - from > 2) sortPairs(list, spare, from, middle, order);
  if (to - middle > 2) sortPairs(list, spare, middle, to, order);
  if (to - from > LONG_RUN && order.compare(list[middle - 1], list[middle]) <= 0) return;
  const count = middle - from;
  for (let i = 0; i < count; i++) spare[i] = list[from + i];
  let left = 0;
  let right = middle;
  let at = from;
  // Whichever head loses is compared with the other run's items until it wins.
  let loser: 'left' | 'right' | undefined;
  while (left < count && right < to) {
    const leftWins =
      loser === 'right'
        ? order.compare(list[right], spare[left]) >= 0
        : order.compare(spare[left], list[right]) <= 0;
    list[at++] = leftWins ? spare[left++] : list[right++];
    const newLoser = leftWins ? 'right' : 'left';
    loser = loser === undefined || loser === newLoser ? newLoser : undefined;
  }
  while (left < count) list[at++] = spare[left++];
}
