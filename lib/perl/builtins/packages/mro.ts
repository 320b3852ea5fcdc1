// The mro:: functions, and redispatch by `next::method`.

import { callCode } from '../../runtime/calls.ts';
import { die } from '../../runtime/errors.ts';
import { type Frame, FrameKind, interpreter } from '../../runtime/interpreter.ts';
import { classCache, linearize, parentsOf } from '../../runtime/mro.ts';
import { aliasingSub, type NativeSub, type Port, sub } from '../../runtime/port.ts';
import { ensureStash, findStash, reachableStashes } from '../../runtime/symbols.ts';
import { warnIf } from '../../runtime/warnings.ts';
import { newArray } from '../../values/array.ts';
import type { Code } from '../../values/code.ts';
import { toBoolean, toText } from '../../values/convert.ts';
import { symbolTables } from '../../values/generation.ts';
import { valueOf } from '../../values/scalar.ts';
import type { Stash } from '../../values/stash.ts';
import { Referent, stringOf, type Value } from '../../values/value.ts';
import { expectArguments } from './usage.ts';

function mroNamed(value: Value): Stash['mro'] {
  const name = toText(value);
  return name === 'dfs' || name === 'c3' ? name : die(`Invalid mro name: '${name}'`);
}

function descendantsOf(name: string): Value {
  const heirs = [...reachableStashes().keys()].filter(
    (stash) => stash.symbols.has('ISA') && linearize(stash).indexOf(name) > 0,
  );
  return newArray(heirs.map((stash) => stringOf(linearize(stash)[0])));
}

/** The named sub that is running: anonymous subs and evals inside a method are looked through. */
function enclosingMethod(): Code {
  for (let frame: Frame | undefined = interpreter.frame; frame; frame = frame.parent) {
    if (frame.kind === FrameKind.Sub && frame.code && frame.code.name !== '__ANON__') {
      return frame.code;
    }
  }
  die('next::method/next::can/maybe::next::method must be used in method context');
}

function methodAfter(stash: Stash, { home, name }: Code): Code | null {
  const order = linearize(stash, 'c3');
  const position = order.indexOf(home?.displayName ?? '');
  for (const className of position < 0 ? [] : order.slice(position + 1)) {
    const ancestor = findStash(className);
    if (!ancestor) warnIf('syntax', `Can't locate package ${className} for @${order[0]}::ISA`);
    const code = ancestor?.symbols.get(name)?.code;
    if (code) return code;
  }
  return null;
}

function nextMethod(invocant: Value, required: boolean): Code | undefined {
  const stash = (invocant instanceof Referent && invocant.blessed) || ensureStash(toText(invocant));
  const current = enclosingMethod();
  const methods = (classCache(stash).redispatches ??= new Map<string, Code | null>());
  const key = current.fullName;
  let method = methods.get(key);
  if (method === undefined) methods.set(key, (method = methodAfter(stash, current)));
  if (!method && required) die(`No next::method '${current.name}' found for ${stash.displayName}`);
  return method ?? undefined;
}

function redispatch(required: boolean): NativeSub {
  return aliasingSub(undefined, (args, context) => {
    const method = nextMethod(valueOf(args[0]), required);
    return method ? callCode(method, args, context) : [];
  });
}

const reportedParents = new WeakMap<Stash, string>();

/** `@ISA` does not tell its stash of a change, so one is looked for here. */
function packageGeneration(stash: Stash | undefined): number {
  if (stash?.name === undefined) return stash ? 1 : 0;
  const parents = parentsOf(stash).join(' ');
  if ((reportedParents.get(stash) ?? parents) !== parents) stash.revision++;
  reportedParents.set(stash, parents);
  return stash.revision;
}

function onClassName(name: string, run: (className: string) => Value | Value[]): NativeSub {
  return sub('$', (args) => {
    expectArguments(args, 1, 1, `mro::${name}(classname)`);
    return run(toText(args[0]));
  });
}

function invalidateMethodCaches(): Value[] {
  symbolTables.generation++;
  return [];
}

export function mroPackage(): Port {
  return {
    package: 'mro',
    subs: {
      get_linear_isa: sub('$;$', (args) => {
        expectArguments(args, 1, 2, 'mro::get_linear_isa(classname [, type ])');
        const stash = findStash(toText(args[0]));
        const order = stash && linearize(stash, args.length > 1 ? mroNamed(args[1]) : stash.mro);
        return newArray(order?.map((name) => stringOf(name)) ?? [args[0]]);
      }),
      set_mro: sub('$$', (args) => {
        expectArguments(args, 2, 2, 'mro::set_mro(classname, type)');
        ensureStash(toText(args[0])).mro = mroNamed(args[1]);
        return invalidateMethodCaches();
      }),
      get_mro: onClassName('get_mro', (name) => findStash(name)?.mro ?? 'dfs'),
      get_isarev: onClassName('get_isarev', descendantsOf),
      get_pkg_gen: onClassName('get_pkg_gen', (name) => packageGeneration(findStash(name))),
      is_universal: onClassName('is_universal', (name) =>
        linearize(ensureStash('UNIVERSAL')).includes(name),
      ),
      method_changed_in: onClassName('method_changed_in', (name) => {
        (findStash(name) ?? die(`No such class: '${name}'!`)).revision++;
        return invalidateMethodCaches();
      }),
      invalidate_all_method_caches: sub('', invalidateMethodCaches),
      _nextcan: ([invocant, required]) => nextMethod(invocant, toBoolean(required)),
      'next::can': ([invocant]) => nextMethod(invocant, false) ?? [],
      'next::method': redispatch(true),
      'maybe::next::method': redispatch(false),
    },
  };
}
