// Running other programs, fork, and waiting for children.

import * as host from '../../host/index.ts';
import { decodeCommandOutput, flushAll } from '../../io/index.ts';
import type { Builtin, BuiltinTable } from '../../runtime/builtin.ts';
import { checkTaint, die, warn } from '../../runtime/errors.ts';
import { interpreter } from '../../runtime/interpreter.ts';
import { warnIf } from '../../runtime/warnings.ts';
import { toInteger } from '../../values/convert.ts';
import type { Value } from '../../values/value.ts';
import { checkEnvironment } from './environment.ts';
import { hasFailed, systemString } from './operands.ts';
import { checkSignals, whileIgnoring } from './signals.ts';
import { processState, setChildStatus } from './variables.ts';

const PRIO_PROCESS = 0;
const READ_BYTES = 65536;

/** Makes the checks and the flush that come before any other program starts. */
export function prepareCommand(
  operation: string,
  words: Value[],
  program: Value | null = null,
): host.Command {
  const args = words.map(systemString);
  const path = program === null ? undefined : systemString(program);
  // Backticks look at the command first, and the others at the environment.
  if (operation === '``') checkTaint(operation);
  checkEnvironment();
  checkTaint(operation);
  flushAll();
  return path === undefined && args.length === 1
    ? host.shellCommand(args[0])
    : host.listCommand(args, path);
}

/** Whether the command could not be started, in which case it sets `$!` and warns. */
export function failedToStart(command: host.Command, result: number): boolean {
  if (!hasFailed(result)) return false;
  if (command.args.length > 0) {
    warnIf('exec', `Can't exec "${command.program}": ${host.errnoMessage(-result)}`);
  }
  interpreter.errno = -result;
  return true;
}

/** Waits, running handlers in the meantime. */
function waitForChild(pid: number, flags: number): host.Result<host.ChildReport> {
  for (;;) {
    const report = host.wait(pid, flags);
    if (report !== -host.EINTR) return report;
    checkSignals();
  }
}

/** Waits for a child that no SIGCHLD handler should get to first. Gives its status, or -errno. */
export function collectChild(pid: number): number {
  const blocked = host.blockedSignals();
  host.setBlockedSignals([...blocked, host.SIGCHLD]);
  try {
    const report = waitForChild(pid, 0);
    return host.failed(report) ? report : (processState.nativeStatus = report.status);
  } finally {
    host.setBlockedSignals(blocked);
    interpreter.pollCountdown = 0;
  }
}

function finishChild(pid: number): number {
  const status = collectChild(pid);
  return setChildStatus(hasFailed(status) ? -1 : status);
}

function system(program: Value | null, words: Value[]): Value {
  const command = prepareCommand('system', words, program);
  const outcome = host.runUninterrupted(command);
  if (outcome !== undefined) return setChildStatus(failedToStart(command, outcome) ? -1 : outcome);
  const pid = host.spawn(command);
  if (failedToStart(command, pid)) return setChildStatus(-1);
  const status = whileIgnoring([host.SIGINT, host.SIGQUIT], () => finishChild(pid));
  checkSignals();
  return status;
}

function exec(program: Value | null, words: Value[]): Value {
  const command = prepareCommand('exec', words, program);
  failedToStart(command, host.exec(command));
  return 0;
}

function readToEnd(fd: number): string {
  const buffer = Buffer.allocUnsafe(READ_BYTES);
  let bytes = '';
  for (;;) {
    const count = host.read(fd, buffer, 0, buffer.length);
    if (count === -host.EINTR) checkSignals();
    else if (count <= 0) return bytes;
    else bytes += buffer.toString('latin1', 0, count);
  }
}

/** What a command prints, or undefined if it could not be started. */
function capture(line: Value): string | undefined {
  const command = prepareCommand('``', [line]);
  const ends = host.pipe();
  setChildStatus(-1);
  if (hasFailed(ends)) return undefined;
  const [reader, writer] = ends;
  try {
    const pid = host.spawn(command, { 1: writer });
    host.close(writer);
    if (failedToStart(command, pid)) return undefined;
    const output = readToEnd(reader);
    finishChild(pid);
    return output;
  } finally {
    host.close(reader);
  }
}

