// Joins the layers into an interpreter.

import { containerBuiltins } from '../builtins/containers.ts';
import { controlBuiltins } from '../builtins/control.ts';
import { registerDataBuiltins } from '../builtins/data.ts';
import { registerFileBuiltins } from '../builtins/files/index.ts';
import { installCorePackages } from '../builtins/packages/index.ts';
import { installPatterns } from '../builtins/pattern/index.ts';
import { corePrototypes, referenceBuiltins } from '../builtins/references.ts';
import { installSystem } from '../builtins/system/index.ts';
import { languageVariables } from '../builtins/variables.ts';
import * as host from '../host/index.ts';
import { builtinNames, registerBuiltins } from '../runtime/builtin.ts';
import { listOf } from '../runtime/calls.ts';
import { panics } from '../runtime/errors.ts';
import { runtimeHooks } from '../runtime/interpreter.ts';
import { checkRunaway } from '../runtime/runaway.ts';
import { registerSpecialVariables } from '../runtime/special-variables.ts';
import { symbolHooks } from '../runtime/symbols.ts';
import { connectValueHooks } from '../runtime/value-hooks.ts';
import { compilerHooks } from '../syntax/compiler-hooks.ts';
import { corePrototype, defineCoreSubs } from '../syntax/parse.ts';
import { hooks } from '../values/hooks.ts';
import { assignmentCompilers } from './assignment.ts';
import { registerStatements } from './blocks.ts';
import { builtinCompilers, containerShortcuts } from './builtins.ts';
import { callCompilers } from './calls.ts';
import { bodyCompiler, closureCompilers, defineBody } from './closures.ts';
import { constructorCompilers } from './constructors.ts';
import { controlCompilers, controlShortcuts } from './control.ts';
import { elementCompilers } from './elements.ts';
import { evalCompilers, evalString } from './eval.ts';
import { fold } from './fold.ts';
import { pendingArray } from './frames.ts';
import { iterationCompilers } from './iteration.ts';
import { listCompilers } from './lists.ts';
import { localCompilers } from './local.ts';
import { logicCompilers } from './logic.ts';
import { loopCompilers } from './loops.ts';
import { operatorCompilers } from './operators.ts';
import { patternCompilers } from './patterns.ts';
import { addPhaseBlock } from './phases.ts';
import { referenceCompilers, variableBuiltins } from './references.ts';
import { loadingBuiltins, requireFile } from './require.ts';
import { registerCompilers } from './site.ts';
import { specialization } from './specialize.ts';
import { statementCompilers } from './statements.ts';
import { subCompiler } from './units.ts';
import { variablePartCompilers } from './variable-parts.ts';
import { variableCompilers } from './variables.ts';

function registerCompiler(): void {
  registerCompilers(
    {
      ...assignmentCompilers,
      ...builtinCompilers,
      ...callCompilers,
      ...closureCompilers,
      ...constructorCompilers,
      ...controlCompilers,
      ...elementCompilers,
      ...evalCompilers,
      ...iterationCompilers,
      ...listCompilers,
      ...localCompilers,
      ...logicCompilers,
      ...operatorCompilers,
      ...patternCompilers,
      ...referenceCompilers,
      ...variableCompilers,
      ...variablePartCompilers,
    },
    { ...containerShortcuts, ...controlShortcuts, ...loadingBuiltins, ...variableBuiltins },
  );
  registerStatements({ ...statementCompilers, ...loopCompilers });
  bodyCompiler.forUnit = subCompiler;
  hooks.pendingArray = pendingArray;
  Object.assign(compilerHooks, { defineBody, addPhaseBlock, fold });
  runtimeHooks.checkRunaway = checkRunaway;
  runtimeHooks.requireFile = requireFile;
  runtimeHooks.evalString = (source, context) =>
    listOf(evalString(source, undefined, undefined, context));
  symbolHooks.fillCoreStash = (stash) => defineCoreSubs(stash, builtinNames());
  corePrototypes.lookUp = corePrototype;
}

/** Call it once, after the host has started and `taint.mode` is set. */
export function startInterpreter(): void {
  const mode = host.getenv('PERL_TS_SPECIALIZE');
  if (mode === 'always' || mode === 'never') specialization.mode = mode;
  panics.showTrace = host.getenv('PERL_TS_TRACE') === '1';
  connectValueHooks();
  registerCompiler();
  registerSpecialVariables(languageVariables);
  for (const table of [containerBuiltins, controlBuiltins, referenceBuiltins]) {
    registerBuiltins(table);
  }
  registerDataBuiltins();
  registerFileBuiltins();
  installPatterns();
  installSystem();
  installCorePackages();
}
