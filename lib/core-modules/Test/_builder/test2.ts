// The switch that puts the shared builder on Test2, once a program has loaded Test2::API.
//
// Test/Builder/OnTest2.pm then has the methods that keep state. They are reached from the subs
// already in Test::Builder, not put in their place, since other modules may have wrapped those.

import {
  callCode,
  callMethod,
  callScalar,
  findGlob,
  interpreter,
  type Code,
  type NativeFunction,
  type Value,
} from '../../../perl/api/index.ts';
import { builderOf } from './state.ts';

type Methods = Record<string, NativeFunction>;

/** A method's counterpart on Test2, if the builder has been handed over and there is one. */
export function onTest2(self: Value, name: string): Code | undefined {
  return builderOf(self).isOnTest2 ? findGlob(`Test::Builder::OnTest2::${name}`)?.code : undefined;
}

function wrapEach(
  methods: Methods,
  wrap: (method: NativeFunction, name: string) => NativeFunction,
): Methods {
  const wrapped: Methods = {};
  for (const name in methods) wrapped[name] = wrap(methods[name], name);
  return wrapped;
}

/** Makes each method give way to its counterpart. */
export const switchable = (methods: Methods): Methods =>
  wrapEach(methods, (method, name) => (args, context, code) => {
    builderOf(args[0]).wasUsed = true;
    const counterpart = onTest2(args[0], name);
    return counterpart ? callCode(counterpart, args, context) : method(args, context, code);
  });

/** Releasing puts `$?` back, but what a subtest leaves there is meant to be seen. */
function releaseKeepingStatus(context: Value): void {
  const { childStatus } = interpreter;
  callMethod(context, 'release');
  interpreter.childStatus = childStatus;
}

/** Makes each method hold a context, by which Test2 knows that its events belong together. */
export const holdingContext = (methods: Methods): Methods =>
  wrapEach(methods, (method) => (args, context, code) => {
    const hold = onTest2(args[0], '_hold');
    const held = hold && callScalar(hold, []);
    const result = method(args, context, code);
    if (held) releaseKeepingStatus(held);
    return result;
  });
