// Package variables as the source names them: `strict vars`, and names that are used only once.

import { compiling, recordStatement } from '../runtime/compiling.ts';
import { interpreter, mainStash } from '../runtime/interpreter.ts';
import type { StatementRecord } from '../runtime/statement.ts';
import * as symbols from '../runtime/symbols.ts';
import { issueWarning } from '../runtime/warnings.ts';
import { type Glob, Imported } from '../values/glob.ts';
import type { Stash } from '../values/stash.ts';
import type { Global, Sigil, Variable } from './ast.ts';
import { compilation, syncLine } from './compilation.ts';
import { fail, queueError, warnByDefault, warningOn } from './diagnostics.ts';
import { isUnicodeSource } from './encoding.ts';
import { input } from './input.ts';
import { isLegacy } from './legacy-features.ts';
import { isStrict } from './pragmas.ts';
import { findName, variableFor } from './scopes.ts';

const QUALIFIED = /[:'*]/;

const firstMentions = new Map<Glob, StatementRecord>();

function isPlainName(name: string): boolean {
  return !QUALIFIED.test(name);
}

function stashFor(name: string): Stash {
  return symbols.isAlwaysInMain(name) || (name.length === 1 && name > '\x7f' && !isUnicodeSource())
    ? symbols.symbolRoot.stash
    : compiling.stash;
}

export function findGlob(name: string): Glob | undefined {
  return isPlainName(name)
    ? stashFor(name).symbols.get(name)
    : symbols.findGlob(name, compiling.stash);
}

function ensureGlob(name: string): Glob {
  const existing = findGlob(name);
  if (existing) return symbols.bindGlob(existing);
  // A new glob may be a special variable that loads a module.
  syncLine();
  return symbols.bindGlob(symbols.ensureGlob(name, stashFor(name)));
}

export const findPackage = symbols.findStash;
export const ensurePackage = symbols.ensureStash;

function noteMention(glob: Glob, isFirst: boolean): void {
  if (glob.mentions === 2) return;
  if (isFirst && warningOn('once') && /^[A-Za-z\x80-\uffff]/.test(glob.name)) {
    glob.mentions = 1;
    firstMentions.set(glob, recordStatement(input.line));
  } else {
    glob.mentions = 2;
  }
}

/** Called once the main program has been compiled. */
export function warnAboutNamesUsedOnce(): void {
  const { statement } = interpreter;
  for (const [glob, record] of firstMentions) {
    const { mentions, code, name, stash } = glob;
    const isSpecial = symbols.isAlwaysInMain(name) && stash === mainStash;
    if (mentions !== 1 || code || isSpecial || name.endsWith('::')) continue;
    if (/^(?:[ab]|ISA|EXPORT(?:_OK|_FAIL|_TAGS)?|VERSION|OVERLOAD|DATA)$/.test(name)) continue;
    if (glob.fullName === 'DB::args') continue;
    interpreter.statement = record;
    issueWarning('once', `Name "${glob.fullName}" used only once: possible typo`);
  }
  interpreter.statement = statement;
  firstMentions.clear();
}

function checkStrictVars(sigil: '$' | '@' | '%', name: string): boolean {
  if (!isPlainName(name) || (name > '\x7f' && !isUnicodeSource())) return true;
  if (symbols.isAlwaysInMain(name) || (sigil === '$' && (name === 'a' || name === 'b')))
    return true;
  const glob = compiling.stash.symbols.get(name);
  const slot = sigil === '$' ? Imported.Scalar : sigil === '@' ? Imported.Array : Imported.Hash;
  if (glob && glob.imported & slot) return true;
  if (glob) {
    warnByDefault('misc', `Variable "${sigil}${name}" is not imported`);
    if (glob.code) warnByDefault('misc', `\t(Did you mean &${name} instead?)\n`);
  }
  const advice = `did you forget to declare "my ${sigil}${name}"?`;
  queueError(`Global symbol "${sigil}${name}" requires explicit package name (${advice})`);
  return false;
}

export function variableOf(sigil: Sigil, glob: Glob): Global {
  // Naming an array or a hash brings it into being, which `*name{ARRAY}` shows.
  if (sigil === '@') void glob.array;
  else if (sigil === '%') void glob.hash;
  if (sigil === '$') glob.slots.isScalarNamed = true;
  return { kind: 'global', sigil, glob };
}

export function globalVariable(sigil: Sigil, name: string): Global {
  if (name === '_' && symbols.symbolRoot.stash.symbols.get(name) === symbols.underscore) {
    if (sigil === '@') compilation.unit.mayUseArguments = true;
    return variableOf(sigil, symbols.underscore);
  }
  if (sigil === '$' && (name === '*' || name === '#')) {
    if (!isLegacy(name === '*' ? 'multiline_variable' : 'number_format')) {
      fail(`$${name} is no longer supported as of Perl 5.30`);
    }
  }
  if (sigil !== '&' && sigil !== '*' && isStrict('vars') && !checkStrictVars(sigil, name)) {
    return variableOf(sigil, ensureGlob(`<none>::${name}`));
  }
  // A name that a module has made, however it did so, is no typo.
  const isFirst = compilation.options.kind === 'main' && sigil !== '&' && !findGlob(name);
  const glob = ensureGlob(name);
  noteMention(glob, isFirst);
  if (glob === symbols.underscore && sigil === '@') compilation.unit.mayUseArguments = true;
  return variableOf(sigil, glob);
}

/** The glob that a sub is put in. No compiled code holds it, so it dies if it leaves its stash. */
export function subGlob(name: string): Glob {
  syncLine();
  const glob = symbols.ensureGlob(name, stashFor(name));
  glob.mentions = 2;
  return glob;
}

/** The glob that `our`, or the declaration of a format, names. */
export function declaredGlob(name: string): Glob {
  const glob = ensureGlob(name);
  glob.mentions = 2;
  return glob;
}

/** One of perl's own variables, which the source implies and does not name. */
export function punctuationVariable(sigil: Sigil, name: string): Global {
  return variableOf(sigil, symbols.bindGlob(symbols.globIn(mainStash, name)));
}

/** `$_`, which under the legacy pragma may be lexical. */
export function topic(): Variable {
  const lexical = isLegacy('lexical_topic') ? findName('$_') : undefined;
  if (lexical) return variableFor(lexical, '$');
  return { kind: 'global', sigil: '$', glob: symbols.underscore };
}
