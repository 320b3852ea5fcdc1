// The index of a large hash. A Map follows each key in a bucket's chain to compare it, which costs a
// cache miss apiece; this keeps the hash codes in the table, and looks only at the key that matches.

/** What a shape needs of its index. */
export interface KeyIndex {
  get(key: string): number | undefined;
  has(key: string): boolean;
  /** The key is not there yet. */
  set(key: string, slot: number): unknown;
  delete(key: string): unknown;
}

const FREE = 0;
const DELETED = -1;

/** So that nobody can prepare keys that collide. Nothing that a program sees depends on it. */
const SEED = (Math.random() * 2 ** 32) | 0;

function hashOf(key: string): number {
  let hash = SEED ^ key.length;
  for (let i = 0; i < key.length; i++) {
    hash = Math.imul(hash ^ key.charCodeAt(i), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash, 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

export class KeyTable implements KeyIndex {
  /** Pairs of a hash code and a slot counted from 1, in open addressing. */
  private cells: Int32Array;
  private used = 0;

  /** `keys` is the shape's own list, by slot. */
  constructor(
    private readonly keys: string[],
    slots: Map<string, number>,
  ) {
    this.cells = new Int32Array(2 ** Math.ceil(Math.log2(slots.size * 8 + 8)));
    for (const [key, slot] of slots) this.set(key, slot);
  }

  /** The index of the key's cell, or of the free one where the search ended. */
  private cellOf(key: string): number {
    const { cells } = this;
    const hash = hashOf(key);
    const mask = cells.length - 2;
    for (let at = hash & mask; ; at = (at + 2) & mask) {
      const entry = cells[at + 1];
      if (entry === FREE || (cells[at] === hash && entry > 0 && this.keys[entry - 1] === key))
        return at;
    }
  }

  get(key: string): number | undefined {
    const entry = this.cells[this.cellOf(key) + 1];
    return entry === FREE ? undefined : entry - 1;
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  set(key: string, slot: number): void {
    if (this.used * 3 > this.cells.length) this.grow();
    this.place(hashOf(key), slot + 1);
  }

  delete(key: string): void {
    this.cells[this.cellOf(key) + 1] = DELETED;
  }

  private place(hash: number, entry: number): void {
    const { cells } = this;
    const mask = cells.length - 2;
    let at = hash & mask;
    while (cells[at + 1] !== FREE) at = (at + 2) & mask;
    cells[at] = hash;
    cells[at + 1] = entry;
    this.used++;
  }

  private grow(): void {
    const old = this.cells;
    this.cells = new Int32Array(old.length * 2);
    this.used = 0;
    for (let at = 0; at < old.length; at += 2)
      if (old[at + 1] > 0) this.place(old[at], old[at + 1]);
  }
}
