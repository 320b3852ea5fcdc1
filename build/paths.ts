import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The top of the checkout. Every other path in the build is relative to it. */
export const ROOT = resolve(__dirname, '..');

export const inRoot = (path: string): string => resolve(ROOT, path);

/** Every file below a folder, in a fixed order. A missing folder has none. */
export function filesBelow(folder: string): string[] {
  let entries;
  try {
    entries = readdirSync(inRoot(folder), { withFileTypes: true });
  } catch {
    return [];
  }
  return entries
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesBelow(path) : [path];
    })
    .toSorted();
}
