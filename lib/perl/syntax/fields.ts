// Constant keys through `my Class $self` are checked against `%Class::FIELDS`.

import { toText } from '../values/convert.ts';
import type { Expression, Variable } from './ast.ts';
import { compilation } from './compilation.ts';
import { fail } from './diagnostics.ts';
import { findGlob } from './globals.ts';
import { findName } from './scopes.ts';

export function checkFields(container: Variable, keys: Expression[]): void {
  if (!compilation.hasTypedNames || container.kind !== 'dereference') return;
  if (container.operand.kind !== 'lexical') return;
  const variable = `$${container.operand.name}`;
  const className = findName(variable)?.className;
  const fields = className && findGlob(`${className}::FIELDS`)?.slots.hash;
  if (!fields) return;
  for (const key of keys.flatMap((item) => (item.kind === 'list' ? item.items : item))) {
    if (key.kind === 'constant' && !fields.exists(key.value)) {
      const field = toText(key.value);
      fail(`No such class field "${field}" in variable ${variable} of type ${className}`);
    }
  }
}
