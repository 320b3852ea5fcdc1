// Runs a pattern on V8's RegExp, or with indexOf if it is plain text.

import { widthAt } from '../../values/text.ts';
import { extentOf, leadingRun, singleCharacter } from '../analysis.ts';
import { Match, NO_MATCH, type Replaced, type Searcher, UNDECIDED } from '../match.ts';
import { contains, type Ranges } from '../ranges.ts';
import type { Regex } from '../regex.ts';
import { ALPHABETS, ASTRAL_SUBJECT, type SubjectKind } from '../subject.ts';
import type { Domain } from '../tree.ts';
import { emptyComesLast, fitsNative, mayRunForLong } from './equivalence.ts';
import { Translator } from './translate.ts';

function replaceMatches(text: string, expression: RegExp, replacement: string): Replaced {
  const literal = replacement.includes('$') ? replacement.split('$').join('$$') : replacement;
  return { text: text.replace(expression, literal), lastStart: RegExp.leftContext.length };
}

export class TextSearcher implements Searcher {
  private expression: RegExp | undefined = undefined;

  constructor(
    private readonly regex: Regex,
    private readonly needle: string,
  ) {}

  search(text: string, utf8: boolean, from: number): Match | null {
    const start = text.indexOf(this.needle, from);
    return start < 0 ? null : new Match(this.regex, text, utf8, start, start + this.needle.length);
  }

  findEnd(text: string, from: number): number {
    const start = text.indexOf(this.needle, from);
    return start < 0 ? NO_MATCH : start + this.needle.length;
  }

