// `warnings::enabled`, `warnings::warnif` and their kin, by which a module obeys its caller's pragma.

import {
  callScalar,
  DEFAULT_WARNINGS,
  die,
  dieWith,
  ensureGlob,
  interpreter,
  type NativeFunction,
  Referent,
  reportedWarningBits,
  requireModule,
  runtimeHooks,
  stringOf,
  toInteger,
  toText,
  type Value,
  warnWith,
} from '../../perl/api/index.ts';
import { blamedSite, type CallSite, callSites, type CallSites } from '../_pragmas/call-sites.ts';
import { findOffset, hasBit, unknownCategory } from './_categories.ts';

interface Verdict {
  enabled: boolean;
  fatal: boolean;
  /** Only for the `_at_level` functions, which name their own place. */
  site: CallSite | undefined;
}

/** The outermost of the calls that were made on an object of this class. */
function outermostMethodCall(sites: CallSites, className: string): number {
  const isOnClass = (site?: CallSite): boolean => {
    const invocant = site?.args?.()[0];
    return invocant instanceof Referent && invocant.blessed?.name === className;
  };
  let index = 0;
  while (isOnClass(sites(index + 1))) index++;
  return index;
}

function offsetOf(subject: Value, className: string | undefined): number {
  if (subject !== undefined) {
    const category = className ?? toText(subject);
    return findOffset(category) ?? unknownCategory(category);
  }
  const name = interpreter.statement.stash.displayName;
  return findOffset(name) ?? die(`package '${name}' not registered for warnings`);
}

function judge(subject: Value, level: Value): Verdict {
  const sites = callSites('', []);
  const className =
    subject instanceof Referent ? (subject.blessed?.name ?? die('not an object')) : undefined;
  const wanted = offsetOf(subject, className);
  let index;
  if (level !== undefined) index = toInteger(level) + 1;
  else index = className === undefined ? blamedSite(sites) : outermostMethodCall(sites, className);
  const site = sites(index);
  const mask = (site?.statement && reportedWarningBits(site.statement)) ?? DEFAULT_WARNINGS;
  const offset = wanted >> 3 < mask.length ? wanted : 0;
  const [enabled, fatal] = [hasBit(mask, offset), hasBit(mask, offset + 1)];
  return { enabled, fatal, site: level === undefined ? undefined : site };
}

function report({ fatal, site }: Verdict, message: Value): void {
  if (site) {
    const place = ` at ${site.file} line ${site.line}${runtimeHooks.inputPosition()}.\n`;
    return (fatal ? dieWith : warnWith)(stringOf(toText(message) + place));
  }
  requireModule('Carp');
  callScalar(ensureGlob(fatal ? 'Carp::croak' : 'Carp::carp').ensureCode(), [message]);
}

const ACTIONS: Record<string, (verdict: Verdict, message: Value) => Value | void> = {
  enabled: ({ enabled }) => Number(enabled),
  fatal_enabled: ({ fatal }) => Number(fatal),
  warn: report,
  warnif: (verdict, message) => (verdict.enabled ? report(verdict, message) : undefined),
};

export function reportingSubs(): Record<string, NativeFunction> {
  const subs: Record<string, NativeFunction> = {};
  for (const [name, act] of Object.entries(ACTIONS)) {
    const messages = name.startsWith('warn') ? 1 : 0;
    subs[name] = (args) => {
      if (args.length < messages || args.length > messages + 1) {
        die(`Usage: warnings::${name}(${messages ? "[category,] 'message'" : '[category]'})`);
      }
      return act(judge(args.length > messages ? args[0] : undefined, undefined), args.at(-1));
    };
    subs[`${name}_at_level`] = (args) => {
      if (args.length !== messages + 2) {
        die(`Usage: warnings::${name}_at_level(category, level${messages ? ", 'message'" : ''})`);
      }
      return act(judge(args[0], args[1] ?? 0), args[2]);
    };
  }
  return subs;
}
