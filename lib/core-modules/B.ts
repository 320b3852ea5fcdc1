// B: the parts that look at values, subs and globs. There is no op tree to walk.

import {
  blessedName,
  codePointsOf,
  definePort,
  die,
  globIn,
  mainStash,
  NO,
  Referent,
  symbolTables,
  textOf,
  toStringValue,
  toText,
  UNDEF,
  type Value,
  YES,
  type Port,
} from '../perl/api/index.ts';
import { endBlocks } from '../perl/api/packages.ts';
import { objectClasses, safeName } from './B/_classes.ts';
import { FLAGS } from './B/_flags.ts';
import { SPECIAL_NAMES, wrap } from './B/_objects.ts';
import { OPERATOR_NAMES } from './Opcode/_operators.ts';

const ESCAPES = new Map(
  [...'\n\r\t\x07\b\f'].map((it, index) => [it.charCodeAt(0), `\\${'nrtabf'[index]}`]),
);

function escapeCharacter(code: number, special: string, wide: boolean): string {
  if (code >= 32 && code < 127) {
    const character = String.fromCharCode(code);
    return special.includes(character) ? `\\${character}` : character;
  }
  if (wide && code > 127) return `\\x{${code.toString(16)}}`;
  return ESCAPES.get(code) ?? `\\${code.toString(8).padStart(3, '0')}`;
}

/** A string as a literal in double quotes, with a backslash before each `special` character. */
function quoted(value: Value, special: string): string {
  if (value === undefined) return '0';
  const string = toStringValue(value);
  const wide = typeof string !== 'string';
  return `"${codePointsOf(textOf(string))
    .map((code) => escapeCharacter(code, special, wide))
    .join('')}"`;
}

const subs: Port['subs'] & object = {
  svref_2object: ([reference]) =>
    reference instanceof Referent ? wrap(reference) : die('argument is not a reference'),
  perlstring: ([text]) => quoted(text, '"\\$@'),
  cstring: ([text]) => quoted(text, '"\\').replace(/\?(?=\?[^"])/g, '\\077'),
  cchar: ([text]) => `'${escapeCharacter(toText(text).charCodeAt(0) || 0, "'\\", false)}'`,
  class: ([object]) => (blessedName(object) ?? '').replace(/^.*::/, ''),
  safename: ([name]) => safeName(toText(name)),
  sv_undef: () => wrap(UNDEF),
  sv_yes: () => wrap(YES),
  sv_no: () => wrap(NO),
  end_av: () => wrap(endBlocks),
  defstash: () => wrap(mainStash),
  minus_c: () => void globIn(mainStash, '\x03').scalar.set(1),
  sub_generation: () => symbolTables.generation,
  opnumber: ([name]) => OPERATOR_NAMES.indexOf(toText(name).replace(/^pp_/, '')),
  ppname: ([number]) => `pp_${OPERATOR_NAMES[Number(toText(number))]}`,
};

for (const name of ['main_root', 'main_start', 'main_cv', 'walkoptree', 'comppadlist']) {
  subs[name] = () => die(`B::${name} is not implemented: this perl has no op tree`);
}

export default [
  definePort({
    package: 'B',
    version: '1.83',
    exportOk: [...Object.keys(subs), ...Object.keys(FLAGS), '@specialsv_name'],
    constants: FLAGS,
    subs,
    setup: (stash) => globIn(stash, 'specialsv_name').array.assign([...SPECIAL_NAMES]),
  }),
  ...objectClasses(),
];
