// Full case mapping and folding, by the tables of Unicode 14.

import { characterText, codePointAt, widthAt } from '../../values/text.ts';
import { contains } from '../ranges.ts';
import { binaryProperty, fromTable, mapping, type StoredMapping } from './tables.ts';

export type CaseMapping = 'lower' | 'upper' | 'title' | 'fold';

export function fullFold(codePoint: number): readonly number[] {
  return mapping('fold').get(codePoint) ?? [codePoint];
}

function groupByFold(rows: StoredMapping): Map<string, number[]> {
  const classes = new Map<string, number[]>();
  for (const [from, ...fold] of rows) {
    const members = classes.get(fold.join()) ?? (fold.length === 1 ? fold : []);
    classes.set(fold.join(), [...members, from]);
  }
  return classes;
}

/** The characters that share each fold. The key is the fold's code points, joined by commas. */
export function foldClasses(): Map<string, number[]> {
  return fromTable('map-fold', groupByFold, 'fold classes');
}

function toTexts(rows: StoredMapping): Map<number, string> {
  return new Map(rows.map(([from, ...to]) => [from, to.map(characterText).join('')]));
}

const YPOGEGRAMMENI = 0x345;

/**
 * Characters whose case V8 maps as Unicode 14 does, whichever version it knows: all of Latin-1 and
 * Latin Extended-A, the basic Greek and Cyrillic letters, and caseless blocks. Capital sigma is
 * left out, as V8 lowers it by context.
 */
const UNSETTLED =
  /[^\0-\u017f\u0386-\u03a1\u03a4-\u03ce\u0400-\u045f\u2000-\u206f\u3000-\u9fff\ud83c-\ud83e\udc00-\udfff]/;

/** Maps every character of a text. */
export function mapCase(text: string, kind: CaseMapping): string {
  if ((kind === 'lower' || kind === 'upper') && !UNSETTLED.test(text)) {
    return kind === 'lower' ? text.toLowerCase() : text.toUpperCase();
  }
  const table = fromTable(`map-${kind}`, toTexts, `${kind} texts`);
  let result = '';
  // An iota subscript becomes a capital iota, which has to follow the other marks of its letter.
  let pendingIota = '';
  for (let at = 0; at < text.length;) {
    const codePoint = codePointAt(text, at);
    const end = at + widthAt(text, at);
    if (pendingIota !== '' && !contains(binaryProperty('mark'), codePoint)) {
      result += pendingIota;
      pendingIota = '';
    }
    const mapped = table.get(codePoint) ?? text.slice(at, end);
    if (codePoint === YPOGEGRAMMENI && kind === 'upper') pendingIota += mapped;
    else result += mapped;
    at = end;
  }
  return result + pendingIota;
}
