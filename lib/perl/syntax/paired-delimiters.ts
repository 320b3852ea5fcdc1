// Delimiters beyond ASCII, which pair up under the `extra_paired_delimiters` feature.

import { lookupCharacterName, nameOf } from '../regex/unicode/names.ts';
import { codePointAt } from '../values/text.ts';
import { encodeUtf8 } from '../values/utf8.ts';
import { warnByDefault } from './diagnostics.ts';
import { decodeSource, isUnicodeSource } from './encoding.ts';
import { input } from './input.ts';
import { featureOn } from './pragmas.ts';

/** A bracket's or quotation mark's mirror image has its name with LEFT and RIGHT exchanged. */
function mirrorOf(character: string): { mirror: string; opens: boolean } | undefined {
  if (!/[\p{Ps}\p{Pe}\p{Pi}\p{Pf}]/u.test(character)) return undefined;
  const name = nameOf(codePointAt(character, 0)) ?? '';
  const swapped = name.replace(/LEFT|RIGHT/g, (side) => (side === 'LEFT' ? 'RIGHT' : 'LEFT'));
  const mirror = swapped === name ? undefined : lookupCharacterName(swapped);
  return mirror === undefined ? undefined : { mirror, opens: !/\p{Pe}/u.test(character) };
}

/** What closes a string that `opener` opens, if not `opener` itself. Both are as in the source. */
export function wideCloser(opener: string): string | undefined {
  const character = decodeSource(opener);
  const pair = mirrorOf(character);
  if (!pair) return undefined;
  if (!featureOn('extra_paired_delimiters')) {
    warnByDefault('deprecated', `Use of '${character}' is deprecated as a string delimiter`);
    return undefined;
  }
  if (!pair.opens) return undefined;
  const message = `Use of '${character}' is experimental as a string delimiter`;
  warnByDefault('experimental::extra_paired_delimiters', message);
  return isUnicodeSource() && !input.characters ? encodeUtf8(pair.mirror) : pair.mirror;
}
