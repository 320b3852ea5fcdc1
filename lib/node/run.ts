// Runs a Perl program in a child process.

import { spawn, spawnSync, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { RunOptions, RunResult } from './perl-ts.d.ts';

const PERL = join(__dirname, '../bin/perl');

function commandLine(options: RunOptions): string[] {
  const program = 'code' in options ? ['-e', options.code, '--'] : ['--', options.file];
  return [...(options.switches ?? []), ...program, ...(options.args ?? [])];
}

const spawnOptions = ({ cwd, env, timeout }: RunOptions): SpawnOptions => ({
  cwd,
  env: { ...process.env, ...env },
  timeout,
  killSignal: 'SIGKILL',
});

export function runSync(options: RunOptions): RunResult {
  const { stdout, stderr, status, signal, error } = spawnSync(PERL, commandLine(options), {
    ...spawnOptions(options),
    input: options.input ?? '',
    maxBuffer: Infinity,
  });
  // A timeout and unread input count as errors too, but the program did run.
  if (status === null && signal === null) throw error;
  const { encoding } = options;
  return { stdout: stdout.toString(encoding), stderr: stderr.toString(encoding), status, signal };
}

export async function run(options: RunOptions): Promise<RunResult> {
  const child = spawn(PERL, commandLine(options), { ...spawnOptions(options), stdio: 'pipe' });
  // A program need not read all of its input.
  child.stdin.on('error', () => {}).end(options.input ?? '');
  const [[status, signal], stdout, stderr] = await Promise.all([
    once(child, 'close'),
    buffer(child.stdout),
    buffer(child.stderr),
  ]);
  const { encoding } = options;
  return { stdout: stdout.toString(encoding), stderr: stderr.toString(encoding), status, signal };
}