  replaceAll(text: string, replacement: string): Replaced {
    this.expression ??= new RegExp(this.needle.replace(/[$(-+.?[-^{-}]/g, '\\$&'), 'g');
    return replaceMatches(text, this.expression, replacement);
  }

  findOffsets(text: string, origin: number): number[] {
    const end = this.findEnd(text, origin);
    return [end - this.needle.length, end];
  }
}

/** From this many units on, it pays to guard against quadratic searches. */
const LONG_SUBJECT = 400;
const RISKY_SUBJECT = 1000;

export class NativeSearcher implements Searcher {
  private readonly expression: RegExp;
  private readonly sticky: boolean;
  private readonly anchored: boolean;
  /** Whether V8's result can be used as it is. */
  private readonly isDirect: boolean;
  /** Set if the pattern has \K, or may match between the halves of a character. */
  private readonly endIsNotEnough: boolean;
  private withOffsets: RegExp | undefined = undefined;
  private guarded: { expression: RegExp; run: Ranges } | null | undefined = undefined;
  private isNeverEmpty: boolean | undefined = undefined;
  private risky: boolean | undefined = undefined;
  private emptyIsLast: boolean | undefined = undefined;

  private constructor(
    private readonly regex: Regex,
    private readonly domain: Domain,
    private readonly translation: Translator,
    source: string,
    unicodeFlag: string,
  ) {
    this.sticky = regex.tree.usesPos;
    this.anchored = this.sticky || regex.anchoredAtStart;
    this.isDirect = unicodeFlag === '' && translation.helperGroups === 0;
    const mayBeMisplaced = unicodeFlag !== '' && !this.sticky && extentOf(regex.tree.root)[0] === 0;
    this.endIsNotEnough = translation.keptGroup > 0 || mayBeMisplaced;
    this.expression = new RegExp(source, unicodeFlag + (this.sticky ? 'y' : 'g'));
  }

  /** Undefined if V8 cannot be trusted with the pattern. */
  static create(regex: Regex, domain: Domain, kind: SubjectKind): NativeSearcher | undefined {
    if (!fitsNative(regex.tree, domain)) return undefined;
    const translation = new Translator(domain, ALPHABETS[kind]);
    const source = translation.pattern(regex.tree.root);
    if (translation.abandoned) return undefined;
    try {
      return new NativeSearcher(
        regex,
        domain,
        translation,
        source,
        kind === ASTRAL_SUBJECT ? 'u' : '',
      );
    } catch {
      return undefined; // Too many groups, or too deep, for V8.
    }
  }

  /** For a pattern with a leading run, a variant that does not start again inside that run. */
  private forLongSubject(text: string, from: number): RegExp {
    if (this.guarded === undefined) {
      const { root, hasMemory } = this.regex.tree;
      const body = hasMemory ? undefined : leadingRun(root);
      const run = body && singleCharacter(body, this.domain);
      const { source, flags } = this.expression;
      const guard = run && `(?<!${this.translation.set(run)})`;
      this.guarded = run ? { expression: new RegExp(guard + source, flags), run } : null;
    }
    if (this.guarded === null) return this.expression;
    const before = from > 0 ? text.charCodeAt(from - 1) : -1;
    return before >= 0xd800 || contains(this.guarded.run, before)
      ? this.expression
      : this.guarded.expression;
  }

  private isRisky(text: string, from: number): boolean {
    if (text.length - from <= RISKY_SUBJECT) return false;
    return (this.risky ??= mayRunForLong(this.regex.tree.root, this.domain));
  }

  /** The expression to run from `from`, or null if there can be no match. */
  private prepare(text: string, from: number): RegExp | null {
    let { expression } = this;
    if (text.length - from > LONG_SUBJECT && !this.anchored) {
      from = this.regex.earliestStart(text, from);
      if (from < 0) return null;
      expression = this.forLongSubject(text, from);
    }
    expression.lastIndex = from;
    return expression;
  }

  findEnd(text: string, from: number): number {
    if (this.endIsNotEnough || this.isRisky(text, from)) return UNDECIDED;
    const expression = this.prepare(text, from);
    try {
      return expression?.test(text) ? expression.lastIndex : NO_MATCH;
    } catch {
      return UNDECIDED;
    }
  }

  search(text: string, utf8: boolean, from: number, pos: number, minEnd: number): Match | null {
    if (this.isRisky(text, from)) return this.fallBack(text, utf8, from, pos, minEnd);
    const match = this.execute(text, utf8, from, pos);
    if (match === null || match.end >= minEnd) return match;
    // The match is empty where one may not be. V8 cannot be asked for its second choice.
    this.emptyIsLast ??= emptyComesLast(this.regex.tree.root);
    if (!this.emptyIsLast || match.end !== from)
      return this.fallBack(text, utf8, from, pos, minEnd);
    if (this.sticky || from >= text.length) return null;
    return this.execute(text, utf8, from + widthAt(text, from), pos);
  }

  private execute(text: string, utf8: boolean, from: number, pos: number): Match | null {
    const expression = this.prepare(text, this.sticky ? pos : from);
    if (expression === null) return null;
    let found: RegExpExecArray | null;
    try {
      found = expression.exec(text);
    } catch {
      return this.fallBack(text, utf8, from, pos, 0);
    }
    if (found === null) return null;
    const end = expression.lastIndex;
    const match = new Match(this.regex, text, utf8, end - found[0].length, end);
    match.texts = found;
    if (this.isDirect) return match;
    // V8 may report an empty match between the two halves of a character.
    if (found.index > 0 && widthAt(text, found.index - 1) > 1) {
      return this.execute(text, utf8, found.index + 1, pos);
    }
    if (this.translation.helperGroups > 0) match.texts = this.withoutHelpers(match, found);
    return match;
  }

  private withoutHelpers(match: Match, found: RegExpExecArray): (string | undefined)[] {
    const { groupNumbers, keptGroup } = this.translation;
    if (keptGroup > 0) match.knownStart += found[keptGroup].length;
    return groupNumbers.map((number) => found[number]);
  }

  /** V8 throws when its backtracking stack is full, or the compiled pattern is too large. */
  private fallBack(
    text: string,
    utf8: boolean,
    from: number,
    pos: number,
    minEnd: number,
  ): Match | null {
    return this.regex.backtracker(this.domain).search(text, utf8, from, pos, minEnd, undefined);
  }

  replaceAll(text: string, replacement: string): Replaced | undefined {
    // V8 goes on differently after an empty match.
    this.isNeverEmpty ??= extentOf(this.regex.tree.root)[0] > 0;
    if (!this.isNeverEmpty || this.sticky || this.endIsNotEnough) return undefined;
    if (text.length > LONG_SUBJECT && this.couldBeQuadratic(text)) return undefined;
    try {
      return replaceMatches(text, this.expression, replacement);
    } catch {
      return undefined;
    }
  }

  private couldBeQuadratic(text: string): boolean {
    const { root } = this.regex.tree;
    return (root.type !== 'repeat' && leadingRun(root) !== undefined) || this.isRisky(text, 0);
  }

  /** Matches again with the `d` flag, which is too slow to use every time. */
  findOffsets(text: string, origin: number): number[] {
    const { source, flags } = this.expression;
    this.withOffsets ??= new RegExp(source, `d${flags}`);
    this.withOffsets.lastIndex = origin;
    const indices = this.withOffsets.exec(text)!.indices!;
    return this.translation.groupNumbers.flatMap((number) => indices[number] ?? [-1, -1]);
  }
}
