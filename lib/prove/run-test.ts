// Runs one test process and hands over its output a line at a time.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { constants as os, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ProveFailure } from './failure.ts';
import type { TestCommand } from './test-command.ts';

/**
 * A real pipe. Node's own is a socket, which a test could not reopen as /dev/stdout, and which
 * cannot be shared between standard output and standard error.
 */
function openPipe(): [reader: number, writer: number] {
  const folder = mkdtempSync(join(tmpdir(), 'prove-'));
  try {
    const path = join(folder, 'pipe');
    execFileSync('mkfifo', [path], { env: { PATH: `${process.env.PATH}:/usr/bin:/bin` } });
    const reader = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    return [reader, openSync(path, constants.O_WRONLY)];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function readLines(fd: number, onLine: (line: string) => void): Promise<void> {
  let partial = '';
  for await (const chunk of new Socket({ fd, writable: false }).setEncoding('latin1')) {
    const lines = (chunk as string).split('\n');
    lines[0] = partial + lines[0];
    partial = lines.pop()!;
    for (const line of lines) onLine(line);
  }
  if (partial !== '') onLine(partial);
}

/** Resolves to the wait status, once the process has ended and its output has been read. */
export async function runTest(
  { words: [program, ...args], env }: TestCommand,
  mergeErrors: boolean,
  onLine: (line: string) => void,
): Promise<number> {
  const [reader, writer] = openPipe();
  const child = spawn(program, args, { env, stdio: [0, writer, mergeErrors ? writer : 2] });
  closeSync(writer);
  const exit = once(child, 'exit').catch((error: NodeJS.ErrnoException) => {
    throw new ProveFailure(`Could not execute (${[program, ...args].join(' ')}): ${error.code}`, 2);
  });
  const [[code, signal]] = await Promise.all([exit, readLines(reader, onLine)]);
  // Node has no name for a real-time signal. Its death must still not look like success.
  if (code === null) return os.signals[signal as NodeJS.Signals] ?? os.signals.SIGKILL;
  return code << 8;
}
