// Subs that take the place of built-ins (perlsub, "Overriding Built-in Functions").

import { bindGlob } from '../runtime/symbols.ts';
import { type Glob, Imported } from '../values/glob.ts';
import type { Expression } from './ast.ts';
import { applyPrototype } from './calls.ts';
import { warn } from './diagnostics.ts';
import { findPackage } from './globals.ts';
import { builtin, call } from './nodes.ts';
import { currentPackage } from './pragmas.ts';

function isImportedSub(glob: Glob | undefined): boolean {
  return glob?.code !== undefined && (glob.imported & Imported.Code) !== 0;
}

/** `written` tells that the word stands in the source, where a sub of its name may confuse. */
export function findOverride(name: string, written = false): Glob | undefined {
  const own = currentPackage().symbols.get(name);
  if (own && isImportedSub(own)) return bindGlob(own);
  const everywhere = findPackage('CORE::GLOBAL')?.symbols.get(name);
  if (everywhere && isImportedSub(everywhere)) return bindGlob(everywhere);
  if (!written || !own?.code) return undefined;
  // `lock` is a weak keyword: any sub of that name wins.
  if (name === 'lock') return bindGlob(own);
  if (!own.code.isMethod) {
    warn('ambiguous', `Ambiguous call resolved as CORE::${name}(), qualify as such or use &`);
  }
  return undefined;
}

/** An operator that keeps its own syntax when it is overridden, such as `<...>` or `require`. */
export function overridable(name: string, args: Expression[]): Expression {
  const glob = findOverride(name);
  if (!glob?.code) return builtin(name, args);
  const checked = name === 'require' || name === 'do' ? args : applyPrototype(glob.code, args);
  return { ...call({ kind: 'global', sigil: '&', glob }, checked), overrides: name };
}
