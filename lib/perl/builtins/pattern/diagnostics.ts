// Turns what the pattern parser found into Perl errors and warnings.

import { PatternError } from '../../regex/hooks.ts';
import type { PatternWarning } from '../../regex/tree.ts';
import { die } from '../../runtime/errors.ts';
import { type WarningCategory, warnIf, warnUnlessDisabled } from '../../runtime/warnings.ts';

export function reportingErrors<T>(compile: () => T): T {
  try {
    return compile();
  } catch (error) {
    if (error instanceof PatternError) die(error.message);
    throw error;
  }
}

export function reportWarning({ category, message, byDefault }: PatternWarning): void {
  (byDefault ? warnUnlessDisabled : warnIf)(category as WarningCategory, message);
}
