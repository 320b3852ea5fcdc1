// Test::More. Most of its functions only pass their arguments on to Test::Builder.

import {
  callMethod,
  Context,
  definePort,
  ensureGlob,
  globIn,
  invokeMethod,
  toArray,
  toBoolean,
  toInteger,
  toText,
  warn,
  type NativeFunction,
  type Value,
} from '../../perl/api/index.ts';
import { frameAt, framedSubs, perlSub, VERSION, type Definition } from './_frames.ts';
import { moduleTests } from './_more/modules.ts';
import { builder } from './_more/report.ts';
import { structureTests } from './_more/structures.ts';

const forward =
  (method: string, ...leading: Value[]): NativeFunction =>
  (args, context) =>
    invokeMethod(builder(), method, [...leading, ...args], context || Context.Scalar);

/** `skip` and `todo_skip` report the tests that they stand for, and leave the labelled block. */
function skipper(method: string, label: string): NativeFunction {
  const leaveBlock = perlSub(`last ${label}`);
  return ([why, count]) => {
    const tester = builder();
    const complain = (message: string): void => {
      const { file, line } = frameAt(0).caller;
      warn(`${method}() ${message} at ${file} line ${line}\n`);
    };
    if (count === undefined) {
      const plan = callMethod(tester, 'has_plan');
      if (toBoolean(plan) && plan !== 'no_plan') {
        complain('needs to know $how_many tests are in the block');
      }
    } else if (/\D/.test(toText(count))) {
      complain('was passed a non-numeric number of tests.  Did you get the arguments backwards?');
    }
    const tests = count === undefined || /\D/.test(toText(count)) ? 1 : toInteger(count);
    for (let i = 0; i < tests; i++) callMethod(tester, method, [why]);
    return leaveBlock();
  };
}

const functions: Record<string, Definition> = {
  ok: ['$;$', forward('ok')],
  is: ['$$;$', forward('is_eq')],
  isnt: ['$$;$', forward('isnt_eq')],
  like: ['$$;$', forward('like')],
  unlike: ['$$;$', forward('unlike')],
  cmp_ok: ['$$$;$', forward('cmp_ok')],
  pass: [';$', forward('ok', 1)],
  fail: [';$', forward('ok', 0)],
  plan: forward('plan'),
  done_testing: forward('done_testing'),
  subtest: forward('subtest'),
  diag: forward('diag'),
  note: forward('note'),
  explain: forward('explain'),
  BAIL_OUT: forward('BAIL_OUT'),
  skip: skipper('skip', 'SKIP'),
  todo_skip: skipper('todo_skip', 'TODO'),
  ...structureTests,
  ...moduleTests,
};

function importExtra([className, list]: Value[]): void {
  const args = toArray(list);
  const others = args.values().filter((value) => value !== 'no_diag');
  if (others.length === args.length) return;
  callMethod(callMethod(className, 'builder'), 'no_diag', [1]);
  args.assign(others);
}

export default definePort({
  package: 'Test::More',
  version: VERSION,
  // Tests often call these two without loading them, since perl's own Test::More has.
  requires: ['Test::Builder::Module', 'Carp', 'Scalar::Util'],
  isa: ['Test::Builder::Module'],
  scalars: { TODO: undefined },
  subs: framedSubs('Test::More', { ...functions, import_extra: importExtra }),
  setup(stash) {
    globIn(stash, 'EXPORT').array.pushAll([...Object.keys(functions), '$TODO']);
    // `isn't` is read as isn::t.
    ensureGlob('isn::t').setCode(globIn(stash, 'isnt').code);
  },
});
