// Going on after a syntax error. Perl throws tokens away as far as the next `;`, and so reports
// the errors of later statements too. With no token stream, that `;` is known for certain only if
// plain text leads up to it; otherwise the parse ends at the first error.

import { compilation } from './compilation.ts';
import { CompileError } from './diagnostics.ts';
import { input, matchAt, peek } from './input.ts';

const REST_OF_STATEMENT =
  /(?:[$@]?\w+\b(?<!(?:^|[^$@\w])(?:[msy]|tr|q[qrwx]?))|[-+*,.=!>()?|^ \t]|'[^'\\\n]*'|"[^"\\\n]*")*;/y;

/** Steps past the faulty statement, if it can. The counts are those from before that began. */
export function recovers(thrown: unknown, scopeCount: number, bracketCount: number): boolean {
  if (!(thrown instanceof CompileError) || input.outer) return false;
  if (compilation.openScopes.length !== scopeCount) return false;
  if (compilation.openBrackets !== bracketCount || input.at !== input.tokenStart) return false;
  const rest = matchAt(REST_OF_STATEMENT);
  if (!rest) return false;
  input.at += rest[0].length - 1;
  peek();
  input.at++;
  peek();
  compilation.resumedAt = input.at;
  compilation.barewords.length = 0;
  return true;
}
