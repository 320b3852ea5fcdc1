// What the digest classes share: their objects, and the three forms of a digest.

import * as perl from '../../perl/api/index.ts';
import { type NativeFunction, Referent, type Value } from '../../perl/api/index.ts';
import { bytesArgument } from '../MIME/_bytes.ts';
import type { Hasher } from './_engines/hasher.ts';

/** By the suffix of a function's name: the method that gives the same form, and the form. */
export const FORMS: Record<string, { method: string; show(digest: Buffer): string }> = {
  '': { method: 'digest', show: (digest) => digest.toString('latin1') },
  _hex: { method: 'hexdigest', show: (digest) => digest.toString('hex') },
  _base64: { method: 'b64digest', show: (digest) => digest.toString('base64').replace(/=+$/, '') },
};

export function bytesOf(values: Value[]): string {
  return values.length === 1 ? bytesArgument(values[0]) : values.map(bytesArgument).join('');
}

export function bufferOf(values: Value[]): Buffer {
  return Buffer.from(bytesOf(values), 'latin1');
}

export class DigestClass {
  private readonly hashers = new WeakMap<Referent, Hasher>();

  /** `refuse` is what a method does when it is not called on one of these objects. */
  constructor(private readonly refuse: () => Value) {}

  find(object: Value): Hasher | undefined {
    return object instanceof Referent ? this.hashers.get(object) : undefined;
  }

  /** A new object if the invocant is a class; otherwise the invocant, with this state. */
  adopt(invocant: Value, hasher: Hasher): Value {
    const object = invocant instanceof Referent ? invocant : this.create(perl.toText(invocant));
    this.hashers.set(object, hasher);
    return object;
  }

  private create(className: string): Referent {
    const object = perl.mortal(perl.newScalar().reference);
    object.target.set(object.address);
    return perl.bless(object, className);
  }

  method(run: (hasher: Hasher, args: Value[], self: Value) => perl.Result): NativeFunction {
    return ([self, ...args]) => {
      const hasher = this.find(self);
      return hasher ? run(hasher, args, self) : this.refuse();
    };
  }

  commonMethods(): Record<string, NativeFunction> {
    const methods: Record<string, NativeFunction> = {
      add: this.method((hasher, args, self) => {
        hasher.addBytes(bytesOf(args));
        return self;
      }),
      clone: this.method((hasher, _, self) =>
        this.adopt(perl.stringOf(perl.refName(self)), hasher.clone()),
      ),
    };
    for (const { method, show } of Object.values(FORMS)) {
      methods[method] = this.method((hasher) => show(hasher.finish()));
    }
    return methods;
  }
}

const CHUNK_SIZE = 65536;

/** Reads a handle, tied or not, to its end. Gives false on an error. */
export function readChunks(handle: Value, consume: (bytes: string) => void): boolean {
  const read = perl.findBuiltin('read')?.scalar as (...operands: perl.Item[]) => Value;
  const chunk = perl.newScalar();
  for (;;) {
    const count = read(handle, chunk, CHUNK_SIZE);
    if (!perl.toBoolean(count)) return count !== undefined;
    consume(perl.internalBytes(perl.toStringValue(chunk.get())));
  }
}
