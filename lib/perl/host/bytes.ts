// Perl sees the operating system's strings as bytes, and Node sees them as UTF-8.

export function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

export function toBytes(nodeString: string): string {
  return isAscii(nodeString) ? nodeString : Buffer.from(nodeString).toString('latin1');
}

/** The string that Node will encode as `bytes`, or undefined if they are not UTF-8. */
export function toNodeString(bytes: string): string | undefined {
  if (isAscii(bytes)) return bytes;
  const decoded = Buffer.from(bytes, 'latin1').toString();
  return toBytes(decoded) === bytes ? decoded : undefined;
}

/** The start of a buffer as a byte string. Node takes a while to compile the way through `toString`. */
export function bytesOf(buffer: Buffer, length = buffer.length): string {
  return (buffer as Buffer & { latin1Slice(from: number, to: number): string }).latin1Slice(
    0,
    length,
  );
}
