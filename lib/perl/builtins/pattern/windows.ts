// Matching against a mapped file that is too large to hold as one string: one window at a time.
// A match is found wherever it lies, provided that what decides it spans no more than OVERLAP.

import type { Match } from '../../regex/match.ts';
import type { Regex } from '../../regex/regex.ts';
import type { ByteStore } from '../../values/byte-buffer.ts';
import type { Scalar } from '../../values/scalar.ts';

const LARGEST_WHOLE = 32 << 20;
/** Windows start small, for the sake of a loop of /g matches, and grow. */
const FIRST_WINDOW = 16 << 10;
const WINDOW = 4 << 20;
const OVERLAP = 1 << 20;
/** Kept on either side of a match, so that assertions never take a window's edge for the end. */
const MARGIN = 1024;

/** The bytes behind a scalar, if they must be searched by windows. */
export function largeStore(subject: Scalar): ByteStore | undefined {
  const store = subject.magic?.bytes;
  return store !== undefined && store.length > LARGEST_WHOLE ? store : undefined;
}

/** As `Regex.search`. The match's offsets count from its `window`. */
export function searchWindows(
  regex: Regex,
  store: ByteStore,
  from: number,
  pos: number,
  minEnd: number,
): Match | null {
  const anchored = regex.anchoredAtStart || regex.tree.usesPos;
  if (regex.tree.usesPos) from = pos;
  for (let size = FIRST_WINDOW; ;) {
    const base = Math.max(0, from - MARGIN);
    const end = Math.min(store.length, from + size);
    const text = store.read(base, end);
    const match = regex.search(
      text,
      false,
      from - base,
      Math.max(pos - base, -1),
      minEnd - base,
      undefined,
    );
    if (match !== null && (end === store.length || match.end < text.length - MARGIN)) {
      const { offsets, lastParen, lastClosed } = match;
      match.details = { offsets, lastParen, lastClosed, window: { store, base } };
      return match;
    }
    if (end === store.length) return null;
    // The place from which nothing is settled yet.
    const unsettled = Math.min(match === null ? end : base + match.start, end - OVERLAP);
    if (size < WINDOW || unsettled <= from) size *= 4;
    else if (anchored) return null;
    else from = unsettled;
  }
}
