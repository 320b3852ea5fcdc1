// Registers the built-ins that work on strings and numbers.

import { registerBuiltins } from '../runtime/builtin.ts';
import { dbmBuiltins } from './dbm.ts';
import { mathBuiltins } from './math.ts';
import { pack } from './pack/pack.ts';
import { unpack, unpackFirst } from './pack/unpack.ts';
import { randomBuiltins } from './random.ts';
import { stringBuiltins } from './strings.ts';
import { vecBuiltin } from './vec.ts';

export function registerDataBuiltins(): void {
  registerBuiltins(stringBuiltins());
  registerBuiltins(mathBuiltins());
  registerBuiltins(randomBuiltins());
  registerBuiltins(dbmBuiltins());
  registerBuiltins({
    vec: vecBuiltin,
    pack: { prototype: '$@', scalar: pack },
    unpack: { prototype: '$_', operands: ['value', 'item'], scalar: unpackFirst, list: unpack },
  });
}
