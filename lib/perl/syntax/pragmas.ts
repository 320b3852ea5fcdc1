// What the pragmas in force say, at the point that the parser has reached.

import { compiling } from '../runtime/compiling.ts';
import { type Feature, hasFeature, Hint } from '../runtime/statement.ts';
import type { Stash } from '../values/stash.ts';

export function featureOn(feature: Feature): boolean {
  return hasFeature(compiling, feature);
}

export function isStrict(what: 'vars' | 'subs'): boolean {
  return (compiling.hints & (what === 'vars' ? Hint.StrictVars : Hint.StrictSubs)) !== 0;
}

export function allowsRuntimeCode(): boolean {
  return (compiling.hints & Hint.ReEval) !== 0;
}

export function currentPackage(): Stash {
  return compiling.stash;
}
