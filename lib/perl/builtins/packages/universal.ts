// UNIVERSAL: the methods of every class.

import { callMethod } from '../../runtime/calls.ts';
import { die } from '../../runtime/errors.ts';
import { findMethod, findSuperMethod, isDerivedFrom } from '../../runtime/mro.ts';
import type { Port } from '../../runtime/port.ts';
import { ensureStash, findGlob, findStash } from '../../runtime/symbols.ts';
import {
  compareVersions,
  isVersionObject,
  normalVersion,
  toVersion,
  versionText,
} from '../../runtime/version.ts';
import type { Code } from '../../values/code.ts';
import { toBoolean, toStringValue, toText } from '../../values/convert.ts';
import { Glob, GlobValue } from '../../values/glob.ts';
import type { Stash } from '../../values/stash.ts';
import { Referent, type Value, VString } from '../../values/value.ts';
import { expectArguments } from './usage.ts';

function invocantIsa(args: Value[]): Value {
  expectArguments(args, 2, 2, 'UNIVERSAL::isa(reference, kind)');
  const [invocant] = args;
  if (invocant === undefined || invocant === '') return undefined;
  const kind = toText(args[1]);
  if (!(invocant instanceof Referent)) {
    return isDerivedFrom(findStash(toText(invocant)) ?? ensureStash('UNIVERSAL'), kind);
  }
  return invocant.type === kind || (!!invocant.blessed && isDerivedFrom(invocant.blessed, kind));
}

function stashForCan(invocant: Value): Stash | undefined {
  if (invocant instanceof Referent) {
    return invocant.blessed ?? (invocant instanceof Glob ? invocant.slots.io?.blessed : undefined);
  }
  if (invocant instanceof GlobValue) return invocant.glob.slots.io?.blessed;
  const name = toText(invocant);
  return findGlob(name)?.slots.io?.blessed ?? findStash(name) ?? ensureStash('UNIVERSAL');
}

function findQualifiedMethod(name: string): Code | undefined {
  const [, className, isSuper, method] = /^([^]*?)((?:^|::)SUPER)?::([^:]*)$/.exec(name) ?? [];
  const stash = method === undefined ? undefined : findStash(className);
  return stash && (isSuper ? findSuperMethod : findMethod)(stash, method);
}

function invocantCan(args: Value[]): Value {
  expectArguments(args, 2, 2, 'UNIVERSAL::can(object-ref, method)');
  if (args[0] === undefined || args[0] === '') return undefined;
  const stash = stashForCan(args[0]);
  const name = toText(args[1]);
  return stash && (name.includes('::') ? findQualifiedMethod(name) : findMethod(stash, name));
}

function invocantDoes(args: Value[]): Value {
  expectArguments(args, 2, 2, 'UNIVERSAL::DOES(reference, kind)');
  const [invocant, role] = args;
  if (invocant === undefined || invocant === '') die("Can't invoke DOES() on non-instance");
  if (invocant instanceof Referent && !invocant.blessed) {
    die('Can\'t call method "DOES" on unblessed reference');
  }
  const name = invocant instanceof Referent ? invocant.blessed?.displayName : toText(invocant);
  return name === toText(role) || toBoolean(callMethod(invocant, 'isa', [role]));
}

export function packageVersion(args: Value[]): Value {
  expectArguments(args, 1, Infinity, 'UNIVERSAL::VERSION(sv, ...)');
  const [invocant, wanted] = args;
  const stash =
    invocant instanceof Referent
      ? (invocant.blessed ?? die('Cannot find version of an unblessed reference'))
      : findStash(toText(invocant));
  const version = stash?.symbols.get('VERSION')?.scalar.get();
  if (args.length > 1) {
    const name = stash?.displayName ?? toText(invocant);
    if (!stash) die(`${name} defines neither package nor VERSION--version check failed`);
    if (version === undefined)
      die(`${name} does not define $${name}::VERSION--version check failed`);
    const [ours, needed] = [toVersion(version), toVersion(wanted)];
    if (compareVersions(needed.parts, ours.parts) > 0) {
      const [required, found] = [needed, ours].map((each) =>
        needed.dotted ? normalVersion(each.parts) : versionText(each),
      );
      die(`${name} version ${required} required--this is only version ${found}`);
    }
  }
  if (isVersionObject(version)) return toStringValue(version);
  return version instanceof VString ? versionText(toVersion(version)) : version;
}

export function universalPackage(): Port {
  return {
    package: 'UNIVERSAL',
    subs: { isa: invocantIsa, can: invocantCan, DOES: invocantDoes, VERSION: packageVersion },
  };
}
