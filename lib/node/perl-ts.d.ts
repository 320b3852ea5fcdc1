// The JavaScript API. docs/api.md describes it.

export type RunOptions = ({ file: string } | { code: string }) & {
  /** The program's `@ARGV`. */
  args?: readonly string[];
  /** Switches for perl itself, such as `-w` or `-Ilib`. */
  switches?: readonly string[];
  /** Variables to add to this process's environment, or with undefined to take out of it. */
  env?: Readonly<Record<string, string | undefined>>;
  cwd?: string;
  /** Standard input, which is otherwise empty. */
  input?: string | Uint8Array;
  /** How the output is decoded: UTF-8 by default, or "latin1" for one character to a byte. */
  encoding?: 'utf8' | 'latin1';
  /** Milliseconds after which the program is killed. */
  timeout?: number;
};

export interface RunResult {
  stdout: string;
  stderr: string;
  /** The exit status, or null if a signal ended the program. */
  status: number | null;
  signal: string | null;
}

/** Runs a program in a process of its own. A program that fails still gives a result. */
export function run(options: RunOptions): Promise<RunResult>;
export function runSync(options: RunOptions): RunResult;

/** What comes from Perl. Arrays and hashes are copied; subs and objects stay where they are. */
export type PerlValue =
  | undefined
  | boolean
  | number
  | bigint
  | string
  | PerlValue[]
  | { [key: string]: PerlValue }
  | ((...args: unknown[]) => PerlValue)
  | PerlObject;

/** A Perl object, or any reference that has no counterpart in JavaScript. */
export interface PerlObject {
  /** What Perl's `ref` gives. */
  readonly ref: string;
  call(method: string, ...args: unknown[]): PerlValue;
  callList(method: string, ...args: unknown[]): PerlValue[];
}

/** An interpreter inside this process. It shares no Perl state with any other. */
export class Perl {
  /** `include` lists folders to search for modules first. */
  constructor(options?: { include?: readonly string[] });
  /** Evaluates code in scalar context, with `args` in `@_`. */
  eval(code: string, ...args: unknown[]): PerlValue;
  /** Calls a sub by name, in scalar or in list context. */
  call(name: string, ...args: unknown[]): PerlValue;
  callList(name: string, ...args: unknown[]): PerlValue[];
  /** Makes a function callable from Perl as the sub of this name. */
  define(name: string, implementation: (...args: never[]) => unknown): void;
  /** Runs END blocks and destructors, and closes what the code left open. */
  close(): void;
}

/** An uncaught `die`, or code that does not compile. */
export class PerlError extends Error {
  readonly file: string;
  readonly line: number;
  /** What was given to `die`: the message, or an exception object. */
  readonly value: PerlValue;
}

/** The code called `exit`. The interpreter can still be used. */
export class PerlExit extends Error {
  readonly status: number;
}
