// A mark tells other perl-ts processes something about this one that the kernel does not know. It
// is an open file with a telling name, so it is seen through /proc and goes when the process does.

import { descriptorTargets } from './proc.ts';
import { openUnlinked } from './temporary.ts';

/** `group`: it leads a process group. `exec`: it stands in for the program that it became. */
type Mark = 'group' | 'exec';

export function setMark(mark: Mark, value: number): void {
  openUnlinked(`mark-${mark}-${value}`);
}

export function readMark(pid: number, mark: Mark): number | undefined {
  const pattern = new RegExp(`/perl-ts-\\w+/mark-${mark}-(\\d+) \\(deleted\\)$`);
  for (const target of descriptorTargets(pid).values()) {
    const match = pattern.exec(target);
    if (match) return Number(match[1]);
  }
  return undefined;
}
