// Unicode normalization forms (UAX #15), by the tables of Unicode 14.

import {
  aliasingSub,
  characterText,
  codePointsOf,
  definePort,
  die,
  type Item,
  type NativeSub,
  scalarOf,
  sub,
  toBoolean,
  toInteger,
  toText,
  Utf8String,
  type Value,
  valueOf,
} from '../../perl/api/index.ts';
import { binaryProperty, contains, mapping, valueNames } from '../../perl/api/regex.ts';

type Transform = (codePoints: number[]) => number[];

// Hangul syllables compose by arithmetic (Unicode, section 3.12).
const [SYLLABLE, LEAD, VOWEL, TAIL] = [0xac00, 0x1100, 0x1161, 0x11a7];
const [LEADS, VOWELS, TAILS] = [19, 21, 28];

function isWithin(codePoint: number, first: number, count: number): boolean {
  return codePoint >= first && codePoint < first + count;
}

function combiningClass(codePoint: number): number {
  return codePoint < 0x300 ? 0 : Number(valueNames('ccc', codePoint).at(-1));
}

function decomposition(codePoint: number, compatible: boolean): number[] | undefined {
  if (isWithin(codePoint, SYLLABLE, LEADS * VOWELS * TAILS)) {
    const index = codePoint - SYLLABLE;
    const pair = Math.floor(index / TAILS);
    const jamo = [LEAD + Math.floor(pair / VOWELS), VOWEL + (pair % VOWELS)];
    return index % TAILS === 0 ? jamo : [...jamo, TAIL + (index % TAILS)];
  }
  const parts =
    codePoint < 0xa0 ? undefined : mapping(compatible ? 'compatible' : 'canonical').get(codePoint);
  return parts && decompose(parts, compatible);
}

function decompose(codePoints: number[], compatible: boolean): number[] {
  return codePoints.flatMap((codePoint) => decomposition(codePoint, compatible) ?? codePoint);
}

function reorder(codePoints: number[]): number[] {
  const result: number[] = [];
  for (let start = 0, end = 1; start < codePoints.length; start = end++) {
    while (end < codePoints.length && combiningClass(codePoints[end]) !== 0) end++;
    const run = codePoints.slice(start, end).sort((a, b) => combiningClass(a) - combiningClass(b));
    for (const codePoint of run) result.push(codePoint);
  }
  return result;
}

let composites: Map<string, number> | undefined;

function composite(first: number, second: number): number | undefined {
  if (second < 0x300) return undefined;
  if (isWithin(first, LEAD, LEADS) && isWithin(second, VOWEL, VOWELS)) {
    return SYLLABLE + ((first - LEAD) * VOWELS + second - VOWEL) * TAILS;
  }
  if (isWithin(first, SYLLABLE, LEADS * VOWELS * TAILS) && (first - SYLLABLE) % TAILS === 0) {
    return isWithin(second, TAIL + 1, TAILS - 1) ? first + second - TAIL : undefined;
  }
  composites ??= new Map([...mapping('canonical')].map(([whole, parts]) => [parts.join(), whole]));
  return composites.get(`${first},${second}`);
}

function has(property: string, codePoint: number): boolean {
  return contains(binaryProperty(property), codePoint);
}

function compose(codePoints: number[], contiguous = false): number[] {
  const result: number[] = [];
  let starter = -1;
  for (const codePoint of codePoints) {
    const ownClass = combiningClass(codePoint);
    const adjacent = starter === result.length - 1;
    const reaches =
      starter >= 0 && (adjacent || (!contiguous && combiningClass(result.at(-1)!) < ownClass));
    const whole = reaches ? composite(result[starter], codePoint) : undefined;
    if (whole !== undefined && !has('Comp_Ex', whole)) {
      result[starter] = whole;
    } else {
      if (ownClass === 0) starter = result.length;
      result.push(codePoint);
    }
  }
  return result;
}

function isOrdered(codePoints: number[]): boolean {
  return reorder(codePoints).every((codePoint, i) => codePoint === codePoints[i]);
}

function quickCheck(form: string, codePoint: number): string {
  return valueNames(`NF${form}_QC`, codePoint)[0];
}

const FORMS: Record<string, Transform> = {
  D: (text) => reorder(decompose(text, false)),
  KD: (text) => reorder(decompose(text, true)),
  C: (text) => compose(FORMS.D(text)),
  KC: (text) => compose(FORMS.KD(text)),
  FCC: (text) => compose(FORMS.D(text), true),
  FCD: (text) => (check('FCD', text) ? text : FORMS.D(text)),
};

