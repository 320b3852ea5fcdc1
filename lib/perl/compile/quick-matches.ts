// Matches that specialised code can mostly settle with no call.

import { test as testItem, testAt, Verdict } from '../builtins/pattern/match.ts';
import type { SitePattern as Pattern } from '../builtins/pattern/pattern.ts';
import { recordFound } from '../builtins/pattern/search.ts';
import type { Glance } from '../regex/glance.ts';
import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { type Scalar, ScalarFlag } from '../values/scalar.ts';
import type { Op } from './op.ts';
import type { Closure } from './site.ts';
import { closure } from './specialize.ts';

/** Most of a lexer's /\G.../gc fail on their first character, which hot code sees with no call. */
export function tokenTest(
  pattern: Pattern,
  glance: Glance,
  find: Closure<Scalar>,
  op: Op,
): Closure<boolean> {
  return closure(
    (find, pattern, table, op) => (f: Frame) => {
      const subject = find(f);
      const text = subject.value;
      const pos =
        (subject.flags & (ScalarFlag.Pos | ScalarFlag.SlowGet)) === ScalarFlag.Pos
          ? subject.extra!.pos | 0
          : -1;
      return typeof text === 'string' &&
        pos >= 0 &&
        pos < text.length &&
        table[text.charCodeAt(pos)] === 1
        ? false
        : ((interpreter.op = op), testAt(pattern, subject));
    },
    find,
    pattern,
    glance.refusals(),
    op,
  );
}

/** A parser that goes a character at a time has asked the same of each byte before. */
export function byteTest(
  pattern: Pattern,
  verdicts: Uint8Array,
  find: Closure<Scalar>,
  op: Op,
): Closure<boolean> {
  return closure(
    (find, pattern, verdicts, op) => (f: Frame) => {
      const subject = find(f);
      const text = subject.value;
      const verdict =
        typeof text === 'string' && text.length === 1 && (subject.flags & ScalarFlag.Magic) === 0
          ? verdicts[text.charCodeAt(0)]
          : Verdict.Unknown;
      return verdict === Verdict.Unknown
        ? ((interpreter.op = op), testItem(pattern, subject))
        : verdict === Verdict.Matches &&
            (recordFound(pattern, text as string, false, 0, 1, undefined), true);
    },
    find,
    pattern,
    verdicts,
    op,
  );
}
