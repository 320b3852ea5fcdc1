// Counting characters in the bytes of UTF-8.

function isContinuation(bytes: string, at: number): boolean {
  return (bytes.charCodeAt(at) & 0xc0) === 0x80;
}

export function charactersBetween(bytes: string, from: number, to: number): number {
  if (to < from) return -charactersBetween(bytes, to, from);
  let count = 0;
  for (let at = from; at < to; at++) if (!isContinuation(bytes, at)) count++;
  return count;
}

/** The offset `distance` characters on, or back. It lies outside the bytes if they run out. */
export function skipCharacters(bytes: string, from: number, distance: number): number {
  const step = Math.sign(distance);
  let at = from;
  for (let left = Math.abs(distance); left > 0 && at >= 0 && at <= bytes.length; left--) {
    do at += step;
    while (isContinuation(bytes, at));
  }
  return at;
}