function readpipe(line: Value, wantsList: boolean): Value[] {
  const output = capture(line);
  return output === undefined ? [] : decodeCommandOutput(output, wantsList);
}

/** The pid, 0 in the child, or -errno. */
export function forkProcess(): number {
  flushAll();
  checkSignals();
  const pid = host.fork();
  if (pid === 0) processState.assignedPid = undefined;
  if (pid === -host.ENOMEM)
    warn('Cannot fork: this process has read too much input to be replayed');
  return pid;
}

function waitpid(pid: number, flags: number): Value {
  const report = waitForChild(pid, flags);
  const isFailure = hasFailed(report);
  setChildStatus(isFailure || report.pid === 0 ? -1 : report.status);
  interpreter.pollCountdown = 0;
  return isFailure ? -1 : report.pid;
}

function priorityTarget(which: Value, who: Value): number {
  const [kind, id] = [toInteger(which), toInteger(who)];
  if (kind === PRIO_PROCESS) return id < 0 ? -host.ESRCH : id;
  return kind === 1 || kind === 2 ? -host.ENOSYS : -host.EINVAL;
}

function getpriority(which: Value, who: Value): Value {
  const pid = priorityTarget(which, who);
  const priority = host.failed(pid) ? pid : host.getPriority(pid);
  return hasFailed(priority) ? -1 : priority.nice;
}

function setpriority(which: Value, who: Value, value: Value): Value {
  const [pid, nice] = [priorityTarget(which, who), toInteger(value)];
  checkTaint('setpriority');
  return Number(!hasFailed(host.failed(pid) ? pid : host.setPriority(pid, nice)));
}

function getpgrp(pid: Value = 0): Value {
  const group = host.getProcessGroup(toInteger(pid));
  return hasFailed(group) ? -1 : group;
}

function setpgrp(pid: Value = 0, group: Value = 0): Value {
  const ids = [toInteger(pid), toInteger(group)] as const;
  checkTaint('setpgrp');
  return Number(!hasFailed(host.setProcessGroup(...ids)));
}

function chroot(path: Value): Value {
  systemString(path);
  checkTaint('chroot');
  return die('The chroot function is unimplemented');
}

function systemVIpc(prototype: string): Builtin {
  return { prototype, scalar: () => die('System V IPC is not implemented on this machine') };
}

export function processBuiltins(): BuiltinTable {
  return {
    system: { prototype: undefined, operands: ['object', 'list'], scalar: system },
    exec: { prototype: undefined, operands: ['object', 'list'], scalar: exec },
    readpipe: {
      prototype: '_',
      scalar: (line: Value) => readpipe(line, false)[0],
      list: (line: Value) => readpipe(line, true),
    },
    fork: {
      prototype: '',
      variant: () => void host.expectFork(),
      scalar() {
        const pid = forkProcess();
        return hasFailed(pid) ? undefined : pid;
      },
    },
    wait: { prototype: '', scalar: () => waitpid(-1, 0) },
    waitpid: {
      prototype: '$$',
      scalar: (pid: Value, flags: Value) => waitpid(toInteger(pid), toInteger(flags)),
    },
    getppid: { prototype: '', scalar: () => host.getppid() },
    getpgrp: { prototype: ';$', scalar: getpgrp },
    setpgrp: { prototype: ';$$', scalar: setpgrp },
    getpriority: { prototype: '$$', scalar: getpriority },
    setpriority: { prototype: '$$$', scalar: setpriority },
    chroot: { prototype: '_', scalar: chroot },
    msgctl: systemVIpc('$$$'),
    msgget: systemVIpc('$$'),
    msgrcv: systemVIpc('$$$$$'),
    msgsnd: systemVIpc('$$$'),
    semctl: systemVIpc('$$$$'),
    semget: systemVIpc('$$$'),
    semop: systemVIpc('$$'),
    shmctl: systemVIpc('$$$'),
    shmget: systemVIpc('$$$'),
    shmread: systemVIpc('$$$$'),
    shmwrite: systemVIpc('$$$$'),
  };
}
