// Builds the structure that a Storable image describes. All that it makes is mortal.

import * as perl from '../../perl/api/index.ts';
import { die, PerlArray, PerlHash, Referent, Scalar, type Value } from '../../perl/api/index.ts';
import { setRestricted } from '../../perl/api/packages.ts';
import { newRegexp } from '../../perl/api/regex.ts';
import type { Input } from './bytes.ts';
import { BLESS_OK, BYTE_ORDER, HookFlag, KeyFlag, Kind, MAJOR, MINOR } from './format.ts';
import { NATIVE_SIZES, RESTRICTED_HASH, setting, TIE_OK } from './format.ts';

type Variable = Scalar | Referent;

function referenceTo(variable: Variable): Referent {
  return variable instanceof Scalar ? perl.mortal(variable.reference) : variable;
}

function corrupt(detail: string): never {
  die(`Storable binary image is corrupt (${detail})`);
}

function decoded(bytes: string): perl.Utf8String {
  return new perl.Utf8String(perl.decodeUtf8(bytes) ?? corrupt('malformed UTF-8'));
}

function emptyVariable(shape: number): Scalar | PerlArray | PerlHash {
  if (shape === HookFlag.Scalar) return perl.newScalar();
  if (shape === HookFlag.Array) return perl.newArray();
  return shape === HookFlag.Hash ? perl.newHash() : corrupt(`unknown type ${shape} in a hook`);
}

/** An element that nothing else refers to need not be a variable. Its other count is a mortal's. */
function unwrap(items: perl.Item[]): void {
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (item instanceof Scalar && item.refs === 2 && item.flags === 0) {
      items[i] = perl.retain(item.value);
      item.refs--;
    }
  }
}

export class Reader {
  private readonly tagged: Variable[] = [];
  private readonly classes: string[] = [];
  private minor = MINOR;

  constructor(
    private readonly input: Input,
    private readonly permissions: number,
    private readonly cloning: boolean,
  ) {}

  header(): void {
    const { input } = this;
    const first = input.byte();
    const major = first >> 1;
    this.minor = major > 1 ? input.byte() : 0;
    input.networkOrder = (first & 1) === 1;
    const version = `Storable binary image v${major}.${this.minor}`;
    if (major > MAJOR || (this.minor > MINOR && !perl.toBoolean(setting('accept_future_minor')))) {
      die(`${version} more recent than I am (v${MAJOR}.${MINOR})`);
    }
    if (major < MAJOR)
      die(`${version} is in a format older than Storable 0.7, which is not supported`);
    if (input.networkOrder) return;
    if (input.bytes(input.byte()) !== BYTE_ORDER) die('Byte order is not compatible');
    for (const [, title, size] of NATIVE_SIZES.slice(0, this.minor >= 2 ? 4 : 3)) {
      if (input.byte() !== size) die(`${title} size is not compatible`);
    }
  }

  root(): Referent {
    const root = referenceTo(this.item());
    for (const variable of this.tagged) {
      if (variable instanceof PerlArray) unwrap(variable.items);
      else if (variable instanceof PerlHash) unwrap(variable.slots);
    }
    return root;
  }

  /** Numbers a new variable, and blesses it before its contents are read, as hooks expect. */
  private register<T extends Variable>(variable: T, className: string | undefined): T {
    this.tagged.push(variable);
    if (className !== undefined) this.bless(variable, className);
    return variable;
  }

  private bless(variable: Variable, className: string): void {
    if (this.permissions & BLESS_OK) perl.bless(referenceTo(variable), className);
  }

  private byTag(tag: number): Variable {
    return this.tagged[tag] ?? die(`Object #${tag} should have been retrieved already`);
  }

  private scalarItem(): Scalar {
    const item = this.item();
    return item instanceof Scalar ? item : corrupt(`${item.type} in place of a scalar`);
  }

  private className(byIndex: boolean, number: number): string {
    if (byIndex)
      return this.classes[number] ?? die(`Class name #${number} should have been seen already`);
    const name = this.input.bytes(number);
    this.classes.push(name);
    return name;
  }

