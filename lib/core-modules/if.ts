// if: `use` or `no` on a module, if a condition holds.

import {
  callCode,
  Context,
  definePort,
  die,
  findMethod,
  findStash,
  type NativeFunction,
  requireModule,
  toBoolean,
  toText,
} from '../perl/api/index.ts';

function conditionally(method: string, keyword: string): NativeFunction {
  return ([, condition, ...args]) => {
    if (args.length === 0) {
      die(
        `Too few arguments to '${keyword} if' (some code returning an empty list in list context?)`,
      );
    }
    if (!toBoolean(condition)) return;
    requireModule(toText(args[0]));
    const stash = findStash(toText(args[0]));
    const code = stash && findMethod(stash, method);
    if (code) callCode(code, args, Context.Void);
  };
}

export default definePort({
  package: 'if',
  version: '0.0610',
  subs: { import: conditionally('import', 'use'), unimport: conditionally('unimport', 'no') },
});
