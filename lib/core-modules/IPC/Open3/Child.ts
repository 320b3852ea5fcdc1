// Private to IPC::Open3: starts the child. It is spawned, which spares it the cost of a fork.

import * as host from '../../../perl/api/host.ts';
import {
  aliasingSub,
  callMethod,
  definePort,
  ensureGlob,
  ensureStash,
  type Glob,
} from '../../../perl/api/index.ts';
import {
  type Item,
  newAnonymousGlob,
  READ_ONLY_MESSAGE,
  Scalar,
  type Stash,
} from '../../../perl/api/index.ts';
import { toBoolean, toText, type Value, valueOf, valuesOf } from '../../../perl/api/index.ts';
import {
  attachDescriptor,
  closeHandle,
  globIfHandle,
  type Handle,
  handleIn,
} from '../../../perl/api/io.ts';
import { forkProcess, hasFailed, prepareCommand } from '../../../perl/api/system.ts';

/** One of the child's standard streams. */
interface Channel {
  childFd: number;
  /** The parent's end of a new pipe, and the handle that is to have it. */
  pipe?: { fd: number; glob: Glob };
  /** The handle that was named after `<&` or `>&`. */
  borrowed?: Handle;
}

const STANDARD_HANDLES = ['STDIN', 'STDOUT', 'STDERR'];

function complaint(action: string, result: number): string {
  return `${action} failed: ${host.errnoMessage(-result)}`;
}

/** An empty operand is given a new handle; undefined if it is a constant that cannot take one. */
function filledIn(item: Item): Value {
  const value = valueOf(item);
  if (value !== undefined && toText(value) !== '') return value;
  const glob = newAnonymousGlob('$fh');
  if (item instanceof Scalar && !item.readOnly) item.set(glob);
  else if (value !== undefined) return undefined;
  return glob;
}

function channelFor(operand: Value, stream: number, caller: Stash): Channel | string {
  const given = globIfHandle(operand);
  const [, borrows, name = ''] = given ? [] : (/^([<>]&=?)?\*?(.*)/s.exec(toText(operand)) ?? []);
  if (borrows) {
    const borrowed = /^\d+$/.test(name) ? undefined : handleIn(ensureGlob(name, caller));
    // A standard handle stays what it is, even if that is closed.
    if (name === STANDARD_HANDLES[stream] && (borrowed?.fd ?? -1) < 0) return { childFd: stream };
    const childFd = borrowed?.fd ?? Number(name);
    const status = host.getCloseOnExec(childFd);
    return hasFailed(status) ? complaint(`open(${borrows}${name})`, status) : { childFd, borrowed };
  }
  const ends = host.pipe();
  if (hasFailed(ends)) return complaint('pipe', ends);
  const [childFd, fd] = stream === 0 ? ends : [ends[1], ends[0]];
  return { childFd, pipe: { fd, glob: given ?? ensureGlob(name, caller) } };
}

/** For the command `-`, which makes the call a fork. */
function forkOnto(descriptors: number[]): number {
  const pid = forkProcess();
  if (pid === 0) descriptors.forEach((childFd, fd) => host.dup2(childFd, fd));
  return pid;
}

function closePipes(channels: Channel[], alsoOurs: boolean): void {
  for (const { childFd, pipe } of channels) {
    if (pipe) host.close(childFd);
    if (pipe && alsoOurs) host.close(pipe.fd);
  }
}

function attachPipes(channels: Channel[]): void {
  channels.forEach(({ pipe }, fd) => pipe && attachDescriptor(pipe.glob, pipe.fd, fd ? '<' : '>'));
  const { pipe, borrowed } = channels[0];
  if (pipe) callMethod(pipe.glob, 'IO::Handle::autoflush', [1]);
  if (borrowed) closeHandle(borrowed, false);
}

/** Gives the process id, or says what went wrong. */
function start([callerName, toChild, fromChild, errorItem, ...commandItems]: Item[]): Value {
  const operands = [toChild, fromChild].map(filledIn);
  if (operands.includes(undefined)) return READ_ONLY_MESSAGE;
  const errors = valueOf(errorItem);
  if (toBoolean(errors) && toText(errors) !== toText(operands[1])) operands.push(errors);
  const words = valuesOf(commandItems);
  const isFork = words[0] === '-';
  if (isFork && words.length > 1) return "Arguments don't make sense when the command is '-'";
  const command = prepareCommand('exec', words);

  const channels: Channel[] = [];
  for (const operand of operands) {
    const channel = channelFor(operand, channels.length, ensureStash(toText(valueOf(callerName))));
    if (typeof channel === 'string') {
      closePipes(channels, true);
      return channel;
    }
    channels.push(channel);
  }
  const descriptors = [0, 1, channels.length - 1].map((index) => channels[index].childFd);
  const pid = isFork ? forkOnto(descriptors) : host.spawn(command, descriptors);
  closePipes(channels, pid <= 0);
  if (hasFailed(pid))
    return complaint(isFork ? 'fork' : `exec of ${words.map(toText).join(' ')}`, pid);
  if (pid > 0) attachPipes(channels);
  return pid;
}

export default definePort({
  package: 'IPC::Open3::Child',
  subs: { start: aliasingSub(undefined, start) },
});
