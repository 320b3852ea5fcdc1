// Walks a structure and writes it as Perl source.
//
// Every part has a "path": the expression that reaches it from its top-level variable. A part met a
// second time is written as the path where it was first met.

import * as perl from '../../../perl/api/index.ts';
import { Code, Glob, type Item, PerlArray, PerlHash } from '../../../perl/api/index.ts';
import { Referent, Scalar, ScalarRef, type Value } from '../../../perl/api/index.ts';
import { regexValueOf } from '../../../perl/api/regex.ts';
import {
  globSource,
  isSafeDecimal,
  patternSource,
  quoted,
  quotedClass,
  quotedKey,
} from './quoting.ts';
import type { Settings } from './settings.ts';

export interface Sighting {
  /** An expression for a reference to it. */
  path: string;
  /** False for a scalar that has only been met as an element. */
  byReference: boolean;
}

/** What a reference points to. A scalar and the reference to it are one thing. */
export function identityOf(referent: Referent): Referent | Scalar {
  return referent instanceof ScalarRef ? referent.target : referent;
}

/** The path of an aggregate, ready for a subscript. */
function subscriptable(path: string): string {
  if (path[0] === '@' || path[0] === '%') return `$${path.slice(1)}`;
  const endsInSubscript =
    /^\\?[^\\][^{].*[\]}]$/s.test(path) && !/^\*.*\{(?:ARRAY|HASH|SCALAR)\}$/s.test(path);
  return endsInSubscript ? path : `${path}->`;
}

export class Writer {
  /** Statements that mend the cross-references, under Purity. */
  fixUps: string[] = [];
  private level = 0;
  /** What lines up nested parts under their key or variable. */
  private alignment = '';

  constructor(
    readonly settings: Settings,
    readonly seen: Map<Referent | Scalar, Sighting>,
  ) {}

  /** One top-level value, as a statement unless Terse allows a term. */
  statement(item: Item, name: string): string {
    const { indent, terse, pad } = this.settings;
    this.fixUps = [];
    this.alignment = indent >= 2 && !terse ? ' '.repeat(name.length + 3) : '';
    const term = this.write(item, name);
    const end = indent > 0 ? '\n' : '';
    const main = terse && this.fixUps.length === 0 ? term : `${name} = ${term};`;
    return pad + main + end + this.fixUps.map((fixUp) => `${pad}${fixUp};${end}`).join('');
  }

  private newline(level: number): string {
    const { indent, pad } = this.settings;
    return indent > 0 ? `\n${pad}${this.alignment}${'  '.repeat(level)}` : pad;
  }

  private aligned(width: number, write: () => string): string {
    const { alignment } = this;
    if (this.settings.indent >= 2) this.alignment += ' '.repeat(width);
    const text = write();
    this.alignment = alignment;
    return text;
  }

  private write(item: Item, path: string): string {
    const value = perl.untainted(perl.valueOf(item));
    if (value instanceof Referent) return this.reference(value, path);
    if (item instanceof Scalar && !this.settings.deepCopy) {
      const earlier = this.seen.get(item);
      if (earlier?.byReference && `\${${earlier.path}}` !== path) return `\${${earlier.path}}`;
      if (!earlier) this.seen.set(item, { path: `\\${path}`, byReference: false });
    }
    return value instanceof perl.GlobValue ? this.glob(value.glob) : this.plain(value);
  }

  private plain(value: Value): string {
    const { settings } = this;
    if (value === undefined) return 'undef';
    if (value instanceof perl.VString) return value.literal;
    const string = perl.toStringValue(value);
    const text = perl.textOf(string);
    if (value instanceof perl.Dualvar && !settings.purePerl && text === `${value.numeric}`)
      return this.plain(value.numeric);
    const isInteger =
      typeof value === 'bigint' ||
      value instanceof perl.WideInteger ||
      value === true ||
      Number.isSafeInteger(value);
    if (isInteger && !settings.purePerl) return text.length > 10 ? `'${text}'` : text;
    return (settings.purePerl || settings.useqq) && isSafeDecimal(text)
      ? text
      : quoted(string, settings);
  }

  private glob(glob: Glob): string {
    const source = globSource(perl.stringOf(glob.fullName), this.settings);
    if (!this.settings.purity) return source;
    const { scalar, hash } = glob.slots;
    const array = glob.existingArray();
    const slots = {
      SCALAR: scalar.get() === undefined ? undefined : scalar.reference,
      ARRAY: array,
      HASH: hash,
    };
    const { level, alignment } = this;
    for (const [slot, referent] of Object.entries(slots)) {
      if (referent === undefined) continue;
      const index = this.fixUps.push('') - 1;
      this.level = 0;
      this.alignment = this.settings.indent >= 2 ? ' '.repeat(source.length + 3) : '';
      this.fixUps[index] = `${source} = ${this.reference(referent, `${source}{${slot}}`)}`;
    }
    this.level = level;
    this.alignment = alignment;
    return source;
  }

  private backReference(referent: Referent, earlier: string, path: string): string {
    if (this.settings.purity && this.level > 0) {
      this.fixUps.push(`${path} = ${earlier}`);
      if (referent instanceof PerlArray) return '[]';
      return referent instanceof PerlHash ? '{}' : 'do{my $o}';
    }
    const sigil = path[0];
    if (sigil !== '@' && sigil !== '%') return earlier;
    return earlier.startsWith(`\\${sigil}`) ? earlier.slice(1) : `${sigil}{${earlier}}`;
  }