/** Undefined means "maybe". */
function check(form: string, codePoints: number[]): boolean | undefined {
  if (!isOrdered(form[0] === 'F' ? decompose(codePoints, false) : codePoints)) return false;
  if (form === 'FCD') return true;
  const answers = codePoints.map((codePoint) => quickCheck(form === 'FCC' ? 'C' : form, codePoint));
  return answers.includes('N') ? false : answers.includes('M') ? undefined : true;
}

function formNamed(name: Value, caller: string): string {
  const form = toText(name).replace(/^NF/, '');
  return Object.hasOwn(FORMS, form)
    ? form
    : die(`Unicode::Normalize::${caller}: invalid form name: ${toText(name)}`);
}

function read(value: Value): number[] {
  return codePointsOf(toText(value));
}

function write(codePoints: number[]): Utf8String {
  return new Utf8String(codePoints.map(characterText).join(''));
}

function splitOnLastStarter(codePoints: number[]): Utf8String[] {
  const at = Math.max(
    0,
    codePoints.findLastIndex((codePoint) => combiningClass(codePoint) === 0),
  );
  return [write(codePoints.slice(0, at)), write(codePoints.slice(at))];
}

/** Gives what further text cannot change, and leaves the rest in the variable. */
function normalizePartly(form: string, variable: Item): Value {
  const [processed, rest] = splitOnLastStarter(FORMS[form](read(valueOf(variable))));
  scalarOf(variable).set(rest);
  return processed;
}

function ofCharacter(answer: (codePoint: number) => Value): NativeSub {
  return sub('$', ([codePoint]) => answer(toInteger(codePoint)));
}

function decomposer(compatible: boolean): NativeSub {
  return ofCharacter((codePoint) => {
    const parts = decomposition(codePoint, compatible);
    return parts && write(parts);
  });
}

function isSingleton(codePoint: number): boolean {
  return mapping('canonical').get(codePoint)?.length === 1;
}

const subs: Record<string, NativeSub> = {
  normalize: sub('$$', ([form, text]) => write(FORMS[formNamed(form, 'normalize')](read(text)))),
  normalize_partial: aliasingSub('$$', ([form, text]) =>
    normalizePartly(formNamed(valueOf(form), 'normalize'), text),
  ),
  check: sub('$$', ([form, text]) => check(formNamed(form, 'check'), read(text))),
  decompose: sub('$;$', ([text, compatible]) =>
    write(decompose(read(text), toBoolean(compatible))),
  ),
  reorder: sub('$', ([text]) => write(reorder(read(text)))),
  compose: sub('$', ([text]) => write(compose(read(text)))),
  composeContiguous: sub('$', ([text]) => write(compose(read(text), true))),
  splitOnLastStarter: sub(undefined, ([text]) => splitOnLastStarter(read(text))),
  getCanon: decomposer(false),
  getCompat: decomposer(true),
  getComposite: sub('$$', ([first, second]) => composite(toInteger(first), toInteger(second))),
  getCombinClass: ofCharacter(combiningClass),
  isExclusion: ofCharacter((codePoint) => has('CE', codePoint)),
  isSingleton: ofCharacter(isSingleton),
  isNonStDecomp: ofCharacter(
    (code) => has('Comp_Ex', code) && !has('CE', code) && !isSingleton(code),
  ),
  isComp_Ex: ofCharacter((codePoint) => has('Comp_Ex', codePoint)),
  isComp2nd: ofCharacter((codePoint) => quickCheck('C', codePoint) === 'M'),
};

for (const form of Object.keys(FORMS)) {
  const name = form[0] === 'F' ? form : `NF${form}`;
  subs[name] = sub('$', ([text]) => write(FORMS[form](read(text))));
  subs[`check${name}`] = sub('$', ([text]) => check(form, read(text)));
  if (form[0] === 'F') continue;
  subs[`${name}_partial`] = aliasingSub('$', ([text]) => normalizePartly(form, text));
  subs[`is${name}_NO`] = ofCharacter((codePoint) => quickCheck(form, codePoint) === 'N');
  if (form.endsWith('C')) subs[`is${name}_MAYBE`] = subs.isComp2nd;
}

const EXPORTED = ['NFC', 'NFD', 'NFKC', 'NFKD'];

export default definePort({
  package: 'Unicode::Normalize',
  version: '1.31',
  export: EXPORTED,
  exportOk: Object.keys(subs).filter((name) => !EXPORTED.includes(name)),
  exportTags: {
    all: Object.keys(subs),
    normalize: [...EXPORTED, 'normalize', 'decompose', 'reorder', 'compose'],
    check: ['checkNFD', 'checkNFKD', 'checkNFC', 'checkNFKC', 'check'],
    fast: ['FCD', 'checkFCD', 'FCC', 'checkFCC', 'composeContiguous'],
  },
  subs,
});
