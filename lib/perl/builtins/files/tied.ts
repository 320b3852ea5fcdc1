import { handleIn } from '../../io/index.ts';
import { callMethod } from '../../runtime/calls.ts';
import type { Item } from '../../values/counting.ts';
import type { Glob } from '../../values/glob.ts';
import type { Value } from '../../values/value.ts';

export function isTied(glob: Glob): boolean {
  return glob.slots.io?.tied !== undefined;
}

/** Hands an operator over to the object that the handle is tied to (perltie). */
export function callTied(glob: Glob, method: string, args: Item[] = []): Value {
  return callMethod(handleIn(glob)?.tied, method, args);
}
