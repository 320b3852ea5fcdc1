// `\N{NAME}`.

import { resolveCharacterName } from '../regex/unicode/names.ts';
import { callScalar } from '../runtime/calls.ts';
import { getHint } from '../runtime/compiling.ts';
import { Code } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import { stringOf } from '../values/value.ts';
import { syncLine } from './compilation.ts';
import { reportErrorHere } from './diagnostics.ts';

function translate(name: string): string | undefined {
  const translator = getHint('charnames');
  if (!(translator instanceof Code)) return resolveCharacterName(name);
  syncLine();
  const result = callScalar(translator, [stringOf(name)]);
  return result === undefined ? undefined : toText(result);
}

export function lookUpCharacterName(name: string): string | undefined {
  const text = name === '' ? undefined : translate(name);
  if (!text) reportErrorHere(`Unknown charname '${name}'`);
  return text;
}
