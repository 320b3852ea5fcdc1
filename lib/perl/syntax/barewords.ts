// Barewords. Whether one is allowed depends on where it ends up, so under `strict subs` each is
// presumed an error until some construct accepts it as a class name, a handle or the like.

import { toBoolean } from '../values/convert.ts';
import type { Constant, Expression } from './ast.ts';
import { compilation } from './compilation.ts';
import { compilerHooks } from './compiler-hooks.ts';
import { placeHere, queueErrorAt } from './diagnostics.ts';
import { barewordOf, nameValue, unwrap } from './nodes.ts';
import { isStrict } from './pragmas.ts';
import { lintUnquotedString } from './spelling-lints.ts';

export function bareword(name: string): Constant {
  const value = nameValue(name);
  const node: Constant = { kind: 'constant', value, bareword: true, inlined: false };
  if (isStrict('subs')) compilation.barewords.push({ node, name, place: placeHere() });
  lintUnquotedString(name);
  return node;
}

export function acceptBareword(expression: Expression): Expression {
  const inner = unwrap(expression);
  if (inner.kind !== 'constant' || !inner.bareword) return expression;
  const index = compilation.barewords.findLastIndex(({ node }) => node === inner);
  if (index >= 0) compilation.barewords.splice(index, 1);
  return expression;
}

/** Reports those met since there were `first` of them. */
export function reportBarewords(first: number): void {
  if (compilation.barewords.length <= first) return;
  for (const { name, place } of compilation.barewords.splice(first)) {
    queueErrorAt(`Bareword "${name}" not allowed while "strict subs" in use`, place);
  }
}

/**
 * Perl drops a branch that a constant condition rules out before it looks for barewords, and
 * programs rely on that: `if (ON_WINDOWS) { Win32::NAME }`. The branch, which runs if the
 * condition is `runsIf`, holds the barewords from `first` up to `end`.
 */
export function excuseDeadBarewords(
  condition: Expression,
  runsIf: boolean,
  first: number,
  end = compilation.barewords.length,
): void {
  if (end <= first) return;
  const folded = barewordOf(unwrap(condition)) ? undefined : compilerHooks.fold(condition);
  if (folded && toBoolean(folded.value) !== runsIf)
    compilation.barewords.splice(first, end - first);
}
