// What open2 and open3 do. The child is spawned, which spares it the cost of a fork.

import * as host from '../../perl/api/host.ts';
import {
  callMethod,
  die,
  type Glob,
  type Item,
  newAnonymousGlob,
  READ_ONLY_MESSAGE,
} from '../../perl/api/index.ts';
import {
  Referent,
  Scalar,
  toBoolean,
  toText,
  type Value,
  valueOf,
  valuesOf,
} from '../../perl/api/index.ts';
import {
  attachDescriptor,
  closeHandle,
  globIfHandle,
  type Handle,
  handleIn,
  namedGlob,
} from '../../perl/api/io.ts';
import { forkProcess, hasFailed, prepareCommand } from '../../perl/api/system.ts';

/** One of the child's standard streams. */
interface Channel {
  childFd: number;
  /** The parent's end of a new pipe, and the handle that is to have it. */
  pipe?: { fd: number; glob: Glob };
  /** The handle that was named after `<&` or `>&`. */
  borrowed?: Handle;
}

function check(name: string, action: string, result: unknown): void {
  if (hasFailed(result)) die(`${name}: ${action} failed: ${host.errnoMessage(-result)}`);
}

/** A false operand is given a new handle. */
function filledIn(name: string, item: Item): Value {
  const value = valueOf(item);
  if (toBoolean(value)) return value;
  const glob = newAnonymousGlob('$fh');
  if (item instanceof Scalar && !item.readOnly) item.set(glob);
  else if (value !== undefined) die(`${name}: ${READ_ONLY_MESSAGE}`);
  return glob;
}

function channelFor(name: string, operand: Value, isInput: boolean): Channel {
  const isName = !(operand instanceof Referent) && !globIfHandle(operand);
  const source = isName ? /^[<>]&(.*)/s.exec(toText(operand))?.[1] : undefined;
  if (source !== undefined) {
    const borrowed = /^=?\d+$/.test(source)
      ? undefined
      : handleIn(namedGlob(source.replace(/^\*/, '')));
    const childFd = borrowed?.fd ?? Number(source.replace('=', ''));
    check(name, `open(${toText(operand)})`, host.isOpen(childFd) ? 0 : -host.EBADF);
    return { childFd, borrowed };
  }
  const glob = namedGlob(operand);
  const ends = host.pipe();
  check(name, 'pipe', ends);
  const [reader, writer] = ends as number[];
  return { childFd: isInput ? reader : writer, pipe: { fd: isInput ? writer : reader, glob } };
}

/** For the command `-`, which makes the call a fork. */
function forkOnto(channels: Channel[]): number {
  const pid = forkProcess();
  if (pid === 0) channels.forEach(({ childFd }, fd) => host.dup2(childFd, fd));
  return pid;
}

function closePipes(channels: Set<Channel>, alsoOurs: boolean): void {
  for (const { childFd, pipe } of channels) {
    if (pipe) host.close(childFd);
    if (pipe && alsoOurs) host.close(pipe.fd);
  }
}

export function open3(
  name: string,
  [toChild, fromChild, errorItem, ...commandItems]: Item[],
): Value {
  const [input, output] = [toChild, fromChild].map((item) => filledIn(name, item));
  const errors = valueOf(errorItem);
  const words = valuesOf(commandItems);
  const isFork = toText(words[0]) === '-';
  if (isFork && words.length > 1) die("Arguments don't make sense when the command is '-'");
  const command = prepareCommand('exec', words);

  const channels = [channelFor(name, input, true), channelFor(name, output, false)];
  const isMerged = !toBoolean(errors) || toText(errors) === toText(output);
  channels.push(isMerged ? channels[1] : channelFor(name, errors, false));
  const pid = isFork
    ? forkOnto(channels)
    : host.spawn(
        command,
        channels.map(({ childFd }) => childFd),
      );
  closePipes(new Set(channels), pid <= 0);
  check(name, isFork ? 'fork' : `exec of ${words.map(toText).join(' ')}`, pid);
  if (pid === 0) return pid;

  for (const { pipe } of new Set(channels)) {
    if (pipe) attachDescriptor(pipe.glob, pipe.fd, pipe === channels[0].pipe ? '>' : '<');
  }
  const { pipe, borrowed } = channels[0];
  if (pipe) callMethod(pipe.glob, 'IO::Handle::autoflush', [1]);
  if (borrowed) closeHandle(borrowed, false);
  return pid;
}
