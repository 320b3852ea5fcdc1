// `\N{NAME}`.

import { lookupCharacterName } from '../regex/unicode/names.ts';
import { callMethod, callScalar, requireModule } from '../runtime/calls.ts';
import { getHint } from '../runtime/compiling.ts';
import { Code } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import { stringOf } from '../values/value.ts';
import { syncLine } from './compilation.ts';
import { reportErrorHere } from './diagnostics.ts';

function translate(name: string): string | undefined {
  syncLine();
  if (getHint('charnames') === undefined) {
    const official = lookupCharacterName(name);
    if (official !== undefined || !name.includes(':')) return official;
    // `\N{greek:alpha}` works with no pragma, as if `use charnames qw(:full :short)` were there.
    requireModule('charnames');
    callMethod('charnames', 'import', [':full', ':short']);
  }
  const translator = getHint('charnames');
  const result = translator instanceof Code ? callScalar(translator, [stringOf(name)]) : undefined;
  return result === undefined ? undefined : toText(result);
}

export function lookUpCharacterName(name: string): string | undefined {
  const text = name === '' ? undefined : translate(name);
  if (!text) reportErrorHere(`Unknown charname '${name}'`);
  return text;
}
