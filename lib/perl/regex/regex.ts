// A compiled pattern. It is parsed at once, and given to an engine when it first meets each kind
// of subject: V8's RegExp if that is provably equivalent, and otherwise our own backtracker.

import { hasEscaped, previousOffset } from '../values/text.ts';
import {
  extentOf,
  groupMargins,
  hasAccept,
  isAnchored,
  literalText,
  requiredText,
} from './analysis.ts';
import { Backtracker } from './backtrack/searcher.ts';
import { Glance } from './glance.ts';
import { type CodeRunner, regexHooks } from './hooks.ts';
import type { Match, Searcher } from './match.ts';
import { ScoutedSearcher } from './native/scout.ts';
import { NativeSearcher, TextSearcher } from './native/searcher.ts';
import { modifierLetters, modifiersFrom } from './parse/modifiers.ts';
import { parsePattern } from './parse/pattern.ts';
import type { ParseOptions } from './parse/scanner.ts';
import {
  BYTE_SUBJECT,
  characterKind,
  ESCAPED_SUBJECT,
  LATIN1_SUBJECT,
  type SubjectKind,
} from './subject.ts';
import { type Domain, LATIN1, NATIVE, type Tree, WIDE } from './tree.ts';

/** What is known of every match, for skipping most of a long subject. */
interface Shortcuts {
  required: string;
  /** The most characters in a match that must reach the subject's end; otherwise Infinity. */
  tailLength: number;
}

/** V8 cannot make a RegExp of much more. */
const LONGEST_NEEDLE = 10_000;
const NEVER_MATCHES: Searcher = { search: () => null };

function noneForAnyKind(): undefined[] {
  return [undefined, undefined, undefined, undefined, undefined];
}

export class Regex {
  readonly tree: Tree;
  readonly groupCount: number;
  readonly anchoredAtStart: boolean;
  /** Whether the pattern is a character string, which it becomes by naming a wide character. */
  readonly utf8: boolean;
  readonly writtenUtf8: boolean;
  /** The modifiers as perl prints them. */
  readonly letters: string;
  /** What the pattern matches, if that is one fixed text. */
  readonly plainText: string | undefined;
  /** For each kind of subject met so far, V8's engine if its results can be used as they are. */
  readonly direct: (NativeSearcher | undefined)[] = noneForAnyKind();
  /** A quick look for a pattern anchored by ^ or \G, once it has been used often enough. */
  glance: Glance | undefined = undefined;
  untilGlance = 16;
  /** See `groupMargins`. It is set before any match is recorded without its groups. */
  margins: number[] | undefined = undefined;
  private readonly searchers: (Searcher | undefined)[] = noneForAnyKind();
  private readonly backtrackers: (Backtracker | undefined)[] = [];
  private inUtf8Locale: Regex | undefined = undefined;
  /** How many more subjects may be turned away before it is quicker to compile. */
  private patience = 200;
  private textExpression: RegExp | undefined = undefined;
  private shortcuts: Shortcuts | undefined = undefined;

  constructor(
    readonly source: string,
    private readonly options: ParseOptions,
  ) {
    const { modifiers } = options;
    const tree = (this.tree = parsePattern(source, { ...options, wildcardMatcher }));
    this.groupCount = tree.groupCount;
    this.anchoredAtStart = isAnchored(tree.root, 0, ['start']);
    const { root } = tree;
    const text = root.type === 'literal' && !root.folding ? literalText(root) : undefined;
    // Characters beyond 2**53 are held inexactly, so their text is not to be relied on.
    this.plainText = text !== undefined && hasEscaped(text) ? undefined : text;
    this.writtenUtf8 = options.utf8;
    this.utf8 = (options.utf8 && source !== '') || tree.hasWideLiteral;
    const showsUnicode = modifiers.charset === 'd' && (this.utf8 || tree.showsUnicode);
    this.letters = (showsUnicode ? 'u' : '') + modifierLetters(modifiers);
  }

  /**
   * The first match that starts at or after `from` and ends at or after `minEnd`. `pos` is where
   * \G matches. All three are offsets in units.
   */
  search(
    text: string,
    utf8: boolean,
    from: number,
    pos: number,
    minEnd: number,
    code: CodeRunner | undefined,
  ): Match | null {
    return this.searcher(text, utf8).search(text, utf8, from, pos, minEnd, code);
  }