  private item(className?: string): Variable {
    const { input } = this;
    const kind: Kind = input.byte();
    switch (kind) {
      case Kind.Seen:
        return this.byTag(input.word(true));
      case Kind.Blessed:
      case Kind.BlessedByIndex: {
        const short = input.byte();
        return this.item(
          this.className(kind === Kind.BlessedByIndex, short & 0x80 ? input.length(true) : short),
        );
      }
      case Kind.Reference:
      case Kind.Overloaded:
      case Kind.Weak:
      case Kind.WeakOverloaded:
        return this.reference(kind, this.register(perl.newScalar(), className));
      case Kind.Array:
        return this.array(this.register(perl.newArray(), className));
      case Kind.Hash:
      case Kind.FlaggedHash:
        return this.hash(this.register(perl.newHash(), className), kind === Kind.FlaggedHash);
      case Kind.TiedScalar:
        return this.tie(this.register(perl.newScalar(), className));
      case Kind.TiedArray:
        return this.tie(this.register(perl.newArray(), className));
      case Kind.TiedHash:
        return this.tie(this.register(perl.newHash(), className));
      case Kind.TiedKey:
      case Kind.TiedIndex:
        return this.tiedElement(this.register(perl.newScalar(), className), kind);
      case Kind.PerlUndef:
      case Kind.PerlUndefElement:
        return this.register(className === undefined ? perl.UNDEF : perl.newScalar(), className);
      case Kind.PerlYes:
        return this.register(perl.YES, undefined);
      case Kind.PerlNo:
        return this.register(perl.NO, undefined);
      case Kind.VString:
      case Kind.LongVString:
        return this.vstring(input.bytes(input.length(kind === Kind.LongVString)), className);
      case Kind.Code:
        return this.code(className);
      case Kind.Hook:
        return this.hooked();
      default:
        return this.register(perl.newScalar(this.plainValue(kind)), className);
    }
  }

  private plainValue(kind: Kind): Value {
    const { input } = this;
    switch (kind) {
      case Kind.String:
      case Kind.LongString:
        return input.bytes(input.length(kind === Kind.LongString));
      case Kind.Utf8String:
      case Kind.LongUtf8String:
        return decoded(input.bytes(input.length(kind === Kind.LongUtf8String)));
      case Kind.Byte:
        return input.byte() - 128;
      case Kind.NetworkInteger:
        return input.word(true);
      case Kind.Integer: {
        const integer = input.integer();
        return typeof integer === 'bigint' ? perl.integerOf(integer) : integer;
      }
      case Kind.Double:
        return perl.floatOf(input.double());
      case Kind.Undefined:
        return undefined;
      case Kind.True:
      case Kind.False:
        return kind === Kind.True;
      case Kind.Regexp: {
        const source = input.bytes(input.length((input.byte() & 1) === 1));
        const modifiers = input.bytes(input.byte());
        const text = modifiers.includes('u') ? perl.decodeUtf8(source) : undefined;
        return newRegexp(
          text === undefined || text === source ? source : new perl.Utf8String(text),
          modifiers,
        ).target.get();
      }
      case Kind.LargeObject:
        die('Storable items of 2 GB or more are not supported');
    }
    const version = `Storable binary image v${MAJOR}.${this.minor}`;
    if (this.minor <= MINOR)
      die(`${version} corrupt (current is v${MAJOR}.${MINOR}), data type ${kind} is unknown`);
    die(
      `${version} contains data of type ${kind}. This Storable is v${MAJOR}.${MINOR} and can only handle data types up to ${Kind.LargeObject}`,
    );
  }

  private vstring(literal: string, className: string | undefined): Variable {
    const string = perl.toStringValue(this.plainValue(this.input.byte()));
    return this.register(perl.newScalar(new perl.VString(string, literal)), className);
  }

  private reference(kind: Kind, holder: Scalar): Scalar {
    const target = referenceTo(this.item());
    holder.set(target);
    const isOverloaded = kind === Kind.Overloaded || kind === Kind.WeakOverloaded;
    if (isOverloaded && target.blessed && !perl.overloadsOf(target)) {
      perl.requireModule(target.blessed.displayName);
    }
    if (kind === Kind.Weak || kind === Kind.WeakOverloaded) holder.weaken();
    return holder;
  }

  private array(array: PerlArray): PerlArray {
    const length = this.input.length(true);
    for (let i = 0; i < length; i++) {
      const item = this.scalarItem();
      if (item === perl.UNDEF) array.resize(i + 1);
      else array.place(i, perl.retain(item));
    }
    return array;
  }

  private hash(hash: PerlHash, flagged: boolean): PerlHash {
    const { input } = this;
    const restricted = flagged && (input.byte() & RESTRICTED_HASH) !== 0;
    const placeholders: Value[] = [];
    for (let left = input.length(true); left > 0; left--) {
      const item = this.scalarItem();
      const flags = flagged ? input.byte() : 0;
      let key: Value;
      if (flags & KeyFlag.IsItem) {
        key = this.scalarItem().get();
      } else {
        const bytes = input.bytes(input.length(true));
        key =
          flags & KeyFlag.Utf8
            ? decoded(bytes)
            : flags & KeyFlag.WasUtf8
              ? new perl.Utf8String(bytes)
              : bytes;
      }
      hash.place(key, item === perl.UNDEF ? undefined : perl.retain(item));
      if (flags & KeyFlag.Placeholder) placeholders.push(key);
      else if (restricted && flags & KeyFlag.Locked) hash.element(key).readOnly = true;
    }
    if (restricted) setRestricted(hash, true);
    for (const key of placeholders) hash.delete(key);
    return hash;
  }

