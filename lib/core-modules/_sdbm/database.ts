// An open SDBM database. docs/stored-data.md describes the two files.

import * as host from '../../perl/api/host.ts';
import { die } from '../../perl/api/index.ts';
import { decodePage, encodePage, fits, hashOf, type Page, PAGE_SIZE } from './page.ts';

export const DIRECTORY_BLOCK = 4096;
/** The most that a key and its value may come to. */
export const PAIR_MAX = 1008;
const MAX_SPLITS = 10;
const MAX_DEPTH = 31;

function isSplit(directory: Buffer, node: number): boolean {
  return (directory[Math.floor(node / 8)] & (1 << (node % 8))) !== 0;
}

/** The highest page that the directory's splits have made, below a node of its tree. */
export function lastPageNumber(directory: Buffer, node = 0, page = 0, depth = 0): number {
  if (!isSplit(directory, node)) return page;
  return Math.max(
    lastPageNumber(directory, 2 * node + 1, page, depth + 1),
    lastPageNumber(directory, 2 * node + 2, page + 2 ** depth, depth + 1),
  );
}

/** Methods that change it give 0, or a negated errno. */
export class Database {
  private directory: Buffer;
  private cached: { number: number; page: Page } | undefined = undefined;
  private cursor = { number: 0, keys: [] as string[] };

  constructor(
    private readonly directoryFd: number,
    private readonly pagesFd: number,
    private readonly pagesPath: string,
    private readonly readOnly: boolean,
  ) {
    this.directory = Buffer.alloc(Math.max(host.seek(directoryFd, 0, host.SEEK_END), 0));
    host.read(directoryFd, this.directory, 0, this.directory.length, 0);
  }

  close(): void {
    host.close(this.directoryFd);
    host.close(this.pagesFd);
  }

  /** Gives undefined past the end of the file. */
  private readPage(number: number): Page | undefined {
    if (this.cached?.number === number) return this.cached.page;
    const bytes = Buffer.alloc(PAGE_SIZE);
    const count = host.read(this.pagesFd, bytes, 0, PAGE_SIZE, number * PAGE_SIZE);
    if (count < 0) die(`Can't read ${this.pagesPath}: ${host.errnoMessage(-count)}`);
    if (count === 0) return undefined;
    const page =
      (count === PAGE_SIZE && decodePage(bytes)) ||
      die(`${this.pagesPath} is damaged: page ${number} is malformed`);
    this.cached = { number, page };
    return page;
  }

  private writePage(number: number, page: Page): number {
    const count = host.write(this.pagesFd, encodePage(page), 0, PAGE_SIZE, number * PAGE_SIZE);
    this.cached = count === PAGE_SIZE ? { number, page } : undefined;
    return count === PAGE_SIZE ? 0 : count < 0 ? count : -host.ENOSPC;
  }

  /** Follows the bits of the key's hash, lowest first, down the directory's tree of splits. */
  private locate(key: string): { node: number; depth: number; number: number; page: Page } {
    const hash = hashOf(key);
    let node = 0;
    let depth = 0;
    while (isSplit(this.directory, node)) node = 2 * node + 1 + ((hash >> depth++) & 1);
    const number = (hash >>> 0) % 2 ** depth;
    return { node, depth, number, page: this.readPage(number) ?? new Map() };
  }

  private markSplit(node: number): number {
    const at = Math.floor(node / 8);
    const start = at - (at % DIRECTORY_BLOCK);
    if (at >= this.directory.length)
      this.directory = Buffer.concat([this.directory], start + DIRECTORY_BLOCK);
    this.directory[at] |= 1 << (node % 8);
    return Math.min(host.write(this.directoryFd, this.directory, start, DIRECTORY_BLOCK, start), 0);
  }

  get(key: string): string | undefined {
    return this.locate(key).page.get(key);
  }

  set(key: string, value: string): number {
    if (this.readOnly) return -host.EPERM;
    if (key.length + value.length > PAIR_MAX) return -host.EINVAL;
    for (let splits = 0; ; splits++) {
      const { node, depth, number, page } = this.locate(key);
      const changed = new Map(page);
      changed.delete(key);
      if (fits(changed.set(key, value))) return this.writePage(number, changed);
      if (splits === MAX_SPLITS || depth === MAX_DEPTH) return -host.ENOSPC;
      const half = (bit: number): Page =>
        new Map([...page].filter(([other]) => ((hashOf(other) >> depth) & 1) === bit));
      // In this order, a failure part of the way loses no pair.
      const error =
        this.writePage(number + 2 ** depth, half(1)) ||
        this.markSplit(node) ||
        this.writePage(number, half(0));
      if (error !== 0) return error;
    }
  }

  delete(key: string): number {
    if (this.readOnly) return -host.EPERM;
    const { number, page } = this.locate(key);
    return page.delete(key) ? this.writePage(number, page) : -host.ENOENT;
  }

  firstKey(): string | undefined {
    this.cached = undefined;
    this.cursor = { number: 0, keys: [] };
    return this.nextKey();
  }

  nextKey(): string | undefined {
    const { cursor } = this;
    while (cursor.keys.length === 0) {
      const page = this.readPage(cursor.number++);
      if (!page) return undefined;
      cursor.keys = [...page.keys()];
    }
    return cursor.keys.shift();
  }
}
