import { die, hasWide, toText, type Value } from '../../perl/api/index.ts';

/** An argument that has to be bytes. */
export function bytesArgument(value: Value): string {
  if (typeof value === 'string') return value;
  const text = toText(value);
  return hasWide(text) ? die('Wide character in subroutine entry') : text;
}
