// \p{...} and \P{...} (perlunicode, "Unicode Character Properties").

import { codePointsOf } from '../../values/text.ts';
import { PatternError, regexHooks } from '../hooks.ts';
import { EVERYTHING, invert, type Ranges, rangesOf } from '../ranges.ts';
import { type CharacterSet, fixedSet, lazySet } from '../tree.ts';
import { lookupLooseName, namesMatching } from '../unicode/names.ts';
import { isNameProperty, standardProperty, valuesMatching } from '../unicode/properties.ts';
import { isUserPropertyName, qualifiedProperty, userProperty } from '../unicode/user-properties.ts';
import type { Scanner } from './scanner.ts';

/** A property's characters, and the named sequences that \p{name=...} may also stand for. */
export interface Property {
  set: CharacterSet;
  strings: number[][];
}

function splitNamed(texts: string[]): [Ranges, number[][]] {
  const named = texts.map(codePointsOf);
  const singles = named.filter((codePoints) => codePoints.length === 1).flat();
  return [rangesOf(singles), named.filter((codePoints) => codePoints.length > 1)];
}

/** \p{name=VALUE} and \p{property=/pattern/}; undefined for any other form. */
function searchedProperty(scanner: Scanner, name: string): [Ranges, number[][]] | undefined {
  const [, property, value] = /^([^=:]*?)\s*[=:]\s*(.*)$/s.exec(name) ?? [];
  if (value === undefined || name.includes('::')) return undefined;
  const [, escape, open, rest] = /^(\\?)((?![-+_{}])[!-/:-@[-`{-~])(.*)$/s.exec(value) ?? [];
  if (open === undefined || (open === '\\' && /^\w/.test(rest))) {
    const text = isNameProperty(property) ? lookupLooseName(value) : undefined;
    return text === undefined ? undefined : splitNamed([text]);
  }
  const close = escape + (')]>'['([<'.indexOf(open)] ?? open);
  if (!rest.endsWith(close)) scanner.fail(`Unicode property wildcard not terminated "${name}"`);
  const experimental = 'The Unicode property wildcards feature is experimental';
  scanner.warnUnmarked(experimental, 'experimental::uniprop_wildcards', true);
  const matches = scanner.options.wildcardMatcher!(rest.slice(0, -close.length));
  const found = isNameProperty(property)
    ? splitNamed(namesMatching(matches))
    : ([valuesMatching(property, matches), []] as [Ranges | undefined, number[][]]);
  if (found[0] === undefined) return undefined;
  if (found[0].length + found[1].length === 0) {
    scanner.fail(`No Unicode property value wildcard matches "${name}"`);
  }
  return [found[0], found[1]];
}

/** A property whose sub is not defined yet is looked for again when the pattern first runs. */
function deferredProperty(name: string, ignoreCase: boolean, negated: boolean): CharacterSet {
  const qualified = qualifiedProperty(name, regexHooks.currentPackage());
  return lazySet(() => {
    try {
      const members = userProperty(qualified, ignoreCase) ?? standardProperty(name, ignoreCase);
      if (members !== undefined) return negated ? invert(members) : members;
    } catch (error) {
      if (error instanceof PatternError) regexHooks.die(error.message);
      throw error;
    }
    return regexHooks.die(`Unknown user-defined property name \\p{${qualified}}`);
  });
}

function definedUserProperty(scanner: Scanner, name: string): Ranges | undefined {
  scanner.tree.usesUserProperty = true;
  const qualified = qualifiedProperty(name, regexHooks.currentPackage());
  try {
    return userProperty(qualified, scanner.modifiers.ignoreCase, name);
  } catch (error) {
    if (error instanceof PatternError) scanner.fail(error.message);
    throw error;
  }
}

function parseName(scanner: Scanner, letter: string): string {
  if (scanner.done) scanner.fail(`Empty \\${letter}`);
  if (!scanner.accept('{')) {
    const name = scanner.peek();
    scanner.skipCharacter();
    if (!/[a-z]/i.test(name)) {
      scanner.fail(
        `Character following \\${letter} must be '{' or a single-character Unicode property name`,
      );
    }
    scanner.forbidInWildcard(`'\\${letter}${name}'`);
    return name;
  }
  const close = scanner.source.indexOf('}', scanner.at);
  if (close < 0) scanner.fail(`Missing right brace on \\${letter}{}`);
  const name = scanner.source.slice(scanner.at, close).trim();
  if (/^\^?$/.test(name)) scanner.fail(`Empty \\${letter}{}`, close);
  scanner.at = close + 1;
  scanner.forbidInWildcard(`'\\${letter}{${name}}'`);
  return name;
}

/** Parses a property, with the cursor after its `p` or `P`. */
export function parseProperty(scanner: Scanner, letter: string, mayDefer = true): Property {
  const written = parseName(scanner, letter);
  const name = written.replace(/^\^\s*/, '');
  const negated = (letter === 'P') !== (name !== written);
  const { ignoreCase } = scanner.modifiers;
  scanner.requireUnicodeRules();

  const searched = searchedProperty(scanner, name);
  const mayBeUsers = isUserPropertyName(name);
  let members = searched?.[0] ?? (mayBeUsers ? definedUserProperty(scanner, name) : undefined);
  if (!members?.length && mayBeUsers && mayDefer) {
    return { set: deferredProperty(name, ignoreCase, negated), strings: [] };
  }
  members ??= standardProperty(name, ignoreCase, (message) => {
    scanner.warnUnmarked(message, 'deprecated', true);
  });
  if (members !== undefined) {
    const strings = searched?.[1] ?? [];
    if (negated && strings.length > 0) {
      scanner.fail(
        'Inverting a character class which contains a multi-character sequence is illegal',
      );
    }
    const isProperty = !negated && !mayBeUsers && members !== EVERYTHING;
    return { set: { ...fixedSet(negated ? invert(members) : members), isProperty }, strings };
  }
  if (mayBeUsers) scanner.fail(`Unknown user-defined property name "${name}"`);
  if (/^[\w:]*::\w*$/.test(name) && !name.startsWith('utf8::')) {
    scanner.fail(`Illegal user-defined property name "${name}"`);
  }
  return scanner.fail(`Can't find Unicode property definition "${name}"`);
}
