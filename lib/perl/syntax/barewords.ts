// Barewords. Whether one is allowed depends on where it ends up, so under `strict subs` each is
// presumed an error until some construct accepts it as a class name, a handle or the like.

import type { Constant, Expression } from './ast.ts';
import { compilation } from './compilation.ts';
import { placeHere, queueErrorAt } from './diagnostics.ts';
import { nameValue, unwrap } from './nodes.ts';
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
