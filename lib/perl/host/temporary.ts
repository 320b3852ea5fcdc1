import { mkdtempSync, openSync, readdirSync, rmdirSync, unlinkSync } from 'node:fs';
import { descriptorTable } from './descriptor-table.ts';
import { attempt, failed, type Result } from './result.ts';

/** Runs `action` with a folder that only this user can enter, and removes the folder after. */
export function inPrivateFolder<T>(action: (folder: string) => Result<T>): Result<T> {
  // Inherited descriptors must be known before any of ours could be mistaken for one.
  descriptorTable();
  let folder: Result<string> = -1;
  for (const parent of [process.env.TMPDIR, '/tmp', '/dev/shm', '.']) {
    if (parent && failed(folder)) folder = attempt(() => mkdtempSync(`${parent}/perl-ts-`));
  }
  if (failed(folder)) return folder;
  const path = folder;
  try {
    return attempt(() => action(path));
  } finally {
    for (const name of readdirSync(path)) unlinkSync(`${path}/${name}`);
    rmdirSync(path);
  }
}

/** A real descriptor, open for update, on a file that no longer has a name. */
export function openUnlinked(name: string): number {
  return inPrivateFolder((folder) => openSync(`${folder}/${name}`, 'wx+', 0o600));
}
