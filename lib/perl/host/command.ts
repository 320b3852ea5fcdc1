// From what Perl wants to run to what Node can start: the shell or no shell, the search of PATH,
// and a wrapper for what Node cannot pass on.

import { accessSync, statSync } from 'node:fs';
import { launchersTunables, TUNABLES } from './allocator.ts';
import { toNodeString } from './bytes.ts';
import { S_IFMT, S_IFREG, X_OK } from './constants.ts';
import { descriptorTable, fileOf } from './descriptor-table.ts';
import { environment } from './environment.ts';
import { EACCES, ENOENT, ENOTDIR } from './errno.ts';
import { mode, nodeFlags } from './mode.ts';
import { nodePath } from './paths.ts';
import { installationRoot } from './resources.ts';
import { attempt, failed, type Result } from './result.ts';
import { SIGCHLD } from './signal-names.ts';
import { ignoredSignals } from './signals.ts';

export interface Command {
  /** Looked for in PATH unless it has a slash. */
  program: string;
  /** The whole argument vector, from argument 0. */
  args: readonly string[];
  /** Whether the child's standard error is its standard output. */
  mergesErrors?: boolean;
}

/** Our descriptor for each of the child's that should differ from ours; -1 leaves it closed. */
export type Redirections = Readonly<Record<number, number>>;

/** A process to start, in Node's terms. */
export interface Launch {
  file: string;
  args: string[];
  options: { argv0: string; env: NodeJS.ProcessEnv; stdio: (number | 'ignore')[] };
  /** Whether it may come to run as another user. */
  changesUser?: boolean;
}

const SET_ID_BITS = 0o6000;

/** The list form of `system` and `exec`. */
export function listCommand(args: readonly string[], program = args[0] ?? ''): Command {
  return { program, args };
}

/** The one-string form, which goes to the shell only if it needs one (perlfunc, "exec"). */
export function shellCommand(line: string): Command {
  const text = untilNul(line).replace(/^[ \t-\r]+/, '');
  const simple = text.replace(/[ \t]2>&1[ \t-\r]*$/, '');
  const needsShell = /^(?:\.\s|exec\s|\w*=)|[$&*(){}[\]'";\\|?<>~`]|\n./s.test(simple);
  if (needsShell) return { program: '/bin/sh', args: ['sh', '-c', text] };
  const words = simple.split(/[ \t-\r]+/).filter(Boolean);
  return { ...listCommand(words), mergesErrors: simple !== text };
}

function untilNul(text: string): string {
  const end = text.indexOf('\0');
  return end < 0 ? text : text.slice(0, end);
}

/** The mode of a file that can be run. */
export function executableMode(path: string): number {
  return attempt(() => {
    const status = statSync(nodePath(path), { throwIfNoEntry: false });
    if (!status) return -ENOENT;
    accessSync(nodePath(path), X_OK);
    return (status.mode & S_IFMT) === S_IFREG ? status.mode : -EACCES;
  });
}

/** Searches as execvp(3) does. */
function locate(program: string): Result<string> {
  if (program === '' || program.includes('/')) {
    const permissions = executableMode(program);
    return failed(permissions) ? permissions : program;
  }
  let failure = -ENOENT;
  for (const folder of (environment().get('PATH') ?? '/bin:/usr/bin').split(':')) {
    const path = `${folder || '.'}/${program}`;
    const permissions = executableMode(path);
    if (!failed(permissions)) return path;
    if (permissions !== -ENOENT && permissions !== -ENOTDIR) failure = permissions;
  }
  return failure;
}

function isSetId(program: string): boolean {
  const path = locate(program);
  return !failed(path) && (executableMode(path) & SET_ID_BITS) !== 0;
}

function childDescriptors(command: Command, redirections: Redirections): (number | 'ignore')[] {
  const stdio: (number | undefined)[] = [undefined, undefined, undefined];
  descriptorTable().forEach((descriptor, fd) => {
    if (descriptor && !descriptor.closeOnExec) stdio[fd] = descriptor.file.real;
  });
  for (const fd in redirections) stdio[fd] = fileOf(redirections[fd])?.real;
  if (command.mergesErrors) stdio[2] = stdio[1];
  return Array.from(stdio, (real) => real ?? 'ignore');
}

// The words reach the shell as data: it only undoes the octal escapes in each.
const UNESCAPE_WORDS =
  'for perl_ts_word do shift; perl_ts_word=$(printf %bx "$perl_ts_word"); ' +
  'set -- "$@" "${perl_ts_word%x}"; done; ';

function escapeWord(word: string): string {
  return word.replace(/[\\\x80-\xff]/g, (byte) => `\\0${byte.charCodeAt(0).toString(8)}`);
}

/** Node passes only UTF-8, and resets every signal. A shell in between can do better. */
function shellWrapper(words: string[], ignored: number[]): string[] {
  const traps = ignored.length > 0 ? `trap '' ${ignored.join(' ')}; ` : '';
  const decoded = words.map(toNodeString);
  if (!decoded.includes(undefined))
    return ['-c', `${traps}exec "$@"`, 'sh', ...(decoded as string[])];
  return ['-c', `${traps}${UNESCAPE_WORDS}exec "$@"`, 'sh', ...words.map(escapeWord)];
}

export function prepareLaunch(command: Command, redirections: Redirections): Result<Launch> {
  const path = locate(untilNul(command.program));
  if (failed(path)) return path;
  const [name = '', ...args] = command.args.map(untilNul);
  const env: NodeJS.ProcessEnv = Object.create(null);
  const awkwardAssignments: string[] = [];
  for (const [key, value] of environment()) {
    const [nodeKey, nodeValue] = [key, value].map((text) => toNodeString(untilNul(text)));
    if (nodeKey !== undefined && nodeValue !== undefined) env[nodeKey] = nodeValue;
    else awkwardAssignments.push(untilNul(`${key}=${value}`));
  }
  const stdio = childDescriptors(command, redirections);
  // A shell replaces itself with a lone command.
  const shellWord =
    args[0] === '-c' ? /^(?:exec\s+)?([\w./-]+)/.exec(args[1] ?? '')?.[1] : undefined;
  const changesUser = isSetId(shellWord ?? path);
  const ignored = ignoredSignals().filter((signal) => signal !== SIGCHLD);
  const decoded = [path, name, ...args].map(toNodeString);
  if (ignored.length > 0 || awkwardAssignments.length > 0 || decoded.includes(undefined)) {
    const setter =
      awkwardAssignments.length > 0 ? ['/usr/bin/env', '--', ...awkwardAssignments] : [];
    const wrapper = shellWrapper([...setter, path, ...args], ignored);
    return { file: '/bin/sh', args: wrapper, options: { argv0: 'sh', env, stdio }, changesUser };
  }
  const [file, argv0, ...nodeArgs] = decoded as string[];
  if (path === `${installationRoot()}/bin/perl` && !mode.embedded) {
    // The launcher's shell would only set limits that a child inherits anyway.
    env[TUNABLES] ??= launchersTunables();
    const options = { argv0: 'node', env, stdio };
    return {
      file: process.execPath,
      args: [...nodeFlags(), '--', file, ...nodeArgs],
      options,
    };
  }
  return { file, args: nodeArgs, options: { argv0, env, stdio }, changesUser };
}
