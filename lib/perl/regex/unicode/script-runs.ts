// (*script_run:...) (perlre, "Script Runs").

import { codePointsOf } from '../../values/text.ts';
import { classMembers } from '../classes.ts';
import { contains, flipsUpTo } from '../ranges.ts';
import { WIDE } from '../tree.ts';
import { enumeratedProperty } from './tables.ts';

/** Writing systems that mix scripts: Japanese, Korean, and Han with Bopomofo. */
const WRITING_SYSTEMS: Record<string, string[] | undefined> = {
  Hani: ['Jpan', 'Kore', 'Hanb'],
  Hira: ['Jpan'],
  Kana: ['Jpan'],
  Hang: ['Kore'],
  Bopo: ['Hanb'],
};

function scriptsOf(codePoint: number): string[] {
  const { names, sets } = enumeratedProperty('scx');
  return names.flatMap(([script], i) =>
    contains(sets[i], codePoint) ? (WRITING_SYSTEMS[script] ?? [script]) : [],
  );
}

/** The zero of the set of ten that a decimal digit belongs to. */
function zeroOf(codePoint: number): number | undefined {
  const digits = classMembers('digit', 'u', WIDE);
  if (!contains(digits, codePoint)) return undefined;
  return codePoint - ((codePoint - digits[flipsUpTo(digits, codePoint) - 1]) % 10);
}

export function isScriptRun(text: string): boolean {
  const codePoints = codePointsOf(text);
  if (codePoints.length <= 1 || codePoints.every((codePoint) => codePoint < 128)) return true;
  const zeros = new Set(codePoints.map(zeroOf).filter((zero) => zero !== undefined));
  if (zeros.size > 1) return false;
  let possible: string[] | undefined;
  for (const codePoint of codePoints) {
    const scripts = scriptsOf(codePoint);
    if (scripts[0] === 'Zzzz') return false;
    if (scripts[0] === 'Zyyy' || scripts[0] === 'Zinh') continue;
    possible = possible?.filter((script) => scripts.includes(script)) ?? scripts;
    if (possible.length === 0) return false;
  }
  return true;
}
