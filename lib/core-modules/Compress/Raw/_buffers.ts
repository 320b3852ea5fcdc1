// The arguments of the raw compression classes: buffers, which may come by reference, and options.

import * as perl from '../../../perl/api/index.ts';
import { die, type Item, Referent, type Scalar, type Value } from '../../../perl/api/index.ts';

/** The variable behind a buffer argument. */
export function bufferOf(item: Item, method: string): Scalar {
  const scalar = perl.scalarOf(item);
  const value = scalar.byteStore ? undefined : scalar.get();
  if (!(value instanceof Referent)) return scalar;
  if (!(value instanceof perl.ScalarRef)) {
    die(`${method}: buffer parameter is not a SCALAR reference`);
  }
  if (value.type === 'REF') die(`${method}: buffer parameter is a reference to a reference`);
  return value.target;
}

/** `place` completes "Wide character in". */
export function bytesIn(buffer: Scalar, place: string): string {
  const text = perl.toText(buffer.get() ?? '');
  return perl.hasWide(text) ? die(`Wide character in ${place}`) : text;
}

export const binary = (bytes: string): Buffer => Buffer.from(bytes, 'latin1');

/** Checks that a buffer can take output, and gives the function that delivers it. */
export function outputTo(
  item: Item,
  appends: boolean,
  className: string,
  method: string,
): (bytes: string) => void {
  const buffer = bufferOf(item, method);
  if (buffer.readOnly) die(`${method}: buffer parameter is read-only`);
  const old = buffer.get();
  const isUtf8 = old instanceof perl.Utf8String;
  if (isUtf8) bytesIn(buffer, `${className}::${method} output parameter`);
  const kept = appends ? perl.toText(old ?? '') : '';
  return (bytes) => buffer.set(perl.stringOf(kept + bytes, isUtf8 && method.endsWith('inflate')));
}

/** An option's first value shows its type. Only a level and the window's size may be negative. */
type Defaults = Record<string, boolean | number | string | undefined>;

function checkedOption(
  sub: string,
  name: string,
  standard: Defaults[string],
  value: Value,
): Defaults[string] {
  if (typeof standard === 'boolean') return perl.toBoolean(value);
  if (typeof standard === 'string') return perl.toText(value ?? '');
  const isSigned = name === 'Level' || name === 'WindowBits';
  const text = perl.toText(value ?? 'undef');
  if ((isSigned ? /^-?\d+$/ : /^\d+$/).test(text)) return Number(text);
  const kind = isSigned ? 'a signed' : 'an unsigned';
  die(`${sub}: Parameter '${name}' must be ${kind} int, got '${text}'`);
}

/** Reads pairs, or one hash, whose names may have a dash and any case. */
export function readOptions<T extends Defaults>(sub: string, defaults: T, args: Value[]): T {
  const [first] = args;
  const isHash = args.length === 1 && first instanceof perl.PerlHash;
  const pairs = isHash ? first.pairs() : args.length === 1 && !perl.toBoolean(first) ? [] : args;
  if (pairs.length % 2) die(`${sub}: Expected even number of parameters, got ${pairs.length}`);
  const options: Defaults = { ...defaults };
  const unknown: string[] = [];
  for (let i = 0; i < pairs.length; i += 2) {
    const written = perl.toText(pairs[i]).replace(/^-/, '');
    const name = Object.keys(defaults).find((it) => it.toLowerCase() === written.toLowerCase());
    if (name === undefined) unknown.push(written);
    else options[name] = checkedOption(sub, name, defaults[name], pairs[i + 1]);
  }
  if (unknown.length > 0) die(`${sub}: unknown key value(s) ${unknown.join(' ')}`);
  if (options.Bufsize === 0) die(`${sub}: Bufsize must be >= 1, you specified 0`);
  return options as T;
}

/** The objects of a class, each standing for a stream. */
export class StreamClass<T> {
  private readonly streams = new WeakMap<Referent, T>();

  constructor(readonly name: string) {}

  create(stream: T): Referent {
    const object = perl.mortal(perl.newScalar().reference);
    object.target.set(object.address);
    this.streams.set(object, stream);
    return perl.bless(object, this.name);
  }

  methods(
    table: Record<string, (stream: T, args: Item[]) => perl.Result>,
  ): Record<string, perl.NativeSub> {
    const methods = Object.entries(table).map(([name, run]): [string, perl.NativeSub] => [
      name,
      perl.aliasingSub(undefined, ([self, ...args]) => {
        const object = perl.valueOf(self);
        const stream = object instanceof Referent ? this.streams.get(object) : undefined;
        return stream
          ? run(stream, args)
          : die(`${this.name}::${name}: s is not of type ${this.name}`);
      }),
    ]);
    for (const hook of ['freeze', 'thaw']) {
      const refuse = perl.sub(undefined, () => die(`Cannot ${hook} ${this.name} object`));
      methods.push([`STORABLE_${hook}`, refuse]);
    }
    return Object.fromEntries(methods);
  }
}
