// The class of version objects.

import { die } from '../../runtime/errors.ts';
import { blessedName } from '../../runtime/objects.ts';
import type { Port } from '../../runtime/port.ts';
import {
  compareVersions,
  isVersionObject,
  newVersionObject,
  normalVersion,
  numifiedVersion,
  toVersion,
  type Version,
  versionText,
} from '../../runtime/version.ts';
import { warnIf } from '../../runtime/warnings.ts';
import type { NativeFunction } from '../../values/code.ts';
import { toBoolean, toText } from '../../values/convert.ts';
import type { Value } from '../../values/value.ts';
import { packageVersion } from './universal.ts';
import { expectArguments } from './usage.ts';

function versionMethod(
  name: string,
  run: (version: Version, args: Value[]) => Value,
): NativeFunction {
  return (args) => {
    expectArguments(args, 1, Infinity, `version::${name}(lobj, ...)`);
    if (!isVersionObject(args[0])) die('lobj is not of type version');
    return run(toVersion(args[0]), args);
  };
}

function constructVersion(args: Value[]): Value {
  expectArguments(args, 1, 3, 'version::new(class, version)');
  // Three arguments are what `version->new(qw$Revision: 2.7 $)` passes.
  const given = args.length === 3 ? `v${toText(args[2])}` : (args[1] ?? 'undef');
  return newVersionObject(toVersion(given), blessedName(args[0]) ?? toText(args[0]));
}

function declareVersion(args: Value[]): Value {
  expectArguments(args, 1, 2, 'version::qv(ver)');
  const hasClass = args[1] !== undefined;
  const given = args[hasClass ? 1 : 0] ?? die('Invalid version format (version required)');
  const className = hasClass ? (blessedName(args[0]) ?? toText(args[0])) : 'version';
  return newVersionObject(toVersion(given, true), className);
}

export function versionPackage(): Port {
  const stringify = versionMethod('stringify', versionText);
  const boolean = versionMethod('boolean', ({ parts }) => Number(parts.some(Boolean)));
  const numify = versionMethod('numify', ({ parts, alpha }) => {
    if (alpha) warnIf('numeric', 'alpha->numify() is lossy');
    return numifiedVersion(parts);
  });
  const vcmp = versionMethod('vcmp', ({ parts }, args) => {
    expectArguments(args, 2, Infinity, 'version::vcmp(lobj, robj, ...)');
    const other = toVersion(args[1] ?? 0).parts;
    return toBoolean(args[2]) ? compareVersions(other, parts) : compareVersions(parts, other);
  });
  const noop = (): never => die('operation not supported with version object');
  const overload: Port['overload'] = { '""': stringify, '0+': numify, bool: boolean };
  for (const key of ['cmp', '<=>']) overload[key] = vcmp;
  for (const key of ['+', '-', '*', '/', '+=', '-=', '*=', '/=', 'abs', 'nomethod']) {
    overload[key] = noop;
  }
  return {
    package: 'version',
    overload,
    fallback: true,
    subs: {
      _VERSION: packageVersion,
      new: constructVersion,
      parse: constructVersion,
      qv: declareVersion,
      declare: declareVersion,
      stringify,
      numify,
      vcmp,
      boolean,
      noop,
      normal: versionMethod('normal', ({ parts }) => normalVersion(parts)),
      is_alpha: versionMethod('is_alpha', ({ alpha }) => alpha),
      is_qv: versionMethod('is_qv', ({ dotted }) => dotted),
    },
  };
}
