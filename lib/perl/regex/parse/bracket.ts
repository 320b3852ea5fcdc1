// Bracketed character classes (perlrecharclass).

import { classMembers } from '../classes.ts';
import { caseClosure, hasMultiCharacterFold } from '../folding.ts';
import { contains, flipsUpTo, invert, type Ranges, soleMember, span, unionOf } from '../ranges.ts';
import { alternation, type CharacterSet, lazySet, type Node, WIDE } from '../tree.ts';
import {
  classEscape,
  parseCharacterEscape,
  parseNamedCharacters,
  parseOctal,
} from './characters.ts';
import { literal } from './escapes.ts';
import { parsePosixClass, warnOfBarePosixClass, warnOfMistypedPosixClass } from './posix.ts';
import { parseProperty } from './property.ts';
import { isDigit, type Scanner } from './scanner.ts';

/** One character of a class, and how it was written, which matters to `use re 'strict'`. */
interface Character {
  codePoint: number;
  form: 'plain' | 'number' | 'name';
}

const MNEMONICS: Record<number, string | undefined> = {
  7: '\\a',
  8: '\\b',
  9: '\\t',
  10: '\\n',
  12: '\\f',
  13: '\\r',
  27: '\\e',
};

function isPrintable(codePoint: number): boolean {
  return codePoint >= 32 && codePoint < 127;
}

function staysInOneAsciiRun(low: number, high: number): boolean {
  const runs = [48, 58, 65, 91, 97, 123];
  return contains(runs, low) && flipsUpTo(runs, low) === flipsUpTo(runs, high);
}

function mixesDigitGroups(low: number, high: number): boolean {
  if (high < 0x660) return false;
  const digits = classMembers('digit', 'u', WIDE);
  if (!contains(digits, low) && !contains(digits, high)) return false;
  const run = flipsUpTo(digits, low);
  const group = (codePoint: number): number => Math.floor((codePoint - digits[run - 1]) / 10);
  return run !== flipsUpTo(digits, high) || group(low) !== group(high);
}