  private tieObject(): Referent {
    if ((this.permissions & TIE_OK) === 0) die('Tying is disabled.');
    const object = this.scalarItem().get();
    return object instanceof Referent ? object : corrupt('tied to no object');
  }

  private tie<T extends perl.Tieable>(variable: T): T {
    perl.tieTo(variable, this.tieObject());
    return variable;
  }

  private tiedElement(element: Scalar, kind: Kind): Scalar {
    const object = perl.retain(this.tieObject());
    const key = kind === Kind.TiedKey ? this.scalarItem().get() : this.input.word();
    return element.setMagic({
      get: () => perl.callMethod(object, 'FETCH', [key]),
      set: (_, value) => void perl.callMethod(object, 'STORE', [key, value]),
      free: () => perl.release(object),
    });
  }

  private code(className: string | undefined): Variable {
    const tag = this.tagged.push(perl.UNDEF) - 1;
    const source = perl.concatenate('sub ', perl.toStringValue(this.scalarItem().get()));
    const evaluator = setting('Eval');
    if (!perl.toBoolean(evaluator)) {
      if (!perl.toBoolean(setting('forgive_me')))
        die("Can't eval, please set $Storable::Eval to a true value");
      return (this.tagged[tag] = perl.newScalar(source));
    }
    const code =
      evaluator instanceof perl.Code
        ? perl.callScalar(evaluator, [source])
        : perl.runtimeHooks.evalString(source, perl.Context.Scalar)[0];
    if (!(code instanceof perl.Code)) {
      const error = perl.toText(perl.errorGlob.scalar.get() ?? '');
      die(
        `code ${perl.toText(source)} ${error ? `caused an error: ${error}` : 'did not evaluate to a subroutine reference'}`,
      );
    }
    if (className !== undefined) this.bless(code, className);
    return (this.tagged[tag] = perl.mortal(code));
  }

  private hooked(): Variable {
    const { input } = this;
    let flags = input.byte();
    const isTied = (flags & HookFlag.Tied) === HookFlag.Tied;
    const variable = emptyVariable(isTied ? input.byte() - 4 : flags & HookFlag.Tied);
    const tag = this.tagged.push(variable) - 1;
    for (; flags & HookFlag.ItemFollows; flags = input.byte()) this.item();
    const classNumber = input.length((flags & HookFlag.LongClass) !== 0);
    const className = this.className((flags & HookFlag.ClassByIndex) !== 0, classNumber);
    const args: Value[] = [
      Number(this.cloning),
      input.bytes(input.length((flags & HookFlag.LongString) !== 0)),
    ];
    const count = flags & HookFlag.HasList ? input.length((flags & HookFlag.LongList) !== 0) : 0;
    for (let i = 0; i < count; i++) args.push(referenceTo(this.byTag(input.word(true))));
    if (this.permissions & BLESS_OK) this.tagged[tag] = this.thaw(variable, className, args);
    if (isTied) this.tie(variable);
    return this.tagged[tag];
  }

  private thaw(variable: Variable, className: string, args: Value[]): Variable {
    const stash = perl.ensureStash(className);
    const find = (name: string): perl.Code | undefined =>
      perl.findMethod(stash, `STORABLE_${name}`);
    if (!find('attach') && !find('thaw')) perl.requireModule(className);
    const attach = find('attach');
    if (attach) {
      if (args.length > 2) die('STORABLE_attach called with unexpected references');
      const object = perl.mortal(perl.callScalar(attach, [className, ...args]));
      if (
        !(object instanceof Referent) ||
        !object.blessed ||
        !perl.isDerivedFrom(object.blessed, className)
      ) {
        die(`STORABLE_attach did not return a ${className} object`);
      }
      return object instanceof perl.ScalarRef ? object.target : object;
    }
    const thaw =
      find('thaw') ??
      die(
        `No STORABLE_thaw defined for objects of class ${className} (even after a "require ${className};")`,
      );
    this.bless(variable, className);
    perl.callScalar(thaw, [referenceTo(variable), ...args]);
    return variable;
  }
}
