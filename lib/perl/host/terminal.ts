// Terminal settings, through stty(1).

import { readlinkSync } from 'node:fs';
import { isatty, withFile } from './descriptors.ts';
import { EIO, ENOTTY } from './errno.ts';
import { processStatus } from './proc.ts';
import { attempt, failed, type Result } from './result.ts';
import { runUtility } from './utilities.ts';

function onTerminal<T>(name: string, fd: number, call: (real: number) => Result<T>): Result<T> {
  return withFile(name, fd, ({ real }) => (isatty(fd) ? call(real) : -ENOTTY));
}

function stty(real: number, args: string[]): Result<string> {
  const outcome = runUtility('stty', args, real);
  if (failed(outcome)) return outcome;
  return outcome.status === 0 ? outcome.output.trim() : -EIO;
}

/** The input, output, control and local flags, and then the control characters. */
export function getTerminalSettings(fd: number): Result<number[]> {
  return onTerminal('getTerminalSettings', fd, (real) => {
    const saved = stty(real, ['-g']);
    return failed(saved) ? saved : saved.split(':').map((field) => parseInt(field, 16));
  });
}

export function setTerminalSettings(fd: number, settings: readonly number[]): number {
  return onTerminal('setTerminalSettings', fd, (real) => {
    const outcome = stty(real, [settings.map((field) => field.toString(16)).join(':')]);
    return failed(outcome) ? outcome : 0;
  });
}

/** Rows and columns. */
export function windowSize(fd: number): Result<number[]> {
  return onTerminal('windowSize', fd, (real) => {
    const size = stty(real, ['size']);
    return failed(size) ? size : size.split(' ').map(Number);
  });
}

export function terminalName(fd: number): Result<string> {
  return onTerminal('terminalName', fd, (real) =>
    attempt(() => readlinkSync(`/proc/self/fd/${real}`, 'latin1')),
  );
}

/** tcgetpgrp(3). */
export function foregroundGroup(fd: number): number {
  return onTerminal('foregroundGroup', fd, () => {
    const group = processStatus('self')?.terminalGroup ?? -1;
    return group < 0 ? -ENOTTY : group;
  });
}
