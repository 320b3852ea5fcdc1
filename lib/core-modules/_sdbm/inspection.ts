// Looks at a database's files before they are opened, so that damaged or foreign ones stay
// untouched.

import * as host from '../../perl/api/host.ts';
import { DIRECTORY_BLOCK, lastPageNumber } from './database.ts';
import { decodePage, PAGE_SIZE } from './page.ts';

interface Sample {
  size: number;
  start: Buffer;
}

/** A file's size and first bytes. One that cannot be read counts as empty. */
function sample(path: string, limit: number): Sample {
  const status = host.stat(path);
  const size =
    host.failed(status) || (status.mode & host.S_IFMT) !== host.S_IFREG ? 0 : Number(status.size);
  const fd = size > 0 ? host.open(path, host.O_RDONLY) : -1;
  if (fd < 0) return { size: 0, start: Buffer.alloc(0) };
  const start = Buffer.alloc(Math.min(size, limit));
  host.read(fd, start, 0, start.length, 0);
  host.close(fd);
  return { size, start };
}

const GDBM_MAGIC = new Set([0x13579acd, 0x13579ace, 0x13579acf, 0x13579ad0, 0x13579ad1]);
const BERKELEY_MAGIC = new Set([0x061561, 0x053162]);

function foreignKind({ start }: Sample): string | undefined {
  if (start.length < 16) return undefined;
  const hasMagic = (magic: Set<number>, at: number): boolean =>
    magic.has(start.readUInt32LE(at)) || magic.has(start.readUInt32BE(at));
  if (hasMagic(GDBM_MAGIC, 0) || start.toString('latin1', 0, 4) === 'GDBM') return 'a GDBM or NDBM';
  return hasMagic(BERKELEY_MAGIC, 0) || hasMagic(BERKELEY_MAGIC, 12) ? 'a Berkeley DB' : undefined;
}

/**
 * Why the files are no SDBM database, if they are not. `neighbours` are where another kind of DBM
 * would keep a database of the same name.
 */
export function findFault(
  directoryPath: string,
  pagesPath: string,
  neighbours: string[],
): string | undefined {
  const pages = sample(pagesPath, PAGE_SIZE);
  const directory = sample(directoryPath, Infinity);
  const candidates: [string, Sample][] = [
    [pagesPath, pages],
    [directoryPath, directory],
  ];
  if (host.failed(host.stat(pagesPath)))
    for (const path of neighbours) candidates.push([path, sample(path, 16)]);
  for (const [path, file] of candidates) {
    const kind = foreignKind(file);
    if (kind) return `${path} is ${kind} database, not an SDBM one`;
  }
  const damaged = (path: string, cause: string): string =>
    `${path} is damaged or is not an SDBM file: ${cause}`;
  if (pages.size % PAGE_SIZE !== 0)
    return damaged(pagesPath, `its size is not a multiple of ${PAGE_SIZE}`);
  if (directory.size % DIRECTORY_BLOCK !== 0)
    return damaged(directoryPath, `its size is not a multiple of ${DIRECTORY_BLOCK}`);
  if (pages.size > 0 && !decodePage(pages.start)) return damaged(pagesPath, 'page 0 is malformed');
  const last = lastPageNumber(directory.start);
  if (last > 0 && pages.size <= last * PAGE_SIZE)
    return damaged(pagesPath, `page ${last} is missing`);
  if (last === 0 && pages.size > PAGE_SIZE) return damaged(directoryPath, 'it is missing or empty');
  return undefined;
}
