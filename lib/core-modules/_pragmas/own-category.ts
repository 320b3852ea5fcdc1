// The warning category that a pragma has under its own name.

import {
  callScalar,
  ensureGlob,
  interpreter,
  reportedWarningBits,
  requireModule,
  toInteger,
  warn,
  die,
} from '../../perl/api/index.ts';

export function registerOwnCategory(category: string): void {
  requireModule('warnings');
  callScalar(ensureGlob('warnings::register_categories').ensureCode(), [category]);
}

/** Warns, or dies, as the calling statement has chosen for the category. */
export function warnInCategory(category: string, message: string): void {
  const mask = reportedWarningBits(interpreter.statement) ?? '';
  const own = toInteger(ensureGlob('warnings::Offsets').hash.get(category));
  const offset = own >> 3 < mask.length ? own : 0;
  const bits = mask.charCodeAt(offset >> 3) >> (offset & 7);
  if (bits & 1) (bits & 2 ? die : warn)(message);
}
