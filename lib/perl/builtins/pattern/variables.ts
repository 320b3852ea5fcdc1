// The variables that describe the last match (perlvar, "Variables related to regular expressions").

import type { Match } from '../../regex/match.ts';
import { hasHint } from '../../runtime/interpreter.ts';
import type { SpecialVariable } from '../../runtime/special-variables.ts';
import { Hint } from '../../runtime/statement.ts';
import type { ArrayMagic } from '../../values/array.ts';
import type { Glob } from '../../values/glob.ts';
import { encodeUtf8 } from '../../values/utf8.ts';
import { Utf8String, type Value } from '../../values/value.ts';
import { tieToCaptures } from './capture-class.ts';
import { lastMatch } from './search.ts';
import { refuse } from './named-captures.ts';
import type { SitePattern } from './pattern.ts';

type Reading = (match: Match) => Value;

function reading(read: Reading): SpecialVariable {
  return (glob) => {
    glob.scalar.setMagic({
      get() {
        const match = lastMatch();
        return match && read(match);
      },
      set: refuse,
      localize: () => () => {},
    });
  };
}

const whole: Reading = (match) => match.group(0);
const before: Reading = (match) =>
  match.valueFor(
    match.details?.window?.store.read(0, match.details.window.base + match.start) ??
      match.text.slice(0, match.start),
  );
const after: Reading = (match) => {
  const { text, end } = match;
  const window = match.details?.window;
  return match.valueFor(
    window?.store.read(window.base + end, window.store.length) ?? text.slice(end),
  );
};

/** `${^MATCH}` and its kin, which need /p. */
function preserved(read: Reading): SpecialVariable {
  return reading((match) =>
    (match.owner as SitePattern | undefined)?.preserves === false ? undefined : read(match),
  );
}

/** The last subject whose offsets were converted. It remembers its place, so a loop stays linear. */
let measured: Utf8String | undefined;

function positionAt(match: Match, index: number): Value {
  const { text } = match;
  const offset = match.offsetAt(index);
  if (offset < 0) return undefined;
  if (!match.utf8) return offset + (match.details?.window?.base ?? 0);
  if (hasHint(Hint.Bytes)) return encodeUtf8(text.slice(0, offset)).length;
  if (measured?.text !== text) measured = new Utf8String(text);
  return measured.positionOf(offset);
}

function lastSetGroup(match: Match): number {
  let group = match.lastParen;
  while (!match.isSet(group)) group--;
  return group;
}

function matchArray(
  size: (match: Match) => number,
  element: (match: Match, index: number) => Value,
): ArrayMagic {
  const fetch = (index: number): Value => {
    const match = lastMatch();
    return match && element(match, index);
  };
  return {
    size() {
      const match = lastMatch();
      return match === undefined ? 0 : size(match);
    },
    fetch,
    exists: (index) => fetch(index) !== undefined,
    store: refuse,
    resize: refuse,
    delete: refuse,
    assign: refuse,
    push: refuse,
    unshift: refuse,
    pop: refuse,
    shift: refuse,
  };
}

function plusVariables(glob: Glob): void {
  reading((match) => (match.lastParen > 0 ? match.group(match.lastParen) : undefined))(glob);
  const ends = matchArray(
    (match) => match.regex.groupCount + 1,
    (match, group) => positionAt(match, 2 * group + 1),
  );
  glob.array.setMagic(ends);
  tieToCaptures(glob.hash, false);
}

function minusVariables(glob: Glob): void {
  const starts = matchArray(
    (match) => lastSetGroup(match) + 1,
    (match, group) => positionAt(match, 2 * group),
  );
  glob.array.setMagic(starts);
  tieToCaptures(glob.hash, true);
}

function captureVariables(glob: Glob): void {
  glob.array.setMagic(matchArray(lastSetGroup, (match, index) => match.group(index + 1)));
  tieToCaptures(glob.hash, false);
}

export function matchVariables(): Record<string, SpecialVariable> {
  return {
    1: (glob) => {
      const group = Number(glob.name);
      reading((match) => match.group(group))(glob);
    },
    '&': reading(whole),
    '`': reading(before),
    "'": reading(after),
    '^MATCH': preserved(whole),
    '^PREMATCH': preserved(before),
    '^POSTMATCH': preserved(after),
    '^N': reading((match) => (match.lastClosed > 0 ? match.group(match.lastClosed) : undefined)),
    '+': plusVariables,
    '-': minusVariables,
    '^CAPTURE': captureVariables,
    '^CAPTURE_ALL': (glob) => tieToCaptures(glob.hash, true),
  };
}
