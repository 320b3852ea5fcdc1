// The result of a sub or block holds a count on each value while its scopes are being left.

import { Context, type Result } from '../values/code.ts';
import { releaseLater, retain, retainAll } from '../values/counting.ts';
import type { Completion } from './site.ts';

export function isListContext(context: Context): boolean {
  return context === Context.List || context === Context.ListLvalue;
}

/** Whether a statement with this `tail` has to give its value. */
export function isValued(tail: Context | undefined): tail is Context {
  return tail !== undefined && tail !== Context.Void;
}

export function ownResult(result: Result): Result {
  return Array.isArray(result) ? retainAll(result) : retain(result);
}

/** Turns how a block ended into its value, whose counts pass to the stack of temporaries. */
export function settle(completion: Completion, context: Context): Result {
  if (completion === null) return isListContext(context) ? [] : undefined;
  if (!Array.isArray(completion)) return releaseLater(completion as Exclude<Result, unknown[]>);
  for (let i = 0; i < completion.length; i++) releaseLater(completion[i]);
  return completion;
}
