// The call stack as Carp and warnings see it, and which call gets the blame for an error.

import {
  calledName,
  callList,
  Code,
  Context,
  ensureGlob,
  findCode,
  findStash,
  type Frame,
  FrameKind,
  interpreter,
  isVisibleFrame,
  PerlHash,
  type StatementRecord,
  type Stash,
  toBoolean,
  toInteger,
  toText,
  type Value,
  valuesOf,
} from '../../perl/api/index.ts';
import { homeStatement, inFrame } from '../_frames.ts';

export interface CallSite {
  /** Absent once the package has been deleted. */
  package: string | undefined;
  file: string;
  line: number;
  /** The sub that was called, or `(eval)`. */
  called: string;
  /** The text of a string eval, or the name of a required file. */
  source?: string;
  isRequire?: boolean;
  args?(): Value[];
  statement?: StatementRecord;
}

/** Site 0 is the statement that called the running TypeScript sub; site N is its `caller(N - 1)`. */
export type CallSites = (index: number) => CallSite | undefined;

function siteAt(statement: StatementRecord, called: string): CallSite {
  const { stash, file, line } = statement;
  return { package: stash.name, file, line, called, statement };
}

function siteOfFrame(frame: Frame): CallSite {
  const { caller, kind, code, args, source } = frame;
  const site = siteAt(caller, kind === FrameKind.Sub && code ? calledName(code) : '(eval)');
  if (args && kind === FrameKind.Sub) site.args = () => valuesOf(frame.passedItems());
  if (source !== undefined) site.source = toText(source);
  site.isRequire = kind === FrameKind.File;
  return site;
}

/** Asks a program's replacement for `caller`, from package DB so that it gets the arguments too. */
function siteFromOverride(override: Code, level: number): CallSite | undefined {
  const debuggerArgs = ensureGlob('DB::args');
  const unset = 'not set';
  debuggerArgs.array.assign([unset]);
  // The replacement counts from the sub that calls it, which must therefore have a frame.
  const asker = ensureGlob('Carp::caller_info').ensureCode();
  const info = inFrame(homeStatement('DB'), asker, [], Context.List, () =>
    callList(override, [level]),
  );
  if (info.length === 0) return undefined;
  const values = debuggerArgs.array.values();
  const args = values[0] === unset ? [new IncompleteOverride(override)] : values;
  return {
    package: info[0] === undefined ? undefined : toText(info[0]),
    file: toText(info[1] ?? ''),
    line: toInteger(info[2] ?? 0),
    called: toText(info[3] ?? '__ANON__::__ANON__'),
    args: toBoolean(info[4]) ? () => args : undefined,
    source: info[6] === undefined ? undefined : toText(info[6]),
    isRequire: toBoolean(info[7]),
  };
}

/** Stands for the arguments of a call when the replacement for `caller` did not give them. */
export class IncompleteOverride extends PerlHash {
  constructor(readonly override: Code) {
    super();
  }
}

export function callSites(called: string, args: Value[], honourOverride = false): CallSites {
  const override = honourOverride ? findCode('CORE::GLOBAL::caller') : undefined;
  const first =
    (override && siteFromOverride(override, 0)) ?? siteAt(interpreter.statement, called);
  const sites: (CallSite | undefined)[] = [{ ...first, called, args: () => args }];
  let frame: Frame = interpreter.frame;
  const next = (): CallSite | undefined => {
    if (override) return siteFromOverride(override, sites.length);
    while (frame.parent) {
      const current = frame;
      frame = frame.parent;
      if (isVisibleFrame(current)) return siteOfFrame(current);
    }
    return undefined;
  };
  return (index) => {
    while (sites.length <= index && sites.at(-1)) sites.push(next());
    return sites[index];
  };
}

function trustedDirectly(name: string): string[] {
  const symbols: Stash['symbols'] | undefined = findStash(name)?.symbols;
  const lists = ['CARP_NOT', 'ISA'].map((list) => symbols?.get(list)?.slots.array?.values() ?? []);
  return (lists[0].length > 0 ? lists[0] : lists[1]).map((other) => toText(other ?? ''));
}

function trusts(child: string, parent: string): boolean {
  const trusted = new Set([child]);
  for (const name of trusted) for (const other of trustedDirectly(name)) trusted.add(other);
  return trusted.has(parent);
}

/** Whether `%Carp::Internal` or `%Carp::CarpInternal` names the package. */
export function isListed(table: 'Internal' | 'CarpInternal', name: string | undefined): boolean {
  const hash = findStash('Carp')?.symbols.get(table)?.slots.hash;
  return name !== undefined && toBoolean(hash?.get(name));
}

export function carpSetting(name: string): Value {
  return findStash('Carp')?.symbols.get(name)?.scalar.get();
}

/** The first call from outside the packages that trust each other, or -1 if there is none. */
export function blamedSite(sites: CallSites): number {
  let extraLevels = toInteger(carpSetting('CarpLevel') ?? 0);
  for (let index = 1, site; (site = sites(index)); index++) {
    const [called, caller] = [sites(index - 1)?.package, site.package];
    if (caller === undefined) return index;
    if (isListed('Internal', caller) || isListed('CarpInternal', caller)) continue;
    if (isListed('CarpInternal', called)) continue;
    const isTrusted = called !== undefined && (trusts(called, caller) || trusts(caller, called));
    if (!isTrusted && extraLevels-- <= 0) return index;
  }
  return -1;
}