/** Collects the members of one class, or of one operand of (?[ ]). */
export class ClassParser {
  private readonly spans: Ranges[] = [];
  private readonly sets: CharacterSet[] = [];
  /** Members of several characters, which turn the class into an alternation. */
  private readonly strings: number[][] = [];
  private negated = false;
  private checkedForPosix = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly inSetExpression: boolean,
  ) {}

  /** Parses up to the closing bracket, with the cursor after the opening one. */
  parseBracketed(): void {
    const { scanner } = this;
    const open = scanner.at;
    if (!this.inSetExpression) warnOfBarePosixClass(scanner);
    else if (scanner.peek() === ':')
      this.checkedForPosix = warnOfMistypedPosixClass(scanner, open - 1);
    this.skipBlanks();
    this.negated = scanner.accept('^');
    for (let first = true; ; first = false) {
      this.skipBlanks();
      if (scanner.done && this.inSetExpression) scanner.fail('Syntax error in (?[...])');
      if (scanner.done) scanner.fail('Unmatched [', open);
      if (!first && scanner.accept(']')) return;
      if (first && scanner.peek() === ':') this.checkedForPosix ||= scanner.at + 1;
      this.parseRange();
    }
  }

  /** Parses an escape or a POSIX class that stands alone. */
  parseOperand(): void {
    const start = this.scanner.at;
    const item = this.parseItem(false);
    if (item !== undefined) this.addRange(item, item, start);
  }

  private skipBlanks(): void {
    if (this.inSetExpression || this.scanner.modifiers.extended > 1) this.scanner.skipBlanks();
  }

  /** Consumes a `-` that makes a range, as one before the closing bracket does not. */
  private acceptDash(): boolean {
    const { scanner } = this;
    const before = scanner.at;
    if (scanner.accept('-')) {
      this.skipBlanks();
      if (!scanner.done && scanner.peek() !== ']') return true;
    }
    scanner.at = before;
    return false;
  }

  private parseRange(): void {
    const { scanner } = this;
    const start = scanner.at;
    const setCount = this.sets.length;
    const low = this.parseItem(false);
    this.skipBlanks();
    if (low === undefined && this.sets.length === setCount) return;
    if (!this.acceptDash()) return low && this.addRange(low, low, start);
    const high = low && this.parseItem(true);
    if (low === undefined || high === undefined) {
      scanner.complain(`False [] range "${scanner.since(start)}"`);
      this.spans.push(span(45));
      if (low !== undefined) this.spans.push(span(low.codePoint));
      return;
    }
    if (low.codePoint > high.codePoint) scanner.fail(`Invalid [] range "${scanner.since(start)}"`);
    this.skipBlanks();
    this.addRange(low, high, start);
  }

  private addRange(low: Character, high: Character, start: number): void {
    const { scanner } = this;
    const { codePoint } = high;
    if (scanner.strict) this.checkStrictly(low, high, start);
    if (codePoint > 255) scanner.requireUnicodeRules();
    if (codePoint > 127 && scanner.modifiers.ignoreCase) scanner.dependsOnRules = true;
    const mayExpand = scanner.modifiers.ignoreCase && !this.negated && !this.inSetExpression;
    if (mayExpand && low.codePoint === codePoint && hasMultiCharacterFold(codePoint)) {
      this.strings.push([codePoint]);
    }
    this.spans.push(span(low.codePoint, codePoint));
  }

  private checkStrictly(low: Character, high: Character, start: number): void {
    const { scanner } = this;
    const [first, last] = [low.codePoint, high.codePoint];
    const numeric = low.form === 'number' || high.form === 'number';
    if (numeric && (low.form === 'name' || high.form === 'name') && last < 256) {
      scanner.warn('Both or neither range ends should be Unicode');
    } else if (first === last) {
      const plain = isPrintable(last)
        ? String.fromCharCode(last).replace(/[-[\\\]^]/, '\\$&')
        : MNEMONICS[last];
      if (!numeric || plain === undefined) return;
      scanner.warn(`"${scanner.since(start)}" is more clearly written simply as "${plain}"`);
    } else if (isPrintable(first) || isPrintable(last)) {
      if (!numeric && staysInOneAsciiRun(first, last)) return;
      scanner.warn('Ranges of ASCII printables should be some subset of "0-9", "A-Z", or "a-z"');
    } else if (mixesDigitGroups(first, last)) {
      scanner.warn('Ranges of digits should be from the same group of 10');
    }
  }

  /** Returns the item if it is one character; otherwise adds it to the class. */
  private parseItem(endsRange: boolean): Character | undefined {
    const { scanner } = this;
    const next = scanner.peek();
    const posix = next === '[' ? parsePosixClass(scanner) : undefined;
    if (posix !== undefined) return void this.sets.push(posix);
    if ((next === '[' || next === ':' || next === ';') && scanner.at >= this.checkedForPosix) {
      this.checkedForPosix = warnOfMistypedPosixClass(scanner, scanner.at);
    }
    const codePoint = scanner.nextCodePoint();
    if (next === '\\' && !scanner.done) return this.parseEscape(endsRange);
    if (scanner.strict && !this.inSetExpression && scanner.modifiers.extended < 2) {
      if (/[\n\v\f\r\x85\u2028\u2029]/.test(next)) {
        scanner.fail('Literal vertical space in [] is illegal except under /x');
      }
    }
    return { codePoint, form: 'plain' };
  }

  private parseEscape(endsRange: boolean): Character | undefined {
    const { scanner } = this;
    const letter = scanner.peek();
    if (isDigit(letter) && letter < '8') {
      return { codePoint: parseOctal(scanner, scanner.strict), form: 'number' };
    }
    const literal = scanner.nextCodePoint();
    if (letter === 'N') return this.parseNamed(endsRange);
    if (letter === 'p' || letter === 'P') return void this.parseProperty(letter);
    const set = classEscape(scanner, letter);
    if (set !== undefined) return void this.sets.push(set);
    const codePoint = letter === 'b' ? 8 : parseCharacterEscape(scanner, letter);
    if (codePoint !== undefined) {
      return { codePoint, form: 'xoc'.includes(letter) ? 'number' : 'plain' };
    }
    if (/[a-z\d]/i.test(letter)) {
      const message = `Unrecognized escape \\${letter} in character class`;
      scanner.complain(scanner.strict ? message : `${message} passed through`);
    }
    return { codePoint: literal, form: 'plain' };
  }

  private parseProperty(letter: string): void {
    const { scanner } = this;
    const { set, strings } = parseProperty(scanner, letter, !this.inSetExpression);
    this.sets.push(set);
    if (strings.length === 0) return;
    if (this.negated) {
      scanner.fail(
        'Inverting a character class which contains a multi-character sequence is illegal',
      );
    }
    if (!this.inSetExpression) return void this.strings.push(...strings);
    if (set.members(WIDE).length === 0) {
      scanner.fail('Unicode string properties are not implemented in (?[...])');
    }
    scanner.warn('Using just the single character results returned by \\p{} in (?[...])');
  }

  private parseNamed(endsRange: boolean): Character | undefined {
    const { scanner } = this;
    if (!scanner.accept('{') || /^\s*[\d,]/.test(scanner.source.substr(scanner.at, 8))) {
      scanner.fail('\\N in a character class must be a named character: \\N{...}');
    }
    const codePoints = parseNamedCharacters(scanner);
    if (codePoints.length === 0) {
      if (scanner.strict) scanner.fail('Zero length \\N{}');
      return void scanner.warn('Ignoring zero length \\N{} in character class');
    }
    if (codePoints.length > 1) {
      if (!this.negated && !this.inSetExpression && !endsRange && scanner.peek() !== '-') {
        return void this.strings.push(codePoints);
      }
      if (scanner.strict) scanner.fail('\\N{} here is restricted to one character', scanner.at - 1);
      scanner.warn('Using just the first character returned by \\N{} in character class');
    }
    return { codePoint: codePoints[0], form: 'name' };
  }

  toSet(): CharacterSet {
    const { ignoreCase, charset } = this.scanner.modifiers;
    const { sets, negated } = this;
    const listed = unionOf(this.spans);
    return lazySet((domain) => {
      const characters = ignoreCase ? caseClosure(listed, charset, domain) : listed;
      const members = unionOf([characters, ...sets.map((set) => set.members(domain))]);
      return negated ? invert(members) : members;
    });
  }

  toNode(): Node {
    const { ignoreCase, charset } = this.scanner.modifiers;
    const folding = ignoreCase ? charset : undefined;
    const sole = this.spans.length === 1 ? soleMember(this.spans[0]) : undefined;
    const onlyItself = this.strings.every((codePoints) => codePoints.length === 1);
    if (sole !== undefined && onlyItself && this.sets.length === 0 && !this.negated) {
      return literal(this.scanner, [sole]);
    }
    const strings = this.strings
      .sort((left, right) => right.length - left.length)
      .map((codePoints): Node => ({ type: 'literal', codePoints, folding }));
    return alternation([...strings, this.toSet()]);
  }
}
