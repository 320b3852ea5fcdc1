// Turns the files and folders on the command line into a list of test files.

import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ProveFailure } from './failure.ts';
import type { Options } from './options.ts';

const VERSION_CONTROL = ['.git', '.svn', 'CVS'];

const isFolder = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

function testsIn(folder: string, options: Options): string[] {
  const extensions = options.ext.length ? options.ext : ['.t'];
  return readdirSync(folder).flatMap((name) => {
    const path = join(folder, name);
    if (!isFolder(path)) return extensions.some((ending) => name.endsWith(ending)) ? [path] : [];
    return options.recurse && !VERSION_CONTROL.includes(name) ? testsIn(path, options) : [];
  });
}

export function findTests(options: Options): string[] {
  if (options.paths.length === 0 && !existsSync('t')) {
    throw new ProveFailure("No tests named and 't' directory not found", 2);
  }
  const files = (options.paths.length ? options.paths : ['t']).flatMap((path) => {
    if (path === '-') return readFileSync(0, 'utf8').split(/\r?\n/).filter(Boolean);
    return isFolder(path) ? testsIn(path, options).toSorted() : [path];
  });
  return [...new Set(files)];
}

export function shuffled(files: string[]): string[] {
  const keyed = files.map((file) => ({ file, key: Math.random() }));
  return keyed.toSorted((a, b) => a.key - b.key).map(({ file }) => file);
}