  /** Gives what is to be dumped, since the Freezer method may put something else in `$_[0]`. */
  private frozen(object: Referent): Value {
    const { freezer } = this.settings;
    if (freezer === '' || !object.blessed || !perl.findMethod(object.blessed, freezer))
      return object;
    const invocant = perl.newScalar(object);
    const error = perl.attempt(() => perl.callMethod(invocant, freezer));
    if (error) perl.warn(`WARNING(Freezer method call failed): ${perl.toText(error.value)}`);
    return invocant.get();
  }

  private reference(original: Referent, path: string): string {
    const { settings, seen } = this;
    const referent = this.frozen(original);
    if (!(referent instanceof Referent)) return this.plain(referent);
    const identity = identityOf(referent);
    const earlier = seen.get(identity);
    if (earlier) return this.backReference(referent, earlier.path, path);
    const isCodeGlob = path[0] === '*' && referent instanceof Code;
    const own = isCodeGlob ? `\\&${path.slice(1)}` : '@%'.includes(path[0]) ? `\\${path}` : path;
    seen.set(identity, { path: own, byReference: true });

    const isPattern = referent instanceof ScalarRef && regexValueOf(referent) !== undefined;
    if (!settings.purity && settings.maxDepth > 0 && this.level >= settings.maxDepth) {
      return `'${perl.toText(referent)}'`;
    }
    if (settings.maxRecurse > 0 && this.level >= settings.maxRecurse) {
      perl.die(
        `Recursion limit of ${settings.maxRecurse} exceeded${settings.purePerl ? '\n' : ''}`,
      );
    }
    const className = referent.blessed?.displayName;
    const blessed = className !== undefined && !(isPattern && className === 'Regexp');
    this.level++;
    let text = blessed
      ? this.aligned(settings.bless.length + 2, () => this.contents(referent, path))
      : this.contents(referent, path);
    this.level--;
    if (blessed) text = `${settings.bless}( ${text}, ${quotedClass(className)} )`;
    if (blessed && settings.toaster !== '') text += `->${settings.toaster}()`;
    if (settings.deepCopy) seen.delete(identity);
    return text;
  }

  private contents(referent: Referent, path: string): string {
    if (referent instanceof PerlArray) return this.array(referent, path);
    if (referent instanceof PerlHash) return this.hash(referent, path);
    if (referent instanceof Glob) return `\\${this.glob(referent)}`;
    if (referent.type === 'CODE') return this.code(referent);
    if (referent instanceof ScalarRef && referent.type !== 'LVALUE')
      return this.scalar(referent, path);
    if (this.settings.purePerl) perl.die(`Can't handle '${referent.type}' type`);
    perl.warn(`cannot handle ref type ${{ LVALUE: 10, FORMAT: 14 }[referent.type] ?? 15}`);
    return '';
  }

  private scalar(referent: ScalarRef, path: string): string {
    const pattern = regexValueOf(referent);
    if (pattern) return patternSource(pattern, this.settings);
    const inner = this.write(referent.target.get(), `\${${path}}`);
    return referent.blessed && referent.type !== 'GLOB' ? `do{\\(my $o = ${inner})}` : `\\${inner}`;
  }

  private code(code: Referent): string {
    if (!this.settings.deparse) {
      if (this.settings.purity) perl.warn('Encountered CODE ref, using dummy placeholder');
      return 'sub { "DUMMY" }';
    }
    perl.requireModule('B::Deparse');
    const body = perl.callMethod(perl.callMethod('B::Deparse', 'new'), 'coderef2text', [code]);
    return `sub ${perl.toText(body).replaceAll('\n', this.newline(this.level - 1) || ' ')}`;
  }

  /** Entries, each already on its own line, between brackets, or parentheses for `@name`. */
  private bracketed(entries: string[], brackets: string, path: string): string {
    const [open, close] = '@%'.includes(path[0]) ? '()' : brackets;
    if (entries.length === 0) return open + close;
    const comma = this.settings.trailingComma && this.settings.indent > 0 ? ',' : '';
    return open + entries.join(',') + comma + this.newline(this.level - 1) + close;
  }

  private array(array: PerlArray, path: string): string {
    const base = subscriptable(path);
    const newline = this.newline(this.level);
    const entries: string[] = [];
    for (let i = 0; i < array.length; i++) {
      const item = !array.magic && array.exists(i) ? array.element(i) : array.get(i);
      const label = this.settings.indent >= 3 ? `${newline}#${i}` : '';
      entries.push(label + newline + this.write(item, `${base}[${i}]`));
    }
    return this.bracketed(entries, '[]', path);
  }

  private keysOf(hash: PerlHash): Value[] {
    const { sortKeys } = this.settings;
    if (!(sortKeys instanceof Code)) {
      return perl.toBoolean(sortKeys) ? hash.keys().toSorted(perl.compareStrings) : hash.keys();
    }
    const keys = perl.callScalar(sortKeys, [hash]);
    if (keys instanceof PerlArray) return keys.values();
    perl.warn('Sortkeys subroutine did not return ARRAYREF');
    return [];
  }

  private hash(hash: PerlHash, path: string): string {
    const { settings } = this;
    const base = subscriptable(path);
    const newline = this.newline(this.level);
    const entries = this.keysOf(hash).map((key) => {
      const shown = quotedKey(perl.toStringValue(key), settings.quoteKeys, settings);
      const item = !hash.magic && hash.exists(key) ? hash.element(key) : hash.get(key);
      const text = this.aligned(shown.length + 4, () => this.write(item, `${base}{${shown}}`));
      return newline + shown + settings.pair + text;
    });
    return this.bracketed(entries, '{}', path);
  }
}
