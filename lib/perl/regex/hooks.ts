// What the regex layer needs from the interpreter above it, which fills these in.

import type { Match } from './match.ts';
import type { Regex } from './regex.ts';

/** A Perl error from compiling or running a pattern. The message is text and has no location. */
export class PatternError {
  constructor(readonly message: string) {}
}

/** A pattern with the closures of its code blocks. */
export interface RunnablePattern {
  readonly regex: Regex;
  readonly code: CodeRunner | undefined;
}

/**
 * Runs the code blocks of one pattern. `match` is the match so far, and `lastResult` the value of
 * $^R, which is opaque to this layer.
 */
export interface CodeRunner {
  /** (?{ }): returns the new $^R. */
  evaluate(index: number, match: Match, lastResult: unknown): unknown;
  /** (?(?{ })...) */
  test(index: number, match: Match, lastResult: unknown): boolean;
  /** (??{ }), whose result is compiled under `modifiers` unless it is a pattern already. */
  postponed(index: number, match: Match, lastResult: unknown, modifiers: string): RunnablePattern;
}

export interface RegexHooks {
  /** Raises a Perl error in the middle of a match. */
  die(message: string): never;
  warn(category: string, message: string, byDefault: boolean): void;
  /** Called now and then during a long match, so that signal handlers run. */
  poll(): void;
  /** The height of the `local` stack: what code blocks localise is undone by backtracking. */
  localLevel(): number;
  unwindLocals(level: number): void;
  /** Sets $REGMARK and $REGERROR after a pattern with verbs; true and false stand for no name. */
  reportVerbs(mark: string | boolean, error: string | boolean): void;
  /** What the sub of a user-defined property returns, or undefined if there is no such sub. */
  userProperty(qualifiedName: string, ignoreCase: boolean): string | undefined;
  currentPackage(): string;
  /** The text that \N{name} stands for. */
  characterName(name: string): string | undefined;
  /** How deep parentheses may nest. */
  nestingLimit(): number;
  /** Whether /l means the same as /u just now. */
  hasUtf8Locale(): boolean;
}

export const DEFAULT_NESTING_LIMIT = 1000;

/** The defaults let the engines run with no interpreter, as their own tests do. */
export const regexHooks: RegexHooks = {
  die(message) {
    throw new PatternError(message);
  },
  warn() {},
  poll() {},
  localLevel: () => 0,
  unwindLocals() {},
  reportVerbs() {},
  userProperty: () => undefined,
  currentPackage: () => 'main',
  characterName: () => undefined,
  nestingLimit: () => DEFAULT_NESTING_LIMIT,
  hasUtf8Locale: () => false,
};
