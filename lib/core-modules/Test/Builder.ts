// Test::Builder: the object that Test::More and its kin report through.
//
// Its methods call one another through Perl's dispatch, so a subclass or a module that replaces
// `ok` or `diag` sees every result. It keeps its own score unless the program loads Test2::API.

import {
  bless,
  callMethod,
  callScalar,
  Context,
  definePort,
  ensureGlob,
  findGlob,
  newHash,
  requireModule,
  stringOf,
  toInteger,
  toScalar,
  toText,
  warnWith,
  type NativeFunction,
  type Value,
} from '../../perl/api/index.ts';
import { comparisonMethods } from './_builder/comparisons.ts';
import { handOverFunctions } from './_builder/hand-over.ts';
import { outputMethods } from './_builder/output.ts';
import { endTesting, planMethods } from './_builder/plans.ts';
import { resultMethods } from './_builder/results.ts';
import {
  atTestSite,
  attachBuilder,
  Builder,
  builderOf,
  croak,
  sharedBuilder,
  type Setting,
} from './_builder/state.ts';
import { subtestMethods } from './_builder/subtests.ts';
import { onTest2, switchable } from './_builder/test2.ts';
import {
  currentLevel,
  evalOwnCode,
  frameAt,
  framedSubs,
  levelGlob,
  perlSub,
  VERSION,
} from './_frames.ts';
import { unoverload } from './_overloading.ts';

const guardedCall = perlSub(`
  local ($@, $SIG{__DIE__});
  my $result = eval { $_[0]->() };
  ($result, $@)`);

const setting =
  (name: Setting): NativeFunction =>
  ([self, value]) => {
    const { settings } = builderOf(self);
    if (value !== undefined) settings[name] = stringOf(toText(value));
    return settings[name];
  };

function caller([, height]: Value[], context: Context): Value | Value[] {
  // The method that asks is taken to be Test::Builder's own, one frame from here.
  const { caller: site, code } = frameAt(currentLevel() + toInteger(height) + 1);
  const names = [site.stash.displayName, site.file, code?.fullName ?? '(eval)'];
  const [packageName, file, sub] = names.map((name) => stringOf(name));
  return context === Context.List ? [packageName, file, site.line, sub] : packageName;
}

/** Reached only while the builder is not on Test2, which the asking for a context changes. */
function ctx(args: Value[]): Value {
  requireModule('Test2::API');
  const counterpart = onTest2(args[0], 'ctx');
  if (counterpart) return callScalar(counterpart, args);
  croak('ctx() needs the shared Test::Builder, and the Test2::API that comes with it');
}

/** Test::SharedFork asks for this, which has the results of children counted. */
function coordinateForks(): void {
  requireModule('Test2::IPC');
  callMethod('Test2::IPC', 'import');
  for (const name of ['test2_ipc_enable_polling', 'test2_load']) callMethod('Test2::API', name);
}

const constructors: Record<string, NativeFunction> = {
  new([className]) {
    const { scalar } = ensureGlob('Test::Builder::Test');
    if (scalar.get() === undefined) scalar.set(bless(newHash(), toText(className)));
    return scalar.get();
  },
  create([className]) {
    const self = bless(newHash(), toText(className));
    attachBuilder(self, new Builder());
    return self;
  },
};

const methods = switchable({
  ctx,
  coordinate_forks: coordinateForks,
  reset([self]) {
    levelGlob().scalar.set(1);
    builderOf(self).reset();
  },
  level([, level]) {
    if (level !== undefined) levelGlob().scalar.set(level);
    return currentLevel();
  },
  use_numbers: setting('use_numbers'),
  no_diag: setting('no_diag'),
  no_header: setting('no_header'),
  no_ending: setting('no_ending'),
  no_log_results: ([self]) => (builderOf(self).settings.no_log_results = 1),
  exported_to: setting('exported_to'),

  caller,
  croak: ([, ...parts]) => croak(parts.map(toText).join('')),
  carp: ([, ...parts]) => warnWith(stringOf(`${parts.map(toText).join('')} ${atTestSite()}.\n`)),
  _try: ([, code], context) => guardedCall(code).slice(0, context === Context.List ? 2 : 1),
  _unoverload_str([, ...references]) {
    for (const reference of references) {
      const scalar = toScalar(reference);
      scalar.set(unoverload('""', scalar.get()));
    }
  },
  _at_exit: () => endTesting(sharedBuilder()),

  ...planMethods,
  ...resultMethods,
  ...comparisonMethods,
  ...subtestMethods,
  ...outputMethods,
});

const subs = framedSubs('Test::Builder', { ...constructors, ...methods, ...handOverFunctions });

export default definePort({
  package: 'Test::Builder',
  version: VERSION,
  scalars: { Level: 1, Test: undefined },
  subs,
  setup() {
    // The standard handles are copied now, before the test has a chance to change them.
    sharedBuilder();
    ensureGlob('Test::Builder::Test').scalar.set(bless(newHash(), 'Test::Builder'));
    evalOwnCode('END { Test::Builder::_at_exit() }');
    const adopt = findGlob('Test2::API::_adopt_builder')?.code;
    if (adopt) callScalar(adopt, []);
  },
});
