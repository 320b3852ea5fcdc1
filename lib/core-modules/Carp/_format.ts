// How a backtrace shows a call and its arguments.

import {
  attempt,
  callScalar,
  codePointsOf,
  findMethod,
  GlobValue,
  Referent,
  runtimeHooks,
  textOf,
  toBoolean,
  toCode,
  toInteger,
  toText,
  type Value,
} from '../../perl/api/index.ts';
import { type CallSite, carpSetting, IncompleteOverride } from '../_pragmas/call-sites.ts';

const limit = (name: string): number => toInteger(carpSetting(name) ?? 0);

export function trimmed(text: string, most: number): string {
  return most > 2 && text.length > most ? `${text.slice(0, most - 3)}...` : text;
}

function escaped(codePoints: number[], special: RegExp | undefined): string {
  const show = (code: number): string => {
    if (code < 32 || code > 126) return `\\x{${code.toString(16)}}`;
    const character = String.fromCharCode(code);
    return special?.test(character) ? `\\${character}` : character;
  };
  return codePoints.map(show).join('');
}

/** The text as it may be shown, and the mark to put after it if some was cut. */
function shortened(text: string): [number[], string] {
  const most = limit('MaxArgLen');
  const codePoints = codePointsOf(text);
  const fits = most <= 2 || codePoints.length <= most;
  return fits ? [codePoints, ''] : [codePoints.slice(0, most - 3), '...'];
}

function formatPattern(pattern: string): string {
  const [, flags, source] = /^\(\?\^?([a-z]*)(?:-[a-z]*)?:([^]*)\)$/.exec(pattern) ?? [
    '',
    '',
    pattern,
  ];
  const [codePoints, mark] = shortened(escaped(codePointsOf(source), undefined));
  return `qr(${String.fromCharCode(...codePoints)})${mark}${flags}`;
}

// A formatter that itself asks for a backtrace must not be called again.
let insideFormatter = false;

function formatReference(reference: Referent): string {
  const method = reference.blessed && findMethod(reference.blessed, 'CARP_TRACE');
  const pattern = method ? undefined : runtimeHooks.patternString(reference);
  if (pattern !== undefined && reference.blessed?.name === 'Regexp') {
    return formatPattern(textOf(pattern));
  }
  const formatter = method ?? carpSetting('RefArgFormatter');
  let text = textOf(reference.toPlainString());
  if (insideFormatter || !toBoolean(formatter)) return text;
  insideFormatter = true;
  attempt(() => (text = toText(callScalar(toCode(formatter), [reference]) ?? '')));
  insideFormatter = false;
  return text;
}

export function formatArgument(arg: Value): string {
  if (arg === undefined) return 'undef';
  if (arg instanceof IncompleteOverride) {
    const { name, fullName } = arg.override;
    const isNamed = name !== '__ANON__' && fullName !== 'CORE::GLOBAL::caller';
    const where = isNamed ? ` in &${fullName}` : '';
    return `** Incomplete caller override detected${where}; @DB::args were not set **`;
  }
  if (arg instanceof Referent) return formatReference(arg);
  const text = toText(arg);
  if (arg instanceof GlobValue || /^-?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?$/.test(text)) return text;
  const [codePoints, mark] = shortened(text);
  return `"${escaped(codePoints, /["\\$@]/)}"${mark}`;
}

export function describeCall({ called, source, isRequire, args }: CallSite): string {
  if (source !== undefined) {
    if (isRequire) return `require ${source}`;
    return `eval '${trimmed(source.replace(/[\\']/g, '\\$&'), limit('MaxEvalLen'))}'`;
  }
  if (called === '(eval)') return 'eval {...}';
  if (!args) return called;
  const values = args();
  const most = limit('MaxArgNums');
  const overflows = toBoolean(carpSetting('MaxArgNums')) && values.length > most;
  const shown = (overflows ? values.slice(0, Math.max(most, 0)) : values).map(formatArgument);
  return `${called}(${[...shown, ...(overflows ? ['...'] : [])].join(', ')})`;
}
