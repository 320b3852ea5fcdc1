// A page of an SDBM database: a count and offsets at the front, and keys and values from the back.

export const PAGE_SIZE = 1024;

/** The pairs of a page, in order, as byte strings. */
export type Page = Map<string, string>;

/** Gives undefined if the bytes are no page. */
export function decodePage(bytes: Buffer): Page | undefined {
  const count = bytes.readUInt16LE(0);
  const headEnd = 2 * (count + 1);
  if (count % 2 === 1 || headEnd > PAGE_SIZE) return undefined;
  const text = bytes.toString('latin1');
  const page: Page = new Map();
  for (let i = 1, end = PAGE_SIZE; i < count; i += 2) {
    const keyStart = bytes.readUInt16LE(2 * i);
    const valueStart = bytes.readUInt16LE(2 * i + 2);
    if (keyStart > end || valueStart > keyStart || valueStart < headEnd) return undefined;
    page.set(text.slice(keyStart, end), text.slice(valueStart, keyStart));
    end = valueStart;
  }
  return page;
}

export function fits(page: Page): boolean {
  let size = 2;
  for (const [key, value] of page) size += 4 + key.length + value.length;
  return size <= PAGE_SIZE;
}

export function encodePage(page: Page): Buffer {
  const bytes = Buffer.alloc(PAGE_SIZE);
  let head = bytes.writeUInt16LE(2 * page.size, 0);
  let contents = '';
  for (const pair of page) {
    for (const part of pair) {
      contents = part + contents;
      head = bytes.writeUInt16LE(PAGE_SIZE - contents.length, head);
    }
  }
  bytes.write(contents, PAGE_SIZE - contents.length, 'latin1');
  return bytes;
}

/** SDBM's hash function, in which bytes are signed. */
export function hashOf(key: string): number {
  let hash = 0;
  for (let i = 0; i < key.length; i++)
    hash = (Math.imul(hash, 65599) + ((key.charCodeAt(i) << 24) >> 24)) | 0;
  return hash;
}
