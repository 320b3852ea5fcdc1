// Runs a pattern on V8's RegExp, or with indexOf if it is plain text.

import { widthAt } from '../../values/text.ts';
import { extentOf, groupMargins, leadingRun, singleCharacter } from '../analysis.ts';
import { Match, type Searcher } from '../match.ts';
import { contains, type Ranges } from '../ranges.ts';
import type { Regex } from '../regex.ts';
import { ALPHABETS, ASTRAL_SUBJECT, type SubjectKind } from '../subject.ts';
import type { Domain } from '../tree.ts';
import { emptyComesLast, fitsNative, mayRunForLong } from './equivalence.ts';
import { Translator } from './translate.ts';

export class TextSearcher implements Searcher {
  constructor(
    private readonly regex: Regex,
    private readonly needle: string,
  ) {}

  search(text: string, utf8: boolean, from: number): Match | null {
    const start = text.indexOf(this.needle, from);
    return start < 0 ? null : new Match(this.regex, text, utf8, start, start + this.needle.length);
  }
}

/** From this many units on, it pays to guard against quadratic searches. */
const LONG_SUBJECT = 400;
const RISKY_SUBJECT = 1000;
const MOST_FUTILE_LOOKS = 40;
const ANY_LENGTH = 2 ** 30 - 1;

export class NativeSearcher implements Searcher {
  readonly expression: RegExp;
  /** Whether V8's result can be used as it is: no helper groups, no match inside a character. */
  readonly isDirect: boolean;
  /** The length in units of every match, or -1 if that varies. */
  readonly fixedLength: number;
  readonly isNeverEmpty: boolean;
  /** Whether the end of a match tells where it and all its groups lie, so that `test` will do. */
  readonly endTellsAll: boolean;
  /** With no more than this many units left to search, `prepare` has nothing to add. */
  reach = LONG_SUBJECT;
  /** A text that every match contains, for as long as looking for it first turns subjects away. */
  required: string | undefined;
  private futileLooks = 0;
  private readonly sticky: boolean;
  private readonly anchored: boolean;
  private withOffsets: RegExp | undefined = undefined;
  private guarded: { expression: RegExp; run: Ranges } | null | undefined = undefined;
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
    const [min, max] = extentOf(regex.tree.root);
    const mayBeMisplaced = unicodeFlag !== '' && !this.sticky && min === 0;
    this.isDirect = translation.helperGroups === 0 && !mayBeMisplaced;
    this.fixedLength = min === max && unicodeFlag === '' && min < ANY_LENGTH ? min | 0 : -1;
    this.isNeverEmpty = min > 0;
    const hasStart =
      this.isDirect && (this.sticky || this.fixedLength >= 0 || regex.anchoredAtStart);
    const margins =
      hasStart && regex.groupCount > 0 && unicodeFlag === '' && groupMargins(regex.tree);
    if (margins) regex.margins = margins;
    this.endTellsAll = hasStart && (regex.groupCount === 0 || Boolean(margins));
    this.expression = new RegExp(source, unicodeFlag + (this.sticky ? 'y' : 'g'));
    this.required = (!this.anchored && regex.requiredText) || undefined;
  }

  /** Whether the text has no `required`, which is far quicker to find out than trying each place. */
  lacksRequired(text: string, from: number): boolean {
    const lacks = text.indexOf(this.required as string, from) < 0;
    this.futileLooks = lacks ? this.futileLooks >> 1 : this.futileLooks + 1;
    if (this.futileLooks > MOST_FUTILE_LOOKS) this.required = undefined;
    return lacks;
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

  /** The leading run, if a match may fail after it. */
  private failingRun(): Ranges | undefined {
    const { root, hasMemory } = this.regex.tree;
    const isAll = (root.type === 'capture' ? root.body : root).type === 'repeat';
    const body = hasMemory || isAll ? undefined : leadingRun(root);
    return body && singleCharacter(body, this.domain);
  }

  /** For a pattern with a leading run, a variant that does not start again inside that run. */
  private guard(): { expression: RegExp; run: Ranges } | null {
    if (this.guarded !== undefined) return this.guarded;
    const run = this.failingRun();
    if (run === undefined) return (this.guarded = null);
    const { source, flags } = this.expression;
    const expression = new RegExp(`(?<!${this.translation.set(run)})${source}`, flags);
    return (this.guarded = { expression, run });
  }

  private isRisky(text: string, from: number): boolean {
    return text.length - from > RISKY_SUBJECT && this.mayRunForLong();
  }

  private mayRunForLong(): boolean {
    return (this.risky ??= mayRunForLong(this.regex.tree.root, this.domain));
  }

  /** The expression, set to run from `from`. Null if there can be no match; undefined if unsafe. */
  prepare(text: string, from: number): RegExp | null | undefined {
    let { expression } = this;
    if (text.length - from > this.reach) {
      if (this.isRisky(text, from)) return undefined;
      const guarded = this.anchored ? null : this.guard();
      if (!this.anchored && (guarded !== null || this.regex.hasShortcuts())) {
        from = this.regex.earliestStart(text, from);
        if (from < 0) return null;
        const before = from > 0 ? text.charCodeAt(from - 1) : -1;
        if (guarded && before < 0xd800 && !contains(guarded.run, before))
          ({ expression } = guarded);
      } else if (!this.mayRunForLong()) {
        this.reach = ANY_LENGTH;
      }
    }
    expression.lastIndex = from;
    return expression;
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
    if (!expression) return null;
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

  /**
   * The expression with which V8's own `replace`, `match` and `split` may go through the whole
   * text. They go on differently from perl after an empty match.
   */
  forWholeText(text: string): RegExp | undefined {
    if (!this.isNeverEmpty || this.sticky) return undefined;
    const couldBeQuadratic =
      text.length > this.reach && (this.guard() !== null || this.isRisky(text, 0));
    return couldBeQuadratic ? undefined : this.expression;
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
