// Calls on files and on bare descriptors.

import * as host from '../../perl/api/host.ts';
import {
  aliasingSub,
  checkTaint,
  die,
  interpreter,
  type Item,
  scalarOf,
} from '../../perl/api/index.ts';
import {
  type NativeFunction,
  tainted,
  toInteger,
  type Value,
  valueOf,
} from '../../perl/api/index.ts';
import { byteString, hasFailed, systemString } from '../../perl/api/system.ts';
import { type Subs, systemResult } from '../_system/interface.ts';

/** By the value of each _PC_ constant. */
const PATH_LIMITS = [127, 255, 255, 255, 4096, 4096, 1, 1, 0];

/** Unlike Perl's own, these descriptors stay open across exec. */
function inheritable(fd: number): number {
  if (!host.failed(fd)) host.setCloseOnExec(fd, false);
  return fd;
}

function open(name: Value, flags: number, mode: Value): Value {
  const [path, permissions] = [systemString(name), toInteger(mode)];
  if (flags & (host.O_ACCMODE | host.O_APPEND | host.O_CREAT | host.O_TRUNC | host.O_EXCL))
    checkTaint('open');
  return systemResult(inheritable(host.open(path, flags, permissions)));
}

function write(fd: Value, data: Value, count: Value): Value {
  const bytes = byteString(data, 'write');
  return systemResult(
    host.writeBytes(toInteger(fd), count === undefined ? bytes : bytes.slice(0, toInteger(count))),
  );
}

function read(items: Item[]): Value {
  if (items.length !== 3) die('Usage: POSIX::read(fd, buffer, nbytes)');
  const buffer = Buffer.allocUnsafe(Math.max(toInteger(valueOf(items[2])), 0));
  const count = host.read(toInteger(valueOf(items[0])), buffer, 0, buffer.length);
  if (!host.failed(count)) scalarOf(items[1]).set(tainted(buffer.toString('latin1', 0, count)));
  return systemResult(count);
}

function pipe(): Value[] {
  const ends = host.pipe();
  return hasFailed(ends) ? [] : ends.map(inheritable);
}

function lseek([fd, offset, whence]: Value[]): Value {
  const position = host.seek(toInteger(fd), toInteger(offset), toInteger(whence));
  return hasFailed(position) ? -1 : position;
}

function getcwd(): Value {
  const path = host.getcwd();
  return hasFailed(path) ? undefined : tainted(path);
}

function pathLimit(stat: (file: Value) => host.Result<host.FileStatus>): NativeFunction {
  return ([file, name]) => {
    const { errno } = interpreter;
    const status = stat(file);
    interpreter.errno = errno;
    return systemResult(
      host.failed(status) ? status : (PATH_LIMITS[toInteger(name)] ?? -host.EINVAL),
    );
  };
}

function mkfifo([name, mode]: Value[]): Value {
  const [path, permissions] = [systemString(name), toInteger(mode)];
  checkTaint('mkfifo');
  return systemResult(host.mkfifo(path, permissions));
}

function isOfType(type: number): NativeFunction {
  return ([mode]) => (toInteger(mode) & host.S_IFMT) === type;
}

export const fileSubs: Subs = {
  'open(filename, flags=O_RDONLY, mode=0666)': ([name, flags = 0, mode = 0o666]) =>
    open(name, toInteger(flags), mode),
  'creat(filename, mode)': ([name, mode]) =>
    open(name, host.O_WRONLY | host.O_CREAT | host.O_TRUNC, mode),
  'close(fd)': ([fd]) => systemResult(host.close(toInteger(fd))),
  'dup(fd)': ([fd]) => systemResult(inheritable(host.dup(toInteger(fd)))),
  'dup2(fd1, fd2)': ([fd, target]) => systemResult(host.dup2(toInteger(fd), toInteger(target))),
  'write(fd, buffer, nbytes=length)': ([fd, data, count]) => write(fd, data, count),
  'lseek(fd, offset, whence)': lseek,
  'pipe()': pipe,
  'access(filename, mode)': ([name, mode]) =>
    systemResult(host.access(systemString(name), toInteger(mode))),
  'lchown(uid, gid, path)': ([uid, gid, path]) =>
    systemResult(host.lchown(systemString(path), toInteger(uid), toInteger(gid))),
  'mkfifo(filename, mode)': mkfifo,
  'getcwd()': getcwd,
  'pathconf(filename, name)': pathLimit((name) => host.stat(systemString(name))),
  'fpathconf(fd, name)': pathLimit((fd) => host.fstat(toInteger(fd))),
  'S_ISBLK(mode)': isOfType(host.S_IFBLK),
  'S_ISCHR(mode)': isOfType(host.S_IFCHR),
  'S_ISDIR(mode)': isOfType(host.S_IFDIR),
  'S_ISFIFO(mode)': isOfType(host.S_IFIFO),
  'S_ISREG(mode)': isOfType(host.S_IFREG),
};

export const bufferSubs = { read: aliasingSub(undefined, read) };
