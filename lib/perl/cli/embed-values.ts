// Converts values between Perl and a JavaScript program that embeds it (docs/api.md).

import { callScalar, callMethod, callMethodList } from '../runtime/calls.ts';
import { die } from '../runtime/errors.ts';
import { refName } from '../runtime/objects.ts';
import { newCode } from '../runtime/port.ts';
import { newArray, PerlArray } from '../values/array.ts';
import { Code } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import { retain } from '../values/counting.ts';
import { newHash, PerlHash } from '../values/hash.ts';
import { isAscii } from '../values/text.ts';
import { floatOf, Referent, stringOf, type Value, WholeFloat } from '../values/value.ts';
import { WideInteger } from '../values/wide-integer.ts';

type JavaScriptFunction = (...args: unknown[]) => unknown;

/** How control passes between the two languages. */
export interface Crossing {
  intoPerl<Result>(action: () => Result): Result;
  intoJavaScript(action: () => unknown): unknown;
}

/** The trip through UTF-8 replaces lone surrogates, which text does not allow. */
const textToPerl = (text: string): Value => stringOf(Buffer.from(text).toString(), !isAscii(text));

function integerToPerl(integer: bigint): Value {
  const fits = integer >= -(2n ** 63n) && integer < 2n ** 64n;
  return fits && !Number.isSafeInteger(Number(integer)) ? integer : Number(integer);
}

export class ValueBridge {
  // What crosses by identity. Perl's side is kept for good: nothing may hang on V8's collector.
  private readonly proxies = new Map<Referent, object>();
  private readonly referents = new Map<object, Referent>();

  constructor(private readonly crossing: Crossing) {}

  toPerl(value: unknown, copies = new Map<object, Referent>()): Value {
    if (value === undefined || value === null) return undefined;
    if (typeof value === 'boolean') return value;
    if (typeof value === 'number') return Number.isSafeInteger(value) ? value : floatOf(value);
    if (typeof value === 'bigint') return integerToPerl(value);
    if (typeof value === 'string') return textToPerl(value);
    const known = this.referents.get(value) ?? copies.get(value);
    if (known) return known;
    if (value instanceof Uint8Array) return Buffer.from(value).toString('latin1');
    if (typeof value === 'function') return this.wrapFunction(value as JavaScriptFunction);

    if (Array.isArray(value)) {
      const array = newArray();
      copies.set(value, array);
      for (const element of value) array.push(this.toPerl(element, copies));
      return array;
    }
    const prototype = Object.getPrototypeOf(value);
    if (prototype !== null && Object.getPrototypeOf(prototype) !== null) {
      die(`Can't pass a JavaScript ${value.constructor.name} to Perl`);
    }
    const hash = newHash();
    copies.set(value, hash);
    for (const [key, element] of Object.entries(value)) {
      hash.set(textToPerl(key), this.toPerl(element, copies));
    }
    return hash;
  }

  allToPerl(values: unknown[]): Value[] {
    return values.map((value) => this.toPerl(value));
  }

  fromPerl(value: Value, copies = new Map<Referent, unknown>()): unknown {
    if (typeof value !== 'object') return value;
    if (value instanceof WholeFloat || value instanceof WideInteger) return value.toNumeric();
    if (!(value instanceof Referent)) return toText(value);
    if (copies.has(value)) return copies.get(value);

    if (value instanceof PerlArray && !value.blessed) {
      const array: unknown[] = [];
      copies.set(value, array);
      for (const element of value.values()) array.push(this.fromPerl(element, copies));
      return array;
    }
    if (value instanceof PerlHash && !value.blessed) {
      const object = {};
      copies.set(value, object);
      for (const key of value.keys()) {
        // Assignment would take the key "__proto__" for an instruction.
        const property = { writable: true, enumerable: true, configurable: true };
        const element = this.fromPerl(value.get(key), copies);
        Object.defineProperty(object, toText(key), { ...property, value: element });
      }
      return object;
    }
    return this.proxies.get(value) ?? this.pair(value, this.proxyFor(value));
  }

  allFromPerl(values: Value[]): unknown[] {
    return values.map((value) => this.fromPerl(value));
  }

  private pair(referent: Referent, proxy: object): object {
    this.proxies.set(retain(referent), proxy);
    this.referents.set(proxy, referent);
    return proxy;
  }

  private wrapFunction(implementation: JavaScriptFunction): Code {
    const code = newCode((values) => {
      const args = this.allFromPerl(values);
      return this.toPerl(this.crossing.intoJavaScript(() => implementation(...args)));
    });
    this.pair(code, implementation);
    return code;
  }

  private proxyFor(referent: Referent): object {
    const { crossing } = this;
    if (referent instanceof Code && !referent.blessed) {
      return (...args: unknown[]) =>
        crossing.intoPerl(() => this.fromPerl(callScalar(referent, this.allToPerl(args))));
    }
    return new PerlObject(
      refName(referent),
      (method, ...args) =>
        crossing.intoPerl(() => this.fromPerl(callMethod(referent, method, this.allToPerl(args)))),
      (method, ...args) =>
        crossing.intoPerl(() =>
          this.allFromPerl(callMethodList(referent, method, this.allToPerl(args))),
        ),
    );
  }
}

type Method = (method: string, ...args: unknown[]) => unknown;

/** A class, so that another interpreter refuses it instead of copying it as a plain object. */
class PerlObject {
  constructor(
    readonly ref: string,
    readonly call: Method,
    readonly callList: Method,
  ) {}
}
