// The pattern operators as the parser and the ports see them. builtins/pattern implements them.
//
// A successful match stores a record in `interpreter.lastMatch`, and never changes another
// operator's: the compiler saves and restores that field around each scope that holds a match.

import type { Code } from '../values/code.ts';
import type { Item } from '../values/counting.ts';
import type { Scalar } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';

/** What `interpreter.lastMatch` holds. */
export interface MatchRecord {
  /** The value of `$1`, `$2` and so on; 0 gives `$&`. The compiler reads them through this. */
  group(index: number): Value;
}

/** One operator in the source. It keeps the last pattern that it compiled, and its /o state. */
export interface PatternSite {
  /** The flags as written. */
  readonly flags: string;
  readonly operator: string;
}

/** A compiled pattern, as one site uses it. */
export interface Pattern {
  readonly groupCount: number;
}

export interface TransliterationTable {
  /** False if it only counts or has /r, so that its target need not be an lvalue. */
  readonly modifies: boolean;
  /** Gives the count, or under /r the new string. `store` is absent unless it `modifies`. */
  apply(subject: Value, store: Scalar | undefined): Value;
}

/** The closure of a code block, which whoever keeps it must count, and the way to call it. */
export interface PatternBlockRun {
  readonly code: Code;
  run(): Value;
}

/** A code block written in a pattern. `source` is its whole text, from `(` to `)`. */
export class PatternCodeBlock {
  constructor(
    readonly source: string,
    readonly block: PatternBlockRun,
  ) {}
}

/** Compiles the text between the braces of a block that was interpolated under `use re 'eval'`. */
export type RuntimeCodeCompiler = (source: string) => PatternBlockRun;

export interface PatternOperators {
  /**
   * Called by the parser, so the hints in force are the current statement's. `operator` is `m?` for
   * a match that succeeds once, and `splitExpression` where split's pattern is no `/.../` literal.
   * The parser has already rejected unknown flags.
   */
  newSite(
    operator: 'm' | 'm?' | 's' | 'qr' | 'split' | 'splitExpression',
    flags: string,
  ): PatternSite;
  /**
   * The pattern for these interpolated parts. The parser calls it on a constant pattern, so that
   * errors show at compile time; the compiler calls it once more for those, and otherwise on each
   * run (but once under /o). The empty pattern's special meaning is left to the operators below.
   */
  prepare(
    site: PatternSite,
    parts: (Value | PatternCodeBlock)[],
    compileCode?: RuntimeCodeCompiler,
  ): Pattern;
  /** `prepare` for a single part, which is the common case at run time. */
  prepareOne(site: PatternSite, part: Value): Pattern;

  /** `m//` in scalar context, with neither /g nor \G. */
  test(pattern: Pattern, subject: Item): boolean;
  /** `qr//`. */
  quote(pattern: Pattern): Value;
  /** `reset` with no argument: lets the current package's `m?...?` match again. */
  resetOnceOnly(): void;

  /**
   * The lists are text with escapes resolved, cut at each range: `a-fx\-` is
   * `[{from: 'a', to: 'f'}, 'x-']`. `utf8` tells whether either list is a character string.
   */
  prepareTransliteration(
    search: (string | { from: string; to: string })[],
    replacement: (string | { from: string; to: string })[],
    flags: string,
    utf8: boolean,
  ): TransliterationTable;
}

export const patternOperators = {} as PatternOperators;
