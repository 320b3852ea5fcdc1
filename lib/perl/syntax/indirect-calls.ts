// `method {BLOCK} LIST`, in which the block's values and the list together are the arguments.

import { callCode, resolveMethod } from '../runtime/calls.ts';
import { Code, NativeBody } from '../values/code.ts';
import { retain } from '../values/counting.ts';
import { valueOf } from '../values/scalar.ts';
import type { Expression } from './ast.ts';
import { call, constant, dereference, methodCall, sigilOf } from './nodes.ts';
import { currentPackage } from './pragmas.ts';

/** Which argument is the invocant is known only once they have all been gathered. */
function dispatcher(method: string): Code {
  const code = retain(new Code(currentPackage(), '__ANON__'));
  code.setBody(
    new NativeBody((args, context) => {
      const invocant = args.length > 0 ? valueOf(args[0]) : '';
      return callCode(resolveMethod(args, invocant, method), args, context);
    }),
  );
  return code;
}

export function indirectCall(first: Expression, method: string, rest: Expression[]): Expression {
  if (first.kind === 'constant' || first.kind === 'element' || sigilOf(first) === '$')
    return methodCall(first, method, rest);
  return call(dereference('&', constant(dispatcher(method))), [first, ...rest]);
}
