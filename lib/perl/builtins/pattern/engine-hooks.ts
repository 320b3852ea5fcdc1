// Connects the regex layer to the running program.

import { DEFAULT_NESTING_LIMIT, PatternError, type RegexHooks } from '../../regex/hooks.ts';
import { resolveCharacterName } from '../../regex/unicode/names.ts';
import { callScalar } from '../../runtime/calls.ts';
import { attempt, die } from '../../runtime/errors.ts';
import { interpreter, mainStash, runtimeHooks } from '../../runtime/interpreter.ts';
import { hasUtf8Ctype } from '../../runtime/locale.ts';
import { restoreTo, saveStack } from '../../runtime/save-stack.ts';
import { findCode, globIn } from '../../runtime/symbols.ts';
import { toInteger, toText } from '../../values/convert.ts';
import { Tainted } from '../../values/taint.ts';
import { stringOf, type Value } from '../../values/value.ts';
import { reportWarning } from './diagnostics.ts';
import type { Site } from './pattern.ts';

function userProperty(name: string, ignoreCase: boolean): string | undefined {
  const code = findCode(name);
  if (code === undefined) return undefined;
  let result: Value;
  const error = attempt(() => {
    result = callScalar(code, [Number(ignoreCase)]);
  });
  if (error !== undefined) throw new PatternError(toText(error.value));
  if (result instanceof Tainted) throw new PatternError('Insecure user-defined property');
  return toText(result ?? '');
}

/** The operator whose pattern is being compiled, for the pragmas in force there. */
export const compilingFor = { site: undefined as Site | undefined };

function characterName(name: string): string | undefined {
  const translator = compilingFor.site?.nameTranslator;
  if (translator === undefined) return resolveCharacterName(name);
  const result = callScalar(translator, [stringOf(name)]);
  return result === undefined ? undefined : toText(result);
}

function nestingLimit(): number {
  const setting = mainStash.symbols.get('\x12E_COMPILE_RECURSION_LIMIT')?.scalar.get();
  return setting === undefined ? DEFAULT_NESTING_LIMIT : toInteger(setting);
}

/** These variables belong to whichever package is running. */
export function setVerbVariable(name: string, value: string | boolean): void {
  globIn(interpreter.statement.stash, name).scalar.set(
    typeof value === 'string' ? stringOf(value) : value,
  );
}

export function engineHooks(): RegexHooks {
  return {
    die,
    warn: (category, message, byDefault) => reportWarning({ category, message, byDefault }),
    poll: () => runtimeHooks.checkSignals(),
    localLevel: () => saveStack.length,
    unwindLocals: restoreTo,
    reportVerbs(mark, error) {
      setVerbVariable('REGMARK', mark);
      setVerbVariable('REGERROR', error);
    },
    userProperty,
    currentPackage: () => interpreter.statement.stash.displayName,
    characterName,
    nestingLimit,
    hasUtf8Locale: hasUtf8Ctype,
  };
}
