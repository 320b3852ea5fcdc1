// Modifiers, as letters after a pattern and inside (?...) groups.

import type { Charset, Modifiers } from '../tree.ts';
import type { Scanner } from './scanner.ts';

const SWITCHES: Record<
  string,
  'ignoreCase' | 'multiline' | 'singleLine' | 'noCapture' | undefined
> = { m: 'multiline', s: 'singleLine', i: 'ignoreCase', n: 'noCapture' };

/** Reads letters such as "aaxi". Those that concern the operator, like g, are ignored. */
export function modifiersFrom(letters: string): Modifiers {
  const has = (letter: string): boolean => letters.includes(letter);
  const twice = (letter: string): boolean => letters.indexOf(letter) < letters.lastIndexOf(letter);
  return {
    ignoreCase: has('i'),
    multiline: has('m'),
    singleLine: has('s'),
    extended: twice('x') ? 2 : Number(has('x')),
    noCapture: has('n'),
    charset: twice('a') ? 'aa' : has('a') ? 'a' : has('l') ? 'l' : has('u') ? 'u' : 'd',
  };
}

/** The letters in the order in which perl prints them. */
export function modifierLetters(modifiers: Modifiers): string {
  return (
    (modifiers.charset === 'd' ? '' : modifiers.charset) +
    (modifiers.multiline ? 'm' : '') +
    (modifiers.singleLine ? 's' : '') +
    (modifiers.ignoreCase ? 'i' : '') +
    'x'.repeat(modifiers.extended) +
    (modifiers.noCapture ? 'n' : '')
  );
}

function addCharset(scanner: Scanner, earlier: Charset | undefined, letter: Charset): Charset {
  if (earlier === undefined) return letter;
  if (earlier === 'a' && letter === 'a') return 'aa';
  if (earlier[0] !== letter) {
    scanner.fail(`Regexp modifiers "${earlier[0]}" and "${letter}" are mutually exclusive`);
  }
  const limit = letter === 'a' ? 'appear a maximum of twice' : 'not appear twice';
  return scanner.fail(`Regexp modifier "${letter}" may ${limit}`);
}

function warnOfUseless(scanner: Scanner, letter: string, off: boolean): void {
  const advice = `${off ? "don't " : ''}use /${letter === 'c' ? 'gc' : letter} modifier`;
  scanner.warn(`Useless (?${off ? '-' : ''}${letter}) - ${advice}`);
}

/** Applies the modifiers of a group whose `?` is at `start`, stopping at its `:` or `)`. */
export function parseModifiers(scanner: Scanner, start: number): void {
  const reset = scanner.accept('^');
  const modifiers = reset ? modifiersFrom('') : { ...scanner.modifiers };
  let charset: Charset | undefined;
  let off = false;
  let extended = 0;
  let reported = '';
  while (scanner.peek() !== ':' && scanner.peek() !== ')') {
    if (scanner.done) scanner.fail('Sequence (?... not terminated');
    const letter = scanner.peek();
    scanner.skipCharacter();
    const name = SWITCHES[letter];
    if (name !== undefined) {
      if (off && letter === 'm') scanner.forbidInWildcard("modifier '-m'");
      if (!off && letter === 's') scanner.forbidInWildcard("modifier 's'");
      modifiers[name] = !off;
    } else if (letter === 'x') {
      modifiers.extended = off ? 0 : Math.min(++extended, 2);
    } else if (letter === 'a' || letter === 'u' || letter === 'l' || (letter === 'd' && !reset)) {
      if (off) scanner.fail(`Regexp modifier "${letter}" may not appear after the "-"`);
      modifiers.charset = charset = addCharset(scanner, charset, letter);
    } else if (letter === 'g' || letter === 'c' || letter === 'o') {
      scanner.forbidInWildcard(`modifier '${letter}'`);
      if (!reported.includes(letter)) warnOfUseless(scanner, letter, off);
      reported += letter === 'c' ? 'gc' : letter;
    } else if (letter === 'p') {
      if (off) scanner.warn('Useless use of (?-p)');
      else scanner.tree.preserves = true;
    } else if (letter === '-' && !off && !reset) {
      off = true;
      reported = '';
    } else {
      scanner.fail(`Sequence (${scanner.since(start)}...) not recognized`);
    }
  }
  if (scanner.options.wildcard && charset !== undefined && charset !== 'aa') {
    scanner.at++;
    scanner.forbidInWildcard(`modifier '${charset}'`);
  }
  scanner.modifiers = scanner.resolveLocale(modifiers);
}
