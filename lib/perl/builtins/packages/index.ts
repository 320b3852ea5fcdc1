// The packages that exist before any module is loaded.

import { installPort, installWhenWanted } from '../../runtime/port.ts';
import { registerSpecialVariables, type SpecialVariable } from '../../runtime/special-variables.ts';
import { newVersionObject, parseVersion } from '../../runtime/version.ts';
import { Dualvar, type Value } from '../../values/value.ts';
import { builtinPackage } from './builtin.ts';
import {
  constantPackage,
  dynaLoaderPackage,
  handlePackages,
  internalsPackage,
} from './internals.ts';
import { mroPackage } from './mro.ts';
import { universalPackage } from './universal.ts';
import { utf8Package } from './utf8.ts';
import { versionPackage } from './version.ts';

function readOnly(value: () => Value): SpecialVariable {
  return ({ scalar }) => {
    scalar.set(value());
    scalar.readOnly = true;
  };
}

export function installCorePackages(): void {
  installWhenWanted('utf8', utf8Package);
  installWhenWanted('version', versionPackage);
  installWhenWanted('mro', mroPackage);
  installWhenWanted('builtin', builtinPackage);
  installWhenWanted('Internals', internalsPackage);
  installWhenWanted('constant', constantPackage);
  installWhenWanted('DynaLoader', dynaLoaderPackage);
  [universalPackage(), ...handlePackages()].forEach(installPort);
  registerSpecialVariables({
    ']': readOnly(() => new Dualvar(5.036, '5.036000')),
    '^V': readOnly(() => newVersionObject(parseVersion('v5.36.0'))),
  });
}
