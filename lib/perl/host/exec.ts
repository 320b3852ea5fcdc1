// exec. Where Node can replace the process it does. Otherwise the program runs as a child, and this
// process stands in for it: it closes its files, passes signals on and ends as the child does.

import { closeSync, openSync, readSync } from 'node:fs';
import { startChild, wait } from './children.ts';
import { type Command, executableMode, type Launch, prepareLaunch } from './command.ts';
import { descriptorTable } from './descriptor-table.ts';
import { close } from './descriptors.ts';
import { membership } from './groups.ts';
import { record } from './journal.ts';
import { setMark } from './marks.ts';
import { mode } from './mode.ts';
import { processStatus } from './proc.ts';
import { exit } from './process.ts';
import { attempt, failed, perform } from './result.ts';
import { SIGINT, signalNumbers, SIGQUIT, SIGPIPE, SIGXFSZ } from './signal-names.ts';
import * as signals from './signals.ts';
import { SYSTEM_PATH } from './utilities.ts';

type Execve = (file: string, args: string[], env: NodeJS.ProcessEnv) => never;

/** Safely below the kernel's limits on arguments and environment. */
const SAFE_ARGUMENT_BYTES = 100_000;
const FORWARDED = ['HUP', 'INT', 'QUIT', 'USR1', 'USR2', 'PIPE', 'ALRM', 'TERM', 'CONT', 'WINCH'];

function forwardedSignals(): number[] {
  return FORWARDED.map((name) => signalNumbers().get(name) ?? 0);
}

function firstBytes(path: string): string {
  const real = openSync(path, 'r');
  try {
    const head = Buffer.alloc(256);
    return head.toString('latin1', 0, readSync(real, head));
  } finally {
    closeSync(real);
  }
}

/** A failed execve aborts Node, so it is tried only on a file that the kernel is sure to accept. */
function isSureToRun(path: string, mayBeScript = true): boolean {
  const head = attempt(() => firstBytes(path));
  if (failed(head) || failed(executableMode(path))) return false;
  const interpreter = /^#![ \t]*([^ \t\n]+)/.exec(head)?.[1];
  if (interpreter) return mayBeScript && isSureToRun(interpreter, false);
  // The same class, byte order and machine as Node itself.
  const identity = (elf: string): string => elf.slice(0, 6) + elf.slice(18, 20);
  return head.startsWith('\x7fELF') && identity(head) === identity(firstBytes(process.execPath));
}

function replaceProcess({ file, args, options }: Launch): void {
  const { execve } = process as { execve?: Execve };
  const { argv0, env, stdio } = options;
  if (!execve || mode.embedded || signals.getAlarm().remaining > 0) return;
  if (stdio.length > 3 || stdio.some((real, fd) => real !== fd)) return;
  if (JSON.stringify([args, env]).length > SAFE_ARGUMENT_BYTES || !isSureToRun(file)) return;
  signals.restoreDefaultAction(SIGPIPE);
  signals.restoreDefaultAction(SIGXFSZ);
  if (membership.leader !== process.pid) execve(file, [argv0, ...args], { ...env });
  const candidates = SYSTEM_PATH.split(':').map((folder) => `${folder}/setsid`);
  const setsid = candidates.find((path) => isSureToRun(path));
  if (setsid) execve(setsid, ['setsid', file, ...args], { ...env });
}

/** The terminal signals its whole foreground group, so the child has had this one already. */
function isFromTerminal(signal: number): boolean {
  const status = signal === SIGINT || signal === SIGQUIT ? processStatus('self') : undefined;
  return status !== undefined && status.group === status.terminalGroup;
}

function standInFor(pid: number): never {
  if (!mode.embedded) setMark('exec', pid);
  descriptorTable().forEach((descriptor, fd) => descriptor && close(fd));
  const forwarded = forwardedSignals();
  for (const signal of new Set([...signals.signalState.dispositions.keys(), ...forwarded])) {
    signals.setDisposition(signal, forwarded.includes(signal) ? 'catch' : 'default');
  }
  signals.setBlockedSignals([]);
  for (;;) {
    const report = wait(pid);
    if (!failed(report)) {
      const signal = report.status < 0 ? 0 : report.status & 0x7f;
      if (signal) signals.takeDefaultAction(signal);
      return exit(signal ? 128 + signal : report.status >> 8);
    }
    const signal = signals.takeSignal();
    if (!isFromTerminal(signal)) perform(() => process.kill(pid, signal));
  }
}

/** Returns only if it fails. */
export function exec(command: Command): number {
  return record('exec', () => {
    const launch = prepareLaunch(command, {});
    if (failed(launch)) return launch;
    replaceProcess(launch);
    // A signal that comes between the child's start and our taking over must not be lost on us.
    const blocked = signals.blockedSignals();
    signals.setBlockedSignals([...blocked, ...forwardedSignals()]);
    const pid = startChild(launch);
    if (!failed(pid)) standInFor(pid);
    signals.setBlockedSignals(blocked);
    return pid;
  });
}
