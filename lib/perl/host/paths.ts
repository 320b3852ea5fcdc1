import { isAscii } from './bytes.ts';
import { fileOf } from './descriptor-table.ts';
import { ENOENT } from './errno.ts';

const STANDARD_STREAMS = ['stdin', 'stdout', 'stderr'];

/** Turns a byte string into what Node's file calls take. Throws as they do, for `attempt`. */
export function nodePath(path: string): string | Buffer {
  if (path.includes('\0')) throw Object.assign(new Error('NUL in a path'), { errno: ENOENT });
  if (path.startsWith('/dev/') || path.startsWith('/proc/')) path = withRealDescriptor(path);
  return isAscii(path) ? path : Buffer.from(path, 'latin1');
}

/** /dev/stdout and /dev/fd/3 name virtual descriptors. */
function withRealDescriptor(path: string): string {
  const match = /^\/(?:dev\/(std\w+)$|(?:dev|proc\/self)\/fd\/(\d+))(.*)/s.exec(path);
  if (!match) return path;
  const fd = match[1] ? STANDARD_STREAMS.indexOf(match[1]) : Number(match[2]);
  const real = fileOf(fd)?.real ?? -1;
  return real === fd ? path : `/dev/fd/${real}${match[3]}`;
}
