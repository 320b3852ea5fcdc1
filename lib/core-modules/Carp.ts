// Carp: errors and warnings from the caller's point of view.

import {
  definePort,
  dieWith,
  globIn,
  interpreter,
  joinValues,
  type NativeFunction,
  Referent,
  runtimeHooks,
  stringOf,
  toBoolean,
  toInteger,
  toText,
  ensureGlob,
  type Value,
  warnWith,
} from '../perl/api/index.ts';
import { homeStatement, inFrame } from './_frames.ts';
import { overridable, type Report } from './_overrides.ts';
import { describeCall, formatArgument, trimmed } from './Carp/_format.ts';
import {
  blamedSite,
  type CallSite,
  callSites,
  type CallSites,
  carpSetting,
  isListed,
} from './_pragmas/call-sites.ts';

/** Where a backtrace starts. `skipped` calls are passed over besides `$Carp::CarpLevel`. */
function firstTracedSite(sites: CallSites, skipped: number, hideInternal = true): number {
  let extraLevels = toInteger(carpSetting('CarpLevel') ?? 0) + skipped;
  for (let index = 0, site; (site = sites(index)); index++) {
    if (isListed('CarpInternal', site.package) || extraLevels-- > 0) continue;
    if (!hideInternal || !isListed('Internal', site.package)) return index;
  }
  return hideInternal ? firstTracedSite(sites, skipped, false) : 0;
}

const placeOf = ({ file, line }: CallSite): string => `at ${file} line ${line}`;

function backtrace(sites: CallSites, skipped: number): string {
  let index = firstTracedSite(sites, skipped);
  let text = ` ${placeOf(sites(index) as CallSite)}${runtimeHooks.inputPosition()}.\n`;
  for (let site; (site = sites(++index));) {
    text += `\t${describeCall(site)} called ${placeOf(site)}\n`;
  }
  return text;
}

function summary(sites: CallSites): string {
  const site = toBoolean(carpSetting('Verbose')) ? undefined : sites(blamedSite(sites));
  return site ? ` ${placeOf(site)}.\n` : backtrace(sites, 0);
}

function message(args: Value[], ending: (sites: CallSites) => string): Value {
  if (args[0] instanceof Referent) return args[0];
  const { errno } = interpreter;
  const parts = args.map((arg) => arg ?? '');
  const text = joinValues('', [...parts, stringOf(ending(callSites('', args, true)))]);
  interpreter.errno = errno;
  return text;
}

const shortMessage = (args: Value[]): Value => message(args, summary);
const longMessage = (args: Value[]): Value => message(args, (sites) => backtrace(sites, 0));

const reports: Record<'die' | 'warn', Report> = { die: dieWith, warn: warnWith };

/** `__DIE__` and `__WARN__` handlers ask `caller` whether it was Carp that spoke. */
function reporter(kind: keyof typeof reports, compose: (args: Value[]) => Value): NativeFunction {
  return (args, context, code) => {
    const text = compose(args);
    inFrame(homeStatement('Carp'), code, args, context, () => reports[kind](text));
    return 1;
  };
}

/** Called directly, `longmess` leaves out its own caller, unless that is hidden anyway. */
function directLongMessage(args: Value[]): Value {
  return message(args, (sites) => {
    const isHidden = (list: 'Internal' | 'CarpInternal'): boolean =>
      isListed(list, sites(0)?.package);
    return backtrace(sites, isHidden('Internal') || isHidden('CarpInternal') ? 0 : 1);
  });
}

function callerInfo([level]: Value[]): Value[] {
  const site = callSites('', [], true)(toInteger(level) + 1);
  if (!site) return [];
  const { file, line, called, source, isRequire } = site;
  const info = { pack: site.package, file, line, sub: called, sub_name: describeCall(site) };
  const rest = { has_args: !!site.args, evaltext: source, is_require: isRequire };
  return Object.entries({ ...info, ...rest })
    .flat()
    .map((value) => (typeof value === 'string' ? stringOf(value) : value));
}

export default definePort({
  package: 'Carp',
  version: '1.52',
  export: ['confess', 'croak', 'carp'],
  exportOk: ['cluck', 'verbose', 'longmess', 'shortmess'],
  constants: { CALLER_OVERRIDE_CHECK_OK: true },
  scalars: {
    MaxEvalLen: 0,
    Verbose: 0,
    CarpLevel: 0,
    MaxArgLen: 64,
    MaxArgNums: 8,
    RefArgFormatter: undefined,
  },
  subs: {
    croak: reporter('die', shortMessage),
    confess: reporter('die', longMessage),
    carp: reporter('warn', shortMessage),
    cluck: reporter('warn', longMessage),
    shortmess: shortMessage,
    shortmess_heavy: shortMessage,
    longmess: directLongMessage,
    longmess_heavy: directLongMessage,
    short_error_loc: () => Math.max(blamedSite(callSites('', [], true)) - 1, 0),
    long_error_loc: () => Math.max(firstTracedSite(callSites('', [], true), 1) - 1, 0),
    ret_backtrace: ([level, ...args]) =>
      message(args, (sites) => backtrace(sites, toInteger(level) + 1)),
    ret_summary: ([level, ...args]) =>
      message(
        args,
        (sites) => ` ${placeOf(sites(toInteger(level) + 1) ?? (sites(0) as CallSite))}.\n`,
      ),
    caller_info: callerInfo,
    format_arg: ([arg]) => stringOf(formatArgument(arg)),
    str_len_trim: ([text, most]) => stringOf(trimmed(toText(text), toInteger(most ?? 0))),
    export_fail: ([, ...names]) => {
      if (names[0] === 'verbose') ensureGlob('Carp::Verbose').scalar.set(names.shift());
      return names;
    },
  },
  setup(stash) {
    reports.die = overridable('die', dieWith);
    reports.warn = overridable('warn', warnWith);
    globIn(stash, 'EXPORT_FAIL').array.push('verbose');
    for (const name of ['Carp', 'warnings']) globIn(stash, 'CarpInternal').hash.set(name, 1);
    for (const name of ['Exporter', 'Exporter::Heavy']) globIn(stash, 'Internal').hash.set(name, 1);
  },
});
