// Installs the pattern operators, the match variables and the built-ins that go with them.

import { regexHooks } from '../../regex/hooks.ts';
import { registerBuiltins } from '../../runtime/builtin.ts';
import { runtimeHooks } from '../../runtime/interpreter.ts';
import { type PatternOperators, patternOperators } from '../../runtime/pattern-operators.ts';
import { installWhenWanted } from '../../runtime/port.ts';
import { registerSpecialVariables } from '../../runtime/special-variables.ts';
import { caseBuiltins } from './case.ts';
import { engineHooks } from './engine-hooks.ts';
import { resetOnceOnly, test } from './match.ts';
import { coreRePackage } from './named-captures.ts';
import { Site } from './pattern.ts';
import { posBuiltin } from './pos.ts';
import { prepare, prepareOne } from './prepare.ts';
import { quote, regexValueOf } from './regex-value.ts';
import { prepareTransliteration } from './transliterate.ts';
import { matchVariables } from './variables.ts';

export function installPatterns(): void {
  Object.assign(patternOperators, {
    newSite: (operator, flags) => new Site(operator, flags),
    prepare,
    prepareOne,
    test,
    quote,
    resetOnceOnly,
    prepareTransliteration,
  } satisfies PatternOperators);
  Object.assign(regexHooks, engineHooks());
  runtimeHooks.patternString = (referent) => regexValueOf(referent)?.toStringValue();
  registerBuiltins({ ...caseBuiltins(), pos: posBuiltin });
  registerSpecialVariables(matchVariables());
  installWhenWanted('re', coreRePackage);
  installWhenWanted('Regexp', () => ({ package: 'Regexp', constants: { DESTROY: undefined } }));
}
