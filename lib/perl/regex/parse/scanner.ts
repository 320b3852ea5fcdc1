// The state of a pattern's parse: the cursor, the modifiers in force, and what has been seen.

import { codePointAt, widthAt } from '../../values/text.ts';
import { PatternError } from '../hooks.ts';
import type { CodeSpan, Modifiers, Node, Tree } from '../tree.ts';

export interface ParseOptions {
  modifiers: Modifiers;
  utf8: boolean;
  /** `use re 'strict'`. */
  strict: boolean;
  /** Reads /l as /u. */
  utf8Locale?: boolean;
  /** Finds the end of the code block whose `(` is at `start`. */
  locateCode?: (start: number) => CodeSpan | undefined;
  /** The pattern is the value in \p{name=/.../}, where some constructs are forbidden. */
  wildcard?: boolean;
  /** Compiles such a pattern. The parser cannot, being below the engines. */
  wildcardMatcher?: (source: string) => (value: string) => boolean;
}

/** The longest pattern that a message quotes whole. */
const QUOTED_LENGTH = 127;

export function isDigit(character: string): boolean {
  return character >= '0' && character <= '9';
}

export function isBlank(character: string): boolean {
  return character === ' ' || character === '\t';
}

const PATTERN_SPACE = '\t\n\v\f\r \x85\u200e\u200f\u2028\u2029';

export class Scanner {
  at = 0;
  modifiers: Modifiers;
  strict: boolean;
  depth = 0;
  lookaroundDepth = 0;
  /** The number of the last group opened, which a branch reset winds back. */
  lastGroup = 0;
  /** Something was seen whose meaning differs between /d and /u. */
  dependsOnRules = false;
  /** The first group of each number, for calls. */
  readonly groups: Node[] = [];
  /** Checks that need the whole pattern, such as references to later groups. */
  readonly deferred: (() => void)[] = [];
  readonly tree: Tree;

  constructor(
    readonly source: string,
    readonly options: ParseOptions,
  ) {
    this.strict = options.strict;
    this.tree = {
      root: { type: 'sequence', items: [] },
      groupCount: 0,
      names: undefined,
      closingOrder: [],
      codeSpans: [],
      warnings: [],
      unicodeRules: options.utf8,
      showsUnicode: options.utf8,
      hasWideLiteral: false,
      usesLocale: false,
      usesPos: false,
      capturesOutside: false,
      hasVerbs: false,
      hasMemory: false,
      preserves: false,
      usesUserProperty: false,
      endsInComment: false,
    };
    this.modifiers = this.resolveLocale(options.modifiers);
  }

  resolveLocale(modifiers: Modifiers): Modifiers {
    if (modifiers.charset !== 'l') return modifiers;
    if (this.options.utf8Locale) return { ...modifiers, charset: 'u' };
    this.tree.usesLocale = true;
    return modifiers;
  }

  get done(): boolean {
    return this.at >= this.source.length;
  }

  /** The unit `ahead` of the cursor, or '' past the end. */
  peek(ahead = 0): string {
    return this.source.charAt(this.at + ahead);
  }

  accept(text: string): boolean {
    if (!this.source.startsWith(text, this.at)) return false;
    this.at += text.length;
    return true;
  }

  /** Consumes what a sticky expression matches at the cursor. */
  take(expression: RegExp): string {
    expression.lastIndex = this.at;
    const text = expression.exec(this.source)?.[0] ?? '';
    this.at += text.length;
    return text;
  }

  nextCodePoint(): number {
    const codePoint = codePointAt(this.source, this.at);
    this.skipCharacter();
    return codePoint;
  }

  skipCharacter(): void {
    if (!this.done) this.at += widthAt(this.source, this.at);
  }

  skipBlanks(): void {
    while (isBlank(this.peek())) this.at++;
  }

  since(start: number): string {
    return this.source.slice(start, this.at);
  }

  /** Skips (?#...), and under /x white space and # comments. */
  skipIgnored(extended: boolean = this.modifiers.extended > 0): void {
    while (!this.done) {
      const character = this.peek();
      if (character === '(' && this.source.startsWith('(?#', this.at)) {
        const close = this.source.indexOf(')', this.at);
        if (close < 0) this.failWhole('Sequence (?#... not terminated');
        this.at = close + 1;
      } else if (!extended) {
        return;
      } else if (character === '#') {
        this.at = this.source.indexOf('\n', this.at) + 1 || this.source.length;
        this.tree.endsInComment = this.source[this.at - 1] !== '\n';
      } else if (PATTERN_SPACE.includes(character)) {
        this.at++;
      } else {
        return;
      }
    }
  }

  requireUnicodeRules(): void {
    if (this.tree.unicodeRules || this.modifiers.charset !== 'd') return;
    this.tree.unicodeRules = true;
    if (this.dependsOnRules) this.tree.showsUnicode = true;
  }

  private marked(message: string, at: number): string {
    const quoted = `${this.source.slice(0, at)} <-- HERE ${this.source.slice(at)}`;
    return `${message} in regex; marked by <-- HERE in m/${quoted}/`;
  }

  fail(message: string, at: number = this.at): never {
    throw new PatternError(this.marked(message, at));
  }

  /** Fails with the mark after the next character, which is the offender. */
  failAfterNext(message: string): never {
    this.skipCharacter();
    return this.fail(message);
  }

  /** Fails with a message that marks no place. */
  failWhole(message: string): never {
    const { source } = this;
    const quoted =
      source.length > QUOTED_LENGTH ? `${source.slice(0, QUOTED_LENGTH - 10)}...` : source;
    throw new PatternError(`${message} in regex m/${quoted}/`);
  }

  warn(message: string, at: number = this.at, category = 'regexp'): void {
    const byDefault = this.options.strict || /^(?:experimental|deprecated)/.test(category);
    this.tree.warnings.push({ category, message: this.marked(message, at), byDefault });
  }

  warnUnmarked(message: string, category = 'regexp', byDefault = this.options.strict): void {
    this.tree.warnings.push({ category, message, byDefault });
  }

  /** Warns of a doubtful construct, which strict rules forbid outright. */
  complain(message: string): void {
    if (this.strict) this.fail(message);
    this.warn(message);
  }

  forbidInWildcard(construct: string): void {
    if (!this.options.wildcard) return;
    this.fail(`Use of ${construct} is not allowed in Unicode property wildcard subpatterns`);
  }
}
