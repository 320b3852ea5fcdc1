// Node's own "pipes" are sockets. Real ones are FIFOs that have been opened and unlinked; making
// one takes a process, so they are made in batches.

import { closeSync, openSync } from 'node:fs';
import { O_RDONLY, O_RDWR, O_WRONLY } from './constants.ts';
import { allocate, OpenFile } from './descriptor-table.ts';
import { EIO } from './errno.ts';
import { record } from './journal.ts';
import { failed, type Result } from './result.ts';
import { inPrivateFolder } from './temporary.ts';
import { runUtility } from './utilities.ts';

export type Pipe = [reader: number, writer: number];

const spare: Pipe[] = [];
let batchSize = 4;

function openFifo(path: string): Pipe {
  // Opening one end blocks until the other is open, unless someone already holds both.
  const both = openSync(path, O_RDWR);
  try {
    return [openSync(path, O_RDONLY), openSync(path, O_WRONLY)];
  } finally {
    closeSync(both);
  }
}

function makeBatch(folder: string): number {
  const paths = Array.from({ length: batchSize }, (_, index) => `${folder}/${index}`);
  batchSize = Math.min(batchSize * 2, 32);
  const outcome = runUtility('mkfifo', ['-m', '600', ...paths]);
  if (failed(outcome)) return outcome;
  if (outcome.status !== 0) return -EIO;
  for (const path of paths) spare.push(openFifo(path));
  return 0;
}

/** A pair of real descriptors. For use inside host calls. */
export function realPipe(): Result<Pipe> {
  const made = spare.length > 0 ? 0 : inPrivateFolder(makeBatch);
  return spare.pop() ?? made;
}

export function pipe(): Result<Pipe> {
  return record<Result<Pipe>>('pipe', () => {
    const ends = realPipe();
    if (failed(ends)) return ends;
    return [allocate(new OpenFile(ends[0], O_RDONLY)), allocate(new OpenFile(ends[1], O_WRONLY))];
  });
}
