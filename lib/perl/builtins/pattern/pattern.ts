// A pattern operator in the source, and a compiled pattern as that operator uses it.

import type { Match, MatchOwner } from '../../regex/match.ts';
import type { Regex } from '../../regex/regex.ts';
import { getHint } from '../../runtime/compiling.ts';
import { interpreter } from '../../runtime/interpreter.ts';
import type { Pattern, PatternOperators, PatternSite } from '../../runtime/pattern-operators.ts';
import { Hint, type StatementRecord } from '../../runtime/statement.ts';
import { Code } from '../../values/code.ts';
import { toInteger, toStringValue } from '../../values/convert.ts';
import { retain } from '../../values/counting.ts';
import type { Stash } from '../../values/stash.ts';
import { internalBytes } from '../../values/utf8.ts';
import type { StringValue, Value } from '../../values/value.ts';
import type { BlockRunner } from './code-blocks.ts';
import type { RegexValue } from './regex-value.ts';

export type Operator = Parameters<PatternOperators['newSite']>[0];

/** How `use re '/flags'` stores its choices in `$^H{reflags}` and `$^H{reflags_charset}`. */
export const RE_FLAG_BITS = { m: 1, s: 2, i: 4, x: 8, xx: 16, n: 32, p: 64, strict: 1024 };
export const RE_CHARSETS = ['d', 'l', 'u', 'a', 'aa'];

function pragmaFlags({ hints, hintHash }: StatementRecord): number {
  return hints & Hint.ReFlags ? toInteger(hintHash?.get('reflags') ?? 0) : 0;
}

function defaultCharset({ hints, hintHash }: StatementRecord): string {
  const chosen = hints & Hint.ReFlags ? hintHash?.get('reflags_charset') : undefined;
  if (chosen !== undefined) return RE_CHARSETS[toInteger(chosen)];
  if (hints & Hint.Locale) return 'l';
  return hints & (Hint.UnicodeStrings | Hint.LocalePartial) && !(hints & Hint.Bytes) ? 'u' : '';
}

/** The modifiers that affect compilation: those written, and those of the pragmas in force. */
function effectiveModifiers(flags: string, statement: StatementRecord): string {
  let letters = flags.replace(/[^msixnadlu]/g, '');
  if (!/[adlu]/.test(letters)) letters += defaultCharset(statement);
  const bits = pragmaFlags(statement);
  if (bits === 0) return letters;
  for (const letter of ['m', 's', 'i', 'n', 'xx', 'x'] as const) {
    if (bits & RE_FLAG_BITS[letter] && !letters.includes(letter[0])) letters += letter;
  }
  return letters;
}

export class Site implements PatternSite {
  readonly modifiers: string;
  readonly hints: number;
  readonly stash: Stash;
  readonly strict: boolean;
  /** What `use charnames` or its like put in `$^H{charnames}`. */
  readonly nameTranslator: Code | undefined;
  readonly preserves: boolean;
  readonly global: boolean;
  /** /c: a failed match leaves `pos` alone. */
  readonly keepsPos: boolean;
  /** /r: the target is left alone. */
  readonly returnsCopy: boolean;
  /** Whether a match needs nothing special: no `use bytes`, no `use re 'taint'`, no m?...?. */
  readonly ordinary: boolean;
  /** Whether the replacement of an `s///` might look at `pos`, which must then be kept up. */
  showsPos = true;
  /** Set once an m?...? has matched. */
  exhausted = false;
  /** Its last match, which the next one overwrites. In perl too, captures belong to the operator. */
  record: Match | undefined = undefined;
  /** The pattern last used, and the string or regex that it was made from. */
  last: SitePattern | undefined = undefined;
  lastPart: string | RegexValue | undefined = undefined;
  /** Where it has several parts, those that `last` was made from, if they can be relied on. */
  lastParts: Value[] | undefined = undefined;
  /** Earlier patterns by their parts, for an operator that takes several in turn. */
  earlier: Map<string | RegexValue, SitePattern> | undefined = undefined;

  constructor(
    readonly operator: Operator,
    readonly flags: string,
  ) {
    const { statement } = interpreter;
    const bits = pragmaFlags(statement);
    this.modifiers = effectiveModifiers(flags, statement);
    this.hints = statement.hints;
    this.stash = statement.stash;
    const translator = statement.hintHash?.has('charnames') ? getHint('charnames') : undefined;
    this.nameTranslator = translator instanceof Code ? retain(translator) : undefined;
    this.strict = (bits & RE_FLAG_BITS.strict) !== 0;
    this.preserves = flags.includes('p') || (bits & RE_FLAG_BITS.p) !== 0;
    this.global = flags.includes('g');
    this.keepsPos = flags.includes('c');
    this.returnsCopy = flags.includes('r');
    this.ordinary = operator !== 'm?' && (this.hints & (Hint.Bytes | Hint.ReTaint)) === 0;
  }

  /** The string that the operator matches against. */
  subjectOf(value: Value): StringValue {
    const string = toStringValue(value);
    return this.hints & Hint.Bytes ? internalBytes(string) : string;
  }
}

export class SitePattern implements Pattern, MatchOwner {
  readonly groupCount: number;
  /** Whether matching needs nothing but a search. */
  readonly ordinary: boolean;
  /** Whether it needs its subject as a variable, and not just the value. */
  readonly usesPos: boolean;
  /** Whether `find` will do for it: it is ordinary, and any \G is where the search starts. */
  readonly isFindable: boolean;
  /** What qr// gives for it, if that is always the same. */
  value: RegexValue | undefined = undefined;
  /** What is known of it for each subject of one byte (match.ts). */
  verdicts: Uint8Array | undefined = undefined;
  /** Whether it is the string ' ' given to `split`. */
  readonly splitsAtSpaces: boolean;

  constructor(
    readonly site: Site,
    readonly regex: Regex,
    readonly code: BlockRunner | undefined,
    readonly taintsCaptures: boolean,
    /** The qr// that was the whole pattern, if one was. */
    readonly quoted?: Pick<RegexValue, 'preserves'>,
  ) {
    // Under /o the pattern outlives the statement that made its closures.
    if (code && site.flags.includes('o')) for (const block of code.blocks) retain(block.code);
    this.groupCount = regex.groupCount;
    this.ordinary = site.ordinary && code === undefined && !this.meansLastPattern;
    this.usesPos = site.global || regex.tree.usesPos || !this.ordinary;
    this.splitsAtSpaces = site.operator === 'splitExpression' && regex.source === ' ' && !quoted;
    this.isFindable =
      this.ordinary && (!regex.tree.usesPos || (site.global && site.operator === 'm'));
  }

  /** An empty pattern stands for the last one that matched, unless it came from qr//. */
  get meansLastPattern(): boolean {
    return this.regex.source === '' && this.quoted === undefined;
  }

  /** Whether /p is in force, which defines `${^MATCH}` and its kin. */
  get preserves(): boolean {
    return this.site.preserves || this.regex.tree.preserves || this.quoted?.preserves === true;
  }
}
