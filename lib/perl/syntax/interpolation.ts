// The inside of a double-quoted string or a pattern: literal text, variables and case changes.

import { compiling } from '../runtime/compiling.ts';
import { Hint } from '../runtime/statement.ts';
import { codePointsOf, isAscii } from '../values/text.ts';
import { stringOf } from '../values/value.ts';
import type { Expression, PatternCode } from './ast.ts';
import {
  AT,
  BACKSLASH,
  COLON,
  countNewlines,
  DOLLAR,
  END,
  HASH,
  isDigit,
  isSpace,
  LEFT_BRACE,
  LEFT_BRACKET,
  LEFT_PAREN,
  MINUS,
  PLUS,
  QUOTE,
  RIGHT_BRACKET,
  SPACE,
} from './characters.ts';
import { compilation } from './compilation.ts';
import { innerInput, type Quoted } from './delimited.ts';
import { reportErrorHere, syntaxError, warn } from './diagnostics.ts';
import { readEscape, readNamedCharacter } from './escapes.ts';
import { punctuationVariable } from './globals.ts';
import { startsWord } from './identifiers.ts';
import {
  ahead,
  crossNewline,
  endOfLine,
  endOfMatch,
  input,
  lookingAt,
  matchAt,
  withInput,
} from './input.ts';
import { builtin, constant, sigilOf } from './nodes.ts';
import { overloadString } from './overloaded-constants.ts';
import { parsePatternCode } from './subs.ts';
import { parseVariable } from './variables.ts';

type Part = Expression | PatternCode;

/** A stretch under `\U`, `\Q` or the like. The outermost has no `letter`. */
interface Span {
  letter: string;
  parts: Part[];
}

