// `\N{NAME}`.

import { resolveCharacterName } from '../regex/unicode/names.ts';
import { callScalar } from '../runtime/calls.ts';
import { getHint } from '../runtime/compiling.ts';
import { toCode } from '../runtime/dereference.ts';
import { toText } from '../values/convert.ts';
import { stringOf } from '../values/value.ts';
import { syncLine } from './compilation.ts';
import { reportErrorHere } from './diagnostics.ts';

/** What is wrong with a name that a program's own translator is asked for, and where. */
function faultIn(name: string): string | undefined {
  const marked = (fault: RegExpExecArray): string => {
    const end = fault.index + fault[0].length;
    return `marked by <-- HERE in \\N{${name.slice(0, end)}<-- HERE ${name.slice(end)}}`;
  };
  const invalid = /^[^\p{XIDS}_]|[^\p{XIDC} ()-]/u.exec(name);
  if (invalid) return `Invalid character in \\N{...}; ${marked(invalid)}`;
  const spaces = / {2}/.exec(name);
  const problem = 'charnames alias definitions may not contain a sequence of multiple spaces';
  return spaces ? `${problem}; ${marked(spaces)}` : undefined;
}

function translate(name: string): string | undefined {
  const translator = getHint('charnames');
  if (translator === undefined) return resolveCharacterName(name);
  syncLine();
  const code = toCode(translator);
  const result = callScalar(code, [stringOf(name)]);
  const fault = code.home?.name?.endsWith('charnames') ? undefined : faultIn(name);
  if (result !== undefined && fault) reportErrorHere(fault);
  return result === undefined ? undefined : toText(result);
}

export function lookUpCharacterName(name: string): string | undefined {
  const text = name === '' ? undefined : translate(name);
  if (text === undefined) reportErrorHere(`Unknown charname '${name}'`);
  return text;
}
