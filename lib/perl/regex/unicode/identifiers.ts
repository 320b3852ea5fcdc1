// Which characters may be part of a name under `use utf8` (perldata, "Identifier parsing").

import { contains } from '../ranges.ts';
import { binaryProperty } from './tables.ts';

export function isIdentifierStart(codePoint: number): boolean {
  if (codePoint < 128) return /[a-z_]/i.test(String.fromCharCode(codePoint));
  return contains(binaryProperty('XIDS'), codePoint) && isWordCharacter(codePoint);
}

export function isIdentifierContinue(codePoint: number): boolean {
  if (codePoint < 128) return /\w/.test(String.fromCharCode(codePoint));
  return contains(binaryProperty('XIDC'), codePoint) && isWordCharacter(codePoint);
}

/** Whether \w matches the character under Unicode rules. */
export function isWordCharacter(codePoint: number): boolean {
  return contains(binaryProperty('posix-word'), codePoint);
}
