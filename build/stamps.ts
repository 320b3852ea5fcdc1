// Remembers which files each target was made from, so that a build only redoes what changed.

import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { inRoot } from './paths.ts';

const STAMP_FILE = inRoot('dist/stamps.json');

/** File name to its size and time of change. */
type Stamp = Record<string, string>;

function fingerprint(file: string): string {
  const status = statSync(inRoot(file), { throwIfNoEntry: false });
  return status ? `${status.size}@${status.mtimeMs}` : 'absent';
}

function readStamps(): Record<string, Stamp> {
  try {
    return JSON.parse(readFileSync(STAMP_FILE, 'utf8')) as Record<string, Stamp>;
  } catch {
    return {};
  }
}

export class Stamps {
  /** A message for each target that could not be made. One failure does not stop the others. */
  readonly failures: string[] = [];
  private readonly stamps = readStamps();

  constructor(private readonly force: boolean) {}

  /**
   * Runs `make` unless the target is up to date. It depends on `sources`, and on any further
   * files that `make` reports having read.
   */
  async update(target: string, sources: string[], make: () => Promise<string[]>): Promise<void> {
    if (this.isFresh(target, sources)) return;
    this.stamps[target] = {};
    try {
      const files = [...sources, ...(await make()), target];
      this.stamps[target] = Object.fromEntries(files.map((file) => [file, fingerprint(file)]));
    } catch (error) {
      this.failures.push(`${target}: ${error instanceof Error ? error.message : String(error)}`);
    }
  }

  targets(): string[] {
    return Object.keys(this.stamps);
  }

  forget(target: string): void {
    delete this.stamps[target];
  }

  save(): void {
    mkdirSync(dirname(STAMP_FILE), { recursive: true });
    writeFileSync(STAMP_FILE, JSON.stringify(this.stamps));
  }

  private isFresh(target: string, sources: string[]): boolean {
    const stamp = this.stamps[target];
    if (this.force || !stamp || !sources.every((source) => source in stamp)) return false;
    return Object.entries(stamp).every(([file, seen]) => fingerprint(file) === seen);
  }
}
