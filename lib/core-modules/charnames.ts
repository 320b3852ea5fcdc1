// The `charnames` pragma: which names \N{...} accepts, and lookups at run time.

import {
  characterText,
  codePointsOf,
  compiling,
  Context,
  definePort,
  die,
  ensureStash,
  hasHint,
  hasWide,
  Hint,
  interpreter,
  newCode,
  PerlHash,
  retain,
  runtimeHooks,
  setHint,
  stringOf,
  toText,
  type Value,
  warn,
  warnIf,
} from '../perl/api/index.ts';
import {
  lookupCharacterName,
  lookupLetter,
  lookupLooseName,
  lookupShortName,
  nameOf,
} from '../perl/api/regex.ts';

/** What one `use charnames` asked for. */
class Naming {
  full = false;
  short = false;
  loose = false;
  scripts: string[] = [];

  /** A custom name stands for a code point, or for another name. */
  constructor(readonly aliases = new Map<string, number | string>()) {}

  lookUp(written: string): string | undefined {
    const alias = this.aliases.get(written);
    if (typeof alias === 'number') return characterText(alias);
    const name = alias ?? written;
    const lookup = this.loose ? lookupLooseName : lookupCharacterName;
    return (
      (this.full || this.loose || alias !== undefined ? lookup(name) : undefined) ??
      (this.short || this.loose ? lookupShortName(name, lookup) : undefined) ??
      this.scripts.map((script) => lookupLetter(script, name, lookup)).find(Boolean)
    );
  }

  addAliases(pairs: Value[]): void {
    for (let i = 0; i < pairs.length; i += 2) {
      const target = toText(pairs[i + 1]);
      this.aliases.set(toText(pairs[i]), parseCode(target) ?? target);
    }
  }
}

/** By the string form of `$^H{charnames}`, which is all that a running statement has of it. */
const namings = new Map<string, Naming>();

function namingOf(hintHash: ReadonlyMap<string, Value> | undefined): Naming | undefined {
  return namings.get(toText(hintHash?.get('charnames') ?? ''));
}

function currentNaming(): Naming {
  return (
    namingOf(interpreter.statement.hintHash) ??
    Object.assign(new Naming(), { full: true, short: true })
  );
}

/** Decimal without a leading zero, or else hexadecimal. */
function parseCode(text: string, bareHex = false): number | undefined {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  const [, prefix, digits] = /^(U\+|0x)?([\da-f]+)$/i.exec(text) ?? [];
  return digits !== undefined && (prefix || bareHex || digits[0] === '0')
    ? parseInt(digits, 16)
    : undefined;
}

function aliasesFromFile(name: string): Value[] {
  if (!/^(?:\/|\w+$)/.test(name))
    die('Charnames alias file names can only have identifier characters');
  const file = name[0] === '/' ? name : `unicore/${name}_alias.pl`;
  const pairs = runtimeHooks.evalString(
    stringOf(`do "${file.replace(/\W/g, '\\$&')}"`),
    Context.List,
  );
  if (pairs.length === 1 && pairs[0] === undefined) {
    die(`${file} cannot be used as alias file for charnames`);
  }
  return pairs.length % 2 === 0
    ? pairs
    : die(`${file} did not return a (valid) list of alias pairs`);
}

function readAliases(source: Value): Value[] {
  if (source === undefined) die(':alias needs an argument in charnames');
  if (source instanceof PerlHash) return source.pairs();
  const name = toText(source);
  if (/^\w+\(0x/.test(name)) die('Only HASH reference supported as argument to :alias');
  if (name[0] === ':') die(`:alias cannot use existing pragma ${name} (reversed order?)`);
  return aliasesFromFile(name);
}

function importNames([, ...args]: Value[]): void {
  if (args.length === 0) warn("'use charnames' needs explicit imports list");
  const naming = new Naming(new Map(namingOf(compiling.hintHash)?.aliases));
  while (args.length > 0) {
    const option = toText(args.shift());
    if (option === ':alias') {
      naming.full ||= args.length === 1 && !(args[0] instanceof PerlHash) && !naming.short;
      naming.addAliases(readAliases(args.shift()));
    } else if (option === ':full' || option === ':short' || option === ':loose') {
      naming[option.slice(1) as 'full' | 'short' | 'loose'] = true;
    } else if (option[0] === ':') {
      warn(`unsupported special '${option}' in charnames`);
    } else {
      naming.scripts.push(option);
    }
  }
  const translator = retain(newCode(([name]) => translate(naming, toText(name))));
  namings.set(toText(translator), naming);
  // The parser trusts this package's names, and checks those of any other translator.
  translator.home = ensureStash('_charnames');
  setHint('charnames', translator);
}

function translate(naming: Naming, name: string): Value {
  const text = naming.lookUp(name);
  if (text === undefined) return undefined;
  if (!hasHint(Hint.Bytes)) return stringOf(text, true);
  if (!hasWide(text)) return text;
  const hex = codePointsOf(text)[0].toString(16).padStart(4, '0');
  return die(`Character 0x${hex} with name '${name}' is above 0xff with 'use bytes' in effect`);
}

/** Gives the text of a function's only argument, or warns that there is not just one. */
function soleArgument(args: Value[], complaint: string): string | undefined {
  if (args.length === 1) return toText(args[0]);
  return void warn(`charnames::${complaint}`);
}

function textForName(name: string): string | undefined {
  const code = /^U\+([\da-fA-F]+)$/.exec(name)?.[1];
  return code ? characterText(BigInt(`0x${code}`)) : currentNaming().lookUp(name);
}

function viacode(args: Value[]): Value {
  const written = soleArgument(args, 'viacode() expects one argument');
  if (written === undefined) return undefined;
  const codePoint = parseCode(written, true);
  if (codePoint === undefined)
    return void warn(`unexpected arg "${written}" to charnames::viacode()`);
  const name =
    nameOf(codePoint) ??
    [...currentNaming().aliases].findLast(([, code]) => code === codePoint)?.[0];
  if (name === undefined && codePoint > 0x10ffff) {
    const hex = codePoint.toString(16).toUpperCase();
    warnIf(
      'non_unicode',
      `Unicode characters only allocated up to U+10FFFF (you asked for U+${hex})`,
    );
  }
  return name && stringOf(name);
}

function vianame(args: Value[]): Value {
  const name = soleArgument(args, 'vianame() expects one name argument');
  const text = name && textForName(name);
  if (!text) return undefined;
  if (name.startsWith('U+')) return stringOf(text);
  const [codePoint, another] = codePointsOf(text);
  if (another === undefined) return codePoint;
  warn(
    `charnames::vianame() doesn't handle named sequences (${name}).  Use charnames::string_vianame() instead`,
  );
  return undefined;
}

function stringVianame(args: Value[]): Value {
  const name = soleArgument(args, 'string_vianame() expects one name argument');
  const text = name && textForName(name);
  return text ? stringOf(text, !hasHint(Hint.Bytes)) : undefined;
}

export default definePort({
  package: 'charnames',
  version: '1.50',
  subs: {
    import: importNames,
    // Each gives the empty list for what it does not know.
    viacode: (args) => viacode(args) ?? [],
    vianame: (args) => vianame(args) ?? [],
    string_vianame: (args) => stringVianame(args) ?? [],
  },
});
