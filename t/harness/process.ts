// What the tests, the benchmarks and the core-suite runner share: scratch folders and children
// that cannot outlive or outgrow their limits.

import { spawn } from 'node:child_process';
import fs from 'fs-extra';
import { availableParallelism, homedir, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');
export const PERL = join(ROOT, 'bin/perl');
export const PROVE = join(ROOT, 'bin/prove');

const OUTPUT_LIMIT = 64 << 20;

const atExit = new Set<() => void>();
process.on('exit', () => atExit.forEach((action) => action()));
// Children have their own process groups, so an interrupt has to be passed on by hand.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(2));

/** A fresh folder holding `files`, removed when this process exits. */
export function scratch(files: Record<string, string | Buffer> = {}): string {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'perl-ts-')));
  atExit.add(() => fs.removeSync(folder));
  for (const [name, content] of Object.entries(files))
    fs.outputFileSync(join(folder, name), content);
  return folder;
}

/** A plain environment in which `perl` and `prove` are ours, never the system's. */
export function environment(extra: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  const { PATH, PERL_TS_SPECIALIZE } = process.env;
  return {
    PATH: [dirname(PERL), dirname(process.execPath), PATH].join(':'),
    HOME: homedir(),
    TZ: 'UTC',
    LC_ALL: 'C.UTF-8',
    PERL_TS_SPECIALIZE,
    ...extra,
  };
}

export interface RunOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  seconds?: number;
}

export interface Outcome {
  /** The exit status, a signal's name, or why the run was stopped. */
  status: number | string;
  stdout: string;
  stderr: string;
  milliseconds: number;
}

function killGroup(pid: number | undefined): void {
  try {
    if (pid) process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}

/** Runs a command in its own process group, which is killed when it ends or overruns. */
export function run([command, ...args]: string[], options: RunOptions = {}): Promise<Outcome> {
  const { cwd, env = environment(), seconds = 120 } = options;
  // Files, not pipes: a stray grandchild cannot hold the run open.
  const folder = fs.mkdtempSync(join(tmpdir(), 'perl-ts-output-'));
  const files = ['out', 'err'].map((name) => join(folder, name));
  const fds = files.map((file) => fs.openSync(file, 'a'));
  const started = performance.now();
  const child = spawn(command, args, { cwd, env, detached: true, stdio: ['ignore', ...fds] });
  const stop = (): void => killGroup(child.pid);
  atExit.add(stop);

  let overrun: string | undefined;
  const watch = setInterval(() => {
    if (performance.now() - started > seconds * 1000) overrun = `timed out after ${seconds} s`;
    if (fds.some((fd) => fs.fstatSync(fd).size > OUTPUT_LIMIT)) overrun = 'too much output';
    if (overrun) stop();
  }, 250);

  return new Promise((resolve) => {
    const finish = (status: number | string): void => {
      const milliseconds = performance.now() - started;
      clearInterval(watch);
      atExit.delete(stop);
      stop();
      const [stdout, stderr] = files.map((file, index) => {
        if (overrun) fs.ftruncateSync(fds[index], Math.min(fs.statSync(file).size, OUTPUT_LIMIT));
        fs.closeSync(fds[index]);
        return fs.readFileSync(file, 'latin1');
      });
      fs.removeSync(folder);
      resolve({ status: overrun ?? status, stdout, stderr, milliseconds });
    };
    child.on('error', (error: NodeJS.ErrnoException) => finish(error.code ?? error.message));
    child.on('exit', (code, signal) => finish(signal ?? code ?? 'killed'));
  });
}

/** Maps `work` over `items`, one for each processor at a time, keeping their order. */
export async function parallel<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  let next = 0;
  const worker = async (): Promise<void> => {
    for (let index; (index = next++) < items.length;) results[index] = await work(items[index]);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
  return results;
}

/** The files below a folder whose names match, relative to it and sorted. */
export function filesMatching(folder: string, pattern: RegExp): string[] {
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names.filter((name) => pattern.test(name)).toSorted();
}

/** A filter for names that start with one of the prefixes, or for all when there are none. */
export const startingWith =
  (prefixes: string[]) =>
  (name: string): boolean =>
    prefixes.length === 0 || prefixes.some((prefix) => name.startsWith(prefix));

export const lastLine = (text: string): string => text.trim().split('\n').at(-1)!.slice(0, 160);