  /** False if user-defined properties or character names could give its text another meaning. */
  dependsOnTextAlone(): boolean {
    const { source } = this;
    return !this.tree.usesUserProperty && !(source.includes('\\N{') && /\\N\{(?!U\+)/.test(source));
  }

  /** Counts a use towards `glance`. */
  warm(): void {
    if (--this.untilGlance > 0) return;
    const { tree } = this;
    const anchored = tree.usesPos ? isAnchored(tree.root, 0, ['pos']) : this.anchoredAtStart;
    if (anchored && !tree.hasVerbs && !tree.hasMemory && !tree.usesLocale) {
      if (this.groupCount > 0) this.margins ??= groupMargins(tree);
      this.glance = new Glance(tree, this.margins !== undefined);
    }
  }

  /** The engine for this subject. */
  searcher(text: string, utf8: boolean): Searcher {
    if (this.tree.usesLocale && regexHooks.hasUtf8Locale()) {
      this.inUtf8Locale ??= new Regex(this.source, { ...this.options, utf8Locale: true });
      return this.inUtf8Locale.searcher(text, utf8);
    }
    const kind = utf8 ? characterKind(text) : BYTE_SUBJECT;
    return (
      this.searchers[kind] ?? (this.isHopeless(text) ? NEVER_MATCHES : this.chooseEngine(kind))
    );
  }

  /** Many patterns never meet a subject that has their required text, and so need no engine. */
  private isHopeless(text: string): boolean {
    if (this.plainText !== undefined || this.tree.hasVerbs || --this.patience < 0) return false;
    return !text.includes(this.requiredText);
  }

  /** A text that every match contains, which may be empty. */
  get requiredText(): string {
    return (this.shortcuts ??= this.findShortcuts()).required;
  }

  domainFor(kind: SubjectKind): Domain {
    if (kind > LATIN1_SUBJECT) return WIDE;
    return kind === LATIN1_SUBJECT || this.tree.unicodeRules || this.utf8 ? LATIN1 : NATIVE;
  }

  private chooseEngine(kind: SubjectKind): Searcher {
    const { plainText } = this;
    if (plainText !== undefined) return (this.searchers[kind] = new TextSearcher(this, plainText));
    const domain = this.domainFor(kind);
    const native = kind === ESCAPED_SUBJECT ? undefined : NativeSearcher.create(this, domain, kind);
    if (native?.isDirect && !this.tree.usesLocale) this.direct[kind] = native;
    return (this.searchers[kind] =
      native ?? ScoutedSearcher.create(this, domain, kind) ?? this.backtracker(domain));
  }

  /** For a pattern that is plain text, which otherwise needs no RegExp. */
  private expressionOfText(): RegExp | undefined {
    const text = this.plainText;
    if (text === undefined || text.length >= LONGEST_NEEDLE) return undefined;
    return (this.textExpression ??= new RegExp(text.replace(/[$(-+.?[-^{-}]/g, '\\$&'), 'g'));
  }

  /** See `NativeSearcher.forWholeText`. It is known only after a first search. */
  forWholeText(text: string, utf8: boolean): RegExp | undefined {
    if (this.plainText !== undefined) return this.expressionOfText();
    return this.direct[utf8 ? characterKind(text) : BYTE_SUBJECT]?.forWholeText(text);
  }

  backtracker(domain: Domain): Backtracker {
    return (this.backtrackers[domain] ??= new Backtracker(this, domain));
  }

  /** Whether `earliestStart` can ever skip anything. */
  hasShortcuts(): boolean {
    const { required, tailLength } = (this.shortcuts ??= this.findShortcuts());
    return required !== '' || tailLength !== Infinity;
  }

  /** The first offset at or after `from` at which a match is worth trying, or -1 for none. */
  earliestStart(text: string, from: number): number {
    const { required, tailLength } = (this.shortcuts ??= this.findShortcuts());
    if (required !== '' && !text.includes(required, from)) return -1;
    if (tailLength === Infinity) return from;
    let start = text.length;
    const length = text.endsWith('\n') ? tailLength + 1 : tailLength;
    for (let count = 0; count < length && start > from; count++) {
      start = previousOffset(text, start);
    }
    return start;
  }

  private findShortcuts(): Shortcuts {
    const { root, hasVerbs, codeSpans } = this.tree;
    if (hasAccept(root) || (hasVerbs && codeSpans.length > 0))
      return { required: '', tailLength: Infinity };
    // Characters beyond 2**53 are held inexactly, so their text is not to be relied on.
    const required = requiredText(root).replace(/\udbff\udfff.*/s, '');
    // Skipping places shows if the pattern has code, so then skip only where perl would.
    const maySkip = !hasVerbs && (codeSpans.length === 0 || required !== '');
    const endsSubject = maySkip && isAnchored(root, -1, ['end', 'lastLineEnd']);
    return { required, tailLength: endsSubject ? extentOf(root)[1] : Infinity };
  }
}

function wildcardMatcher(source: string): (value: string) => boolean {
  const modifiers = modifiersFrom('aami');
  const regex = new Regex(source, { modifiers, utf8: false, strict: false, wildcard: true });
  return (value) => regex.search(value, false, 0, 0, 0, undefined) !== null;
}

const CACHE_LIMIT = 2000;
const cache = new Map<string, Map<string, Regex>>();

/** Compiles a pattern that has no code blocks, or finds it compiled. `letters` are its modifiers. */
export function compileRegex(
  source: string,
  utf8: boolean,
  letters: string,
  strict = false,
): Regex {
  const options = strict ? `${letters}${utf8 ? '+!' : '!'}` : utf8 ? `${letters}+` : letters;
  let compiled = cache.get(options);
  if (compiled === undefined) cache.set(options, (compiled = new Map()));
  let regex = compiled.get(source);
  if (regex === undefined) {
    regex = new Regex(source, { modifiers: modifiersFrom(letters), utf8, strict });
    if (compiled.size >= CACHE_LIMIT) compiled.clear();
    if (regex.dependsOnTextAlone()) compiled.set(source, regex);
  }
  return regex;
}
