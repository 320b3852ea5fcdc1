// What one method call found before, which holds until the symbol tables change.

import { resolveMethod } from '../runtime/calls.ts';
import { interpreter } from '../runtime/interpreter.ts';
import { findMethod, findSuperMethod } from '../runtime/mro.ts';
import { findGlob, findStash } from '../runtime/symbols.ts';
import type { Code, Context, Result } from '../values/code.ts';
import type { Item } from '../values/counting.ts';
import { symbolTables } from '../values/generation.ts';
import { Scalar, ScalarFlag, valueOf } from '../values/scalar.ts';
import type { Stash } from '../values/stash.ts';
import { isLikely, Referent, type Value } from '../values/value.ts';
import { listOfFew } from './frames.ts';
import { type Delivery, invoke, invokeWith } from './subroutine.ts';

const MAX_CACHED_CLASSES = 64;
/** No byte string is this. */
const NO_NAME = '\u0100';

/** The class of an object, or the class name that is the invocant. */
type ClassKey = Stash | string;

/** A file handle of the same name would come first. */
function classNamed(name: string): Stash | undefined {
  return name === '' || findGlob(name)?.slots.io ? undefined : findStash(name);
}

export class MethodCache {
  private generation = 0;
  private firstClass: ClassKey | null = null;
  // `firstClass` again by its type, since V8 compares either far sooner than it does a mixture.
  private firstStash: Stash | null = null;
  private firstName = NO_NAME;
  private firstMethod: Code | undefined = undefined;
  private secondClass: ClassKey | null = null;
  private secondMethod: Code | undefined = undefined;
  private others: Map<ClassKey, Code> | undefined = undefined;

  constructor(private readonly name: string) {}

  /** Calls the method with a few arguments, of which `a` is the invocant. */
  call(
    context: Context,
    delivery: Delivery,
    count: number,
    a: Item,
    b: Item,
    c: Item,
    d: Item,
  ): Result {
    const invocant = isLikely(a, Scalar)
      ? (a.flags & ScalarFlag.SlowGet) === 0
        ? a.value
        : a.get()
      : a;
    const isSame =
      typeof invocant === 'string'
        ? invocant === this.firstName
        : (invocant as Referent | undefined)?.blessed === this.firstStash;
    const known =
      isSame && this.generation === symbolTables.generation
        ? this.firstMethod
        : this.find(invocant);
    if (known !== undefined) return invokeWith(known, context, delivery, count, a, b, c, d);
    const args = listOfFew(count, a, b, c, d);
    return invoke(resolveMethod(args, invocant, this.name), args, context, delivery);
  }

  /** `args[0]` is the invocant, and may be replaced. */
  methodFor(args: Item[]): Code {
    const invocant = valueOf(args[0]);
    return this.find(invocant) ?? resolveMethod(args, invocant, this.name);
  }

  /** The method, where the class plainly has one. */
  private find(invocant: Value): Code | undefined {
    const key =
      invocant instanceof Referent
        ? invocant.blessed
        : typeof invocant === 'string'
          ? invocant
          : undefined;
    if (key === undefined) return undefined;
    if (this.generation === symbolTables.generation) {
      if (key === this.firstClass) return this.firstMethod;
      if (key === this.secondClass) return this.secondMethod;
    }
    return this.findSlowly(key);
  }

  private findSlowly(key: ClassKey): Code | undefined {
    if (this.generation !== symbolTables.generation) {
      this.generation = symbolTables.generation;
      this.firstClass = this.firstStash = this.secondClass = null;
      this.firstName = NO_NAME;
      this.others = undefined;
    }
    const known = this.others?.get(key);
    if (known) return known;
    const stash = typeof key === 'string' ? classNamed(key) : key;
    const method = stash && this.lookUp(stash);
    if (!method?.body) return undefined;
    if (this.firstClass === null) {
      this.firstClass = key;
      if (typeof key === 'string') this.firstName = key;
      else this.firstStash = key;
      this.firstMethod = method;
    } else if (this.secondClass === null) {
      this.secondClass = key;
      this.secondMethod = method;
    } else if ((this.others ??= new Map()).size < MAX_CACHED_CLASSES) {
      this.others.set(key, method);
    }
    return method;
  }

  private lookUp(stash: Stash): Code | undefined {
    const { name } = this;
    return name.startsWith('SUPER::')
      ? findSuperMethod(interpreter.statement.stash, name.slice(7))
      : findMethod(stash, name);
  }
}
