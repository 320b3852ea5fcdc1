// Reads the scripts in dist/perl.js (build/bundle.ts).

import { openSync } from 'node:fs';
import { bytesOf } from './bytes.ts';
import { readRange } from './code-cache.ts';

const LONGEST_CONTENTS = 1000;

/**
 * The file stays open, so that its parts can still be read, and still match the core, after an
 * upgrade, a change of user, or the last free descriptor.
 */
export class BundleFile {
  private readonly fd: number;
  private readonly ranges = new Map<string, { start: number; length: number }>();

  constructor(readonly path: string) {
    this.fd = openSync(path, 'r');
    const [contents] = this.text(0, LONGEST_CONTENTS).split('\n', 1);
    let start = contents.length + 1;
    for (const entry of contents.slice('// '.length).split(' ')) {
      const [name, length] = entry.split('=');
      this.ranges.set(name, { start, length: Number(length) });
      start += Number(length);
    }
  }

  script(name: string): string {
    const range = this.ranges.get(name);
    if (!range) throw new Error(`${this.path} has no part named ${name}`);
    return this.text(range.start, range.length);
  }

  private text(start: number, length: number): string {
    return bytesOf(readRange(this.fd, start, length));
  }
}
