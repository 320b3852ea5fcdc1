// The flag words of perl's values, worked out from ours.

import {
  type Code,
  Dualvar,
  NativeBody,
  Referent,
  type Scalar,
  toNumeric,
  untainted,
  Utf8String,
  type Value,
  VString,
  WholeFloat,
} from '../../perl/api/index.ts';
import { isInteger } from './_objects.ts';

// prettier-ignore
export const FLAGS = {
  SVf_IOK: 0x100, SVf_NOK: 0x200, SVf_POK: 0x400, SVf_ROK: 0x800, SVp_IOK: 0x1000, SVp_NOK: 0x2000,
  SVp_POK: 0x4000, SVf_PROTECT: 0x10000, SVs_PADTMP: 0x20000, SVs_TEMP: 0x80000,
  SVs_OBJECT: 0x100000, SVs_GMG: 0x200000, SVs_SMG: 0x400000, SVs_RMG: 0x800000,
  SVf_FAKE: 0x1000000, SVf_READONLY: 0x8000000, SVf_IsCOW: 0x10000000, SVf_UTF8: 0x20000000,
  SVf_IVisUV: 0x80000000, SVTYPEMASK: 0xff, SVt_PVGV: 9, SVt_PVHV: 12,
  CVf_METHOD: 1, CVf_LVALUE: 2, CVf_CONST: 4, CVf_ISXSUB: 8, CVf_CLONE: 0x20, CVf_CLONED: 0x40,
  CVf_ANON: 0x80, CVf_UNIQUE: 0x100, CVf_NAMED: 0x8000, CVf_LEXICAL: 0x10000,
  GVf_INTRO: 1, GVf_MULTI: 2, GVf_ASSUMECV: 4, GVf_IMPORTED: 0xf0, GVf_IMPORTED_SV: 0x10,
  GVf_IMPORTED_AV: 0x20, GVf_IMPORTED_HV: 0x40, GVf_IMPORTED_CV: 0x80, IOf_FLUSH: 4,
  IOf_UNTAINT: 16,
};

/** By class, in the order of perl's numbers for types. */
export const TYPES = 'NULL IV NV PV INVLIST PVIV PVNV PVMG REGEXP GV PVLV AV HV CV FM IO'.split(
  ' ',
);

const INTEGER = FLAGS.SVf_IOK | FLAGS.SVp_IOK;
const FLOAT = FLAGS.SVf_NOK | FLAGS.SVp_NOK;
const STRING = FLAGS.SVf_POK | FLAGS.SVp_POK;

function valueFlags(value: Value): number {
  if (value === undefined) return 0;
  if (typeof value === 'boolean') return INTEGER | FLOAT | STRING;
  if (value instanceof Referent) return FLAGS.SVf_ROK;
  if (value instanceof Dualvar) return valueFlags(value.numeric) | valueFlags(value.string);
  if (value instanceof VString) return valueFlags(value.string) | FLAGS.SVs_RMG;
  if (isInteger(value)) return INTEGER | (toNumeric(value) >= 2 ** 63 ? FLAGS.SVf_IVisUV : 0);
  if (typeof value === 'number' || value instanceof WholeFloat) return FLOAT;
  return STRING | (value instanceof Utf8String ? FLAGS.SVf_UTF8 : 0);
}

export function scalarFlags({ value, magic, readOnly }: Scalar): number {
  const magical = magic ? FLAGS.SVs_GMG | FLAGS.SVs_SMG : 0;
  return valueFlags(untainted(value)) | magical | (readOnly ? FLAGS.SVf_READONLY : 0);
}

export function codeFlags(code: Code): number {
  const flags: [unknown, number][] = [
    [code.isMethod, FLAGS.CVf_METHOD],
    [code.isLvalue, FLAGS.CVf_LVALUE],
    [code.constant, FLAGS.CVf_CONST],
    [code.body instanceof NativeBody, FLAGS.CVf_ISXSUB],
    [code.name === '__ANON__', FLAGS.CVf_ANON],
    [code.isLexical, FLAGS.CVf_NAMED | FLAGS.CVf_LEXICAL],
  ];
  return flags.reduce((all, [holds, bits]) => (holds ? all | bits : all), 0);
}
