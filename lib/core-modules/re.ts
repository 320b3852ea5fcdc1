// The `re` pragma. is_regexp, regexp_pattern and the regname functions are in the interpreter.

import {
  callScalar,
  compiling,
  definePort,
  die,
  findCode,
  getHint,
  globIn,
  Hint,
  requireModule,
  type Result,
  setHint,
  stringOf,
  sub,
  toInteger,
  toText,
  type Value,
  warn,
  warnUnlessDisabled,
  WARNING_CATEGORIES,
  DEFAULT_WARNINGS,
} from '../perl/api/index.ts';
import {
  extentOf,
  literalText,
  type PatternNode,
  RE_CHARSETS,
  RE_FLAG_BITS,
  regexValueOf,
} from '../perl/api/regex.ts';

const FUNCTIONS = [
  'is_regexp',
  'regexp_pattern',
  'regname',
  'regnames',
  'regnames_count',
  'regmust',
];
const HINTS: Record<string, number> = { taint: Hint.ReTaint, eval: Hint.ReEval };

function setHintBits(bits: number, on: boolean): void {
  compiling.hints = on ? compiling.hints | bits : compiling.hints & ~bits;
}

function setFlagBits(bits: number, on: boolean): void {
  const before = toInteger(getHint('reflags') ?? 0);
  const after = on ? before | bits : before & ~bits;
  setHint('reflags', after);
  setHintBits(Hint.ReFlags, after !== 0 || getHint('reflags_charset') !== undefined);
}

function setCharset(charset: string, on: boolean): void {
  const number = RE_CHARSETS.indexOf(charset);
  if (on) setHint('reflags_charset', number);
  else if (getHint('reflags_charset') === number) setHint('reflags_charset', undefined);
  setFlagBits(0, on);
}

function charsetConflict(earlier: string, letter: string): string {
  if (earlier[0] !== letter) return `The "${earlier}" and "${letter}" flags are exclusive`;
  return letter === 'a'
    ? 'The "a" flag may only appear a maximum of twice'
    : `The "${letter}" flag may not appear twice`;
}

/** `use re '/aax'`. */
function applyFlags(letters: string, on: boolean): void {
  let charset = '';
  let bits = 0;
  for (const letter of letters) {
    if ('adlu'.includes(letter)) {
      if (charset !== '' && charset + letter !== 'aa') warn(charsetConflict(charset, letter));
      charset = charset + letter === 'aa' ? 'aa' : letter;
    } else if (letter === 'x') {
      if (bits & RE_FLAG_BITS.xx) warn('The "x" flag may only appear a maximum of twice');
      bits |= bits & RE_FLAG_BITS.x || !on ? RE_FLAG_BITS.xx | RE_FLAG_BITS.x : RE_FLAG_BITS.x;
    } else if (letter in RE_FLAG_BITS) {
      bits |= RE_FLAG_BITS[letter as keyof typeof RE_FLAG_BITS];
    } else {
      return warn(`Unknown regular expression flag "${letter}"`);
    }
  }
  if (charset !== '') setCharset(charset, on);
  setFlagBits(bits, on);
}

function applyStrict(on: boolean): void {
  setFlagBits(RE_FLAG_BITS.strict, on);
  if (!on) return;
  warnUnlessDisabled('experimental::re_strict', `"use re 'strict'" is experimental`);
  const offset = 2 * WARNING_CATEGORIES.indexOf('regexp');
  const bits = Buffer.from(compiling.warnings ?? DEFAULT_WARNINGS, 'latin1');
  bits[offset >> 3] |= 1 << (offset & 7);
  compiling.warnings = bits.toString('latin1');
}

function apply([, ...args]: Value[], on: boolean): void {
  for (const name of args.map(toText)) {
    if (Object.hasOwn(HINTS, name)) {
      setHintBits(HINTS[name], on);
    } else if (FUNCTIONS.includes(name)) {
      if (on) exportFunction(name);
    } else if (name === 'strict') {
      applyStrict(on);
    } else if (name[0] === '/') {
      applyFlags(name.slice(1), on);
    } else if (/^debug(?:color)?$/i.test(name)) {
      if (on) warn(`use re '${name}' is not implemented: no trace will be printed`);
      if (name[0] === 'D') return;
    } else {
      warn(
        `Unknown "re" subpragma '${name}' (known ones are: 'debug', 'debugcolor', 'eval', 'taint')`,
      );
    }
  }
}

function exportFunction(name: string): void {
  requireModule('Exporter');
  const exportTo = findCode('Exporter::export') ?? die('Exporter::export is not defined');
  callScalar(exportTo, ['re', stringOf(compiling.stash.displayName), name]);
}

function flattened(node: PatternNode): PatternNode[] {
  if (node.type === 'sequence') return node.items.flatMap(flattened);
  return node.type === 'capture' ? flattened(node.body) : [node];
}

/** The longest text at a fixed distance from the start of any match, and the longest other. */
function regmust([pattern]: Value[]): Result {
  const regex = regexValueOf(pattern)?.regex;
  if (regex === undefined) return undefined;
  const longest = ['', ''];
  let floating = 0;
  for (const node of flattened(regex.tree.root)) {
    const text = node.type === 'literal' && !node.folding ? literalText(node) : '';
    if (text.length > longest[floating].length) longest[floating] = text;
    const [min, max] = extentOf(node);
    if (min !== max) floating = 1;
  }
  if (longest.join('') === '') return undefined;
  return longest.map((text) => (text === '' ? undefined : stringOf(text, regex.utf8)));
}

export default definePort({
  package: 're',
  version: '0.43',
  subs: {
    import: (args) => apply(args, true),
    unimport: (args) => apply(args, false),
    regmust: sub('$', regmust),
  },
  setup: (stash) => globIn(stash, 'EXPORT_OK').array.pushAll(FUNCTIONS),
});
