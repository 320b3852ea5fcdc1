// The state of one parse. A BEGIN block may start another, which has a Compilation of its own.

import { compiling } from '../runtime/compiling.ts';
import type { Stash } from '../values/stash.ts';
import type { Constant } from './ast.ts';
import { fail } from './diagnostics.ts';
import { type Input, input } from './input.ts';
import type { SavedScope } from './scopes.ts';
import { Supply } from './source.ts';
import type { EvalSite, OpenBlock, ScopeName, Unit } from './unit.ts';

export interface ParseOptions {
  source: string;
  /** Whether the source is characters already, as a string with the UTF-8 flag is. */
  utf8?: boolean;
  file: string;
  kind: 'main' | 'file' | 'eval';
  site?: EvalSite;
  evalBytes?: boolean;
  /** Code to read before the source, such as what -M makes. It counts as line 0. */
  prelude?: string;
  /** Code to read where the source ends, even if that is at `__END__`. */
  epilogue?: string;
  /** Gives the source a line at a time, after `source`, as a hook in `@INC` may. */
  readLine?(): string | undefined;
  /** Gets the bytes after `__DATA__`, or the main program's `__END__`, and where they start. */
  onData?(stash: Stash, rest: string, offset: number, utf8: boolean): void;
}

export interface Place {
  file: string;
  line: number;
}

export const MAX_NESTING = 250_000;

/** Past any line. With Infinity here, V8 would box every line number that it is stored beside. */
const NO_LINE = 0x7fffffff;

export class Compilation {
  /** Messages that will be thrown together when the parse ends. */
  readonly errors: string[] = [];
  unit: Unit;
  block: OpenBlock = {
    outer: undefined,
    firstSlot: 0,
    endRecord: -1,
    lexicalSubs: undefined,
    localizes: false,
  };
  names: ScopeName | undefined;
  pending: ScopeName[] | undefined = undefined;
  readonly visible = new Map<string, ScopeName | undefined>();
  readonly openScopes: SavedScope[] = [];
  hasSubs = false;
  hasLexicalSubs = false;
  hasTypedNames = false;
  legacyMentions: { multiline: boolean; numberFormat: boolean } | undefined = undefined;
  readonly supply: Supply;
  /** For an eval in a BEGIN block, the parse that ran the block, which gets its source filters. */
  enclosing: { compilation: Compilation; input: Input } | undefined = undefined;
  readonly barewords: { node: Constant; name: string; place: Place }[] = [];
  /** The line that the statement being read will report. See `noteLine`. */
  statementLine = NO_LINE;
  /** How many of the errors are the barewords of the sub that was read last. */
  lastUnitBarewords = 0;
  /** Where the first token is of the statement after the last syntax error. */
  resumedAt = -1;
  depth = 0;
  openBrackets = 0;
  /** Under the `unicode_eval` feature, `use utf8` has no say in how an eval's text is read. */
  ignoresUtf8Pragma = false;
  /** The last string of several lines, which a syntax error just after it may be due to. */
  multiLineString: { delimiters: string; firstLine: number; lastLine: number } | undefined;
  /** Where a `{` can only open a hash. */
  hashBrace: { input: Input; at: number } | undefined = undefined;
  /** The token that was read to see whether the statement before it had an `else` or the like. */
  lookahead: { input: Input; at: number } | undefined = undefined;
  /** Where split's first argument begins: a match there is its pattern. */
  splitPattern: { input: Input; at: number } | undefined = undefined;

  constructor(
    readonly options: ParseOptions,
    readonly topUnit: Unit,
  ) {
    this.unit = topUnit;
    this.supply = new Supply(options);
    this.names = options.site?.scope.names;
    this.multiLineString = undefined;
  }
}

export let compilation: Compilation;

export function setCompilation(next: Compilation): void {
  compilation = next;
}

/**
 * A statement reports the line of its first term, but as in perl, a brace makes it start looking
 * again. So `caller` gives the last line of a call that has an anonymous sub among its arguments.
 */
export function noteLine(): void {
  const { lookahead, statementLine } = compilation;
  if (input.line >= statementLine && statementLine !== NO_LINE) return;
  if (lookahead?.at !== input.tokenStart || lookahead.input !== input)
    compilation.statementLine = input.line;
}

/** perl spends the line of the token ahead on the statement just read, and so the next lacks it. */
export function noteLookahead(): void {
  compilation.lookahead = { input, at: input.tokenStart };
}

export function forgetLine(): void {
  compilation.statementLine = NO_LINE;
}

/** Tells the runtime where the scanner is, before a call that may warn or die. */
export function syncLine(): void {
  compiling.line = input.line;
}

export function refuseNesting(): never {
  fail(`Code is nested more than ${MAX_NESTING} deep`);
}