const CASE_OPERATORS: Record<string, string | undefined> = {
  U: 'uc',
  L: 'lc',
  F: 'fc',
  Q: 'quotemeta',
  u: 'ucfirst',
  l: 'lcfirst',
};
const PLAIN_TEXT = /[^\\$@]*/y;
const PLAIN_PATTERN_TEXT = /[^\\$@#([\]]*/y;
/** What may make a pattern more than its own text. A `$` before `)`, `|` or the end is an anchor. */
const MAY_INTERPOLATE = /@|\$[^)|]|\\[EFLNQUlu]|\(\?\??\{/;
const CODE_BLOCK = /\((?:\?\??|\*)\{/y;
const NOT_A_NAME = /\\N\{[ \t]*(?:U\+|\d+[ \t]*[,}]|,[ \t]*\d)/y;

/** Parts as one string-valued expression. */
export function joinParts(parts: Expression[]): Expression {
  if (parts.length === 0) return constant('');
  if (parts.length === 1 && parts[0].kind === 'constant') return parts[0];
  return { kind: 'interpolation', parts };
}

class Interpolator {
  private readonly spans: Span[] = [{ letter: '', parts: [] }];
  private literal = '';
  private literalStart = 0;
  private utf8 = false;
  private inClass = false;

  constructor(
    private readonly use: 'qq' | 's' | 'qr',
    /** Whether a pattern has /x, under which nothing in a comment is a variable. */
    private readonly extended: boolean,
    private readonly variables: boolean,
  ) {}

  run(): Part[] {
    const { text } = input;
    while (input.at < text.length) {
      const code = text.charCodeAt(input.at);
      if (code === BACKSLASH) this.readBackslash();
      else if ((code === DOLLAR || code === AT) && this.isVariable(code)) this.readVariable();
      else if (this.use === 'qr') this.readPatternText(code);
      else this.readPlainText();
    }
    this.flush();
    while (this.spans.length > 1) this.closeSpan();
    return this.spans[0].parts;
  }

  private add(part: Part): void {
    this.spans[this.spans.length - 1].parts.push(part);
  }

  private flush(): void {
    if (this.literal !== '' || this.utf8) {
      const source = input.text.slice(this.literalStart, input.at);
      const use = this.use === 'qr' && !this.variables ? 'q' : this.use;
      const value = stringOf(this.literal, this.utf8);
      this.add(overloadString(this.use === 'qr' ? 'qr' : 'q', source, value, use));
    }
    this.literal = '';
    this.utf8 = false;
  }

  private copy(end: number): void {
    const source = input;
    const { heredocNewline } = source;
    const stop = heredocNewline >= source.at && heredocNewline < end ? heredocNewline + 1 : end;
    const piece = source.text.slice(source.at, stop);
    this.literal += piece;
    if (source.characters && !isAscii(piece)) this.utf8 = true;
    source.line += countNewlines(piece);
    source.at = Math.min(stop, source.text.length);
    if (stop === heredocNewline + 1) {
      source.line--;
      source.at = crossNewline(heredocNewline);
    }
  }

  private readPlainText(): void {
    this.copy(endOfMatch(PLAIN_TEXT, input.at + 1));
  }

  private readPatternText(code: number): void {
    const { at, text } = input;
    if (code === LEFT_BRACKET || code === RIGHT_BRACKET) this.inClass = code === LEFT_BRACKET;
    if (!this.inClass && code === HASH && this.extended) return this.copy(endOfLine(at));
    if (!this.inClass && code === LEFT_PAREN) {
      if (lookingAt('(?#')) return this.copy(text.indexOf(')', at) + 1 || text.length);
      if (!lookingAt('(*') && matchAt(CODE_BLOCK) && this.spans.length === 1) {
        this.flush();
        this.add(parsePatternCode());
        this.literalStart = input.at;
        return;
      }
    }
    this.copy(endOfMatch(PLAIN_PATTERN_TEXT, at + 1));
  }

  private isVariable(sigil: number): boolean {
    if (!this.variables) return false;
    const next = ahead(1);
    if (sigil === AT) {
      if (next === PLUS || next === MINUS) return this.use !== 'qr';
      if (next === COLON || next === QUOTE || next === LEFT_BRACE || next === DOLLAR) return true;
      return isDigit(next) || startsWord(input.at + 1);
    }
    if (this.use === 'qr') {
      return next !== END && !isSpace(next) && !'()|'.includes(input.text[input.at + 1]);
    }
    if (next > SPACE || /\S/.test(input.text.slice(input.at + 1))) return true;
    reportErrorHere('Final $ should be \\$ or $name');
    return false;
  }

  private readVariable(): void {
    this.flush();
    if (this.use === 'qr' && lookingAt('$\\')) {
      warn('ambiguous', 'Possible unintended interpolation of $\\ in regex');
    }
    const variable = parseVariable(this.use === 'qr' ? 'pattern' : 'string');
    const isList = variable.kind === 'slice' || sigilOf(variable) === '@';
    this.add(isList ? builtin('join', [punctuationVariable('$', '"'), variable]) : variable);
    this.literalStart = input.at;
  }

  private readBackslash(): void {
    const letter = input.text.charAt(input.at + 1);
    if (this.variables && (letter === 'E' || CASE_OPERATORS[letter]))
      return this.changeCase(letter);
    if (this.use === 'qr') {
      const isName = lookingAt('\\N{') && !matchAt(NOT_A_NAME) && this.variables;
      return isName ? this.readNameInPattern() : this.copy(input.at + 2);
    }
    if (this.use === 's' && letter >= '1' && letter <= '9' && !isDigit(ahead(2))) {
      warn('syntax', `\\${letter} better written as $${letter}`);
      this.flush();
      this.add(punctuationVariable('$', letter));
      this.literalStart = input.at += 2;
      return;
    }
    if (letter === '\n') input.line++;
    const { text, utf8 } = readEscape();
    this.literal += text;
    this.utf8 ||= utf8;
  }

  /** A name is looked up here, where `use charnames` is in scope, and goes on as its number. */
  private readNameInPattern(): void {
    if (!input.text.includes('}', input.at)) {
      reportErrorHere('Missing right brace on \\N{} or unescaped left brace after \\N');
      return this.copy(input.at + 2);
    }
    input.at += 2;
    const numbers = codePointsOf(readNamedCharacter().text).map((codePoint) =>
      codePoint.toString(16).toUpperCase().padStart(2, '0'),
    );
    this.literal += numbers.length > 0 ? `\\N{U+${numbers.join('.')}}` : '\\N{_}';
  }

  private closeSpan(): string {
    const { letter, parts } = this.spans.pop() as Span;
    const operand = joinParts(parts as Expression[]);
    if (parts.length > 0) this.add(builtin(CASE_OPERATORS[letter] as string, [operand]));
    return letter;
  }

  private openSpan(letter: string): void {
    const isWholeCase = (one: string): boolean => one === 'U' || one === 'L' || one === 'F';
    if (isWholeCase(letter)) {
      const { letter: open, parts } = this.spans[this.spans.length - 1];
      // perl reads `\L\U` as `lc()` and has no rule for that.
      if (isWholeCase(open) && parts.length === 0) {
        input.previousStart = input.at - 2;
        input.tokenStart = input.at;
        syntaxError(input.at + 2);
      }
      while (this.spans.some((span) => isWholeCase(span.letter))) this.closeSpan();
    }
    this.spans.push({ letter, parts: [] });
  }

  private changeCase(letter: string): void {
    this.flush();
    if (letter === 'E') {
      if (this.spans.length === 1) warn('misc', 'Useless use of \\E');
      // A `\u` or `\l` needs no `\E` of its own.
      while (this.spans.length > 1 && this.closeSpan() >= 'a');
    } else if (input.text.startsWith('\\E', input.at + 2)) {
      input.at += 2;
    } else if (lookingAt('\\L\\u') || lookingAt('\\U\\l')) {
      input.at += 2;
      this.openSpan(input.text[input.at + 1]);
      this.openSpan(letter);
    } else {
      this.openSpan(letter);
    }
    this.literalStart = input.at += 2;
  }
}

function scan(quoted: Quoted, role: 'string' | 'pattern', interpolator: Interpolator): Part[] {
  const { statementLine } = compilation;
  const parts = withInput(innerInput(quoted, role), () => interpolator.run());
  compilation.statementLine = statementLine;
  return parts;
}

/** A double-quoted string, or the replacement of `s///`. */
export function interpolate(quoted: Quoted, use: 'qq' | 's'): Expression {
  return joinParts(scan(quoted, 'string', new Interpolator(use, false, true)) as Expression[]);
}

export function interpolatePattern(quoted: Quoted, extended: boolean): Part[] {
  const { text, characters } = quoted;
  if (!MAY_INTERPOLATE.test(text) && (compiling.hints & Hint.NewPattern) === 0) {
    return [constant(stringOf(text, characters && !isAscii(text)))];
  }
  const parts = scan(quoted, 'pattern', new Interpolator('qr', extended, quoted.opener !== "'"));
  return parts.length > 0 ? parts : [constant('')];
}
