// `tr///` and `y///`: the two lists, with their escapes resolved and their ranges marked.

import { patternOperators } from '../runtime/pattern-operators.ts';
import { toText } from '../values/convert.ts';
import { widthAt } from '../values/text.ts';
import { stringOf } from '../values/value.ts';
import type { Constant, Expression } from './ast.ts';
import { BACKSLASH, END, MINUS } from './characters.ts';
import { syncLine } from './compilation.ts';
import { innerInput, type Quoted, readDelimited, readSecondPart } from './delimited.ts';
import { fail, reportErrorHere } from './diagnostics.ts';
import { readEscape } from './escapes.ts';
import { topic } from './globals.ts';
import { ahead, input, matchAt, withInput } from './input.ts';
import { overloadString } from './overloaded-constants.ts';

interface CharacterList {
  pieces: (string | { from: string; to: string })[];
  utf8: boolean;
}

const FLAGS = /[cdsr]*/y;

function readCharacter(characters: CharacterList, escapes: boolean): string {
  if (ahead(0) === BACKSLASH && (escapes || ahead(1) === BACKSLASH)) {
    const escapeStart = input.at;
    const { text, utf8 } = readEscape();
    if (text.length > widthAt(text, 0)) {
      const written = input.text.slice(escapeStart, input.at);
      reportErrorHere(`${written} must not be a named sequence in transliteration operator`);
    }
    characters.utf8 ||= utf8;
    return text;
  }
  const start = input.at;
  input.at += widthAt(input.text, start);
  characters.utf8 ||= input.characters && input.text.charCodeAt(start) >= 0x80;
  return input.text.slice(start, input.at);
}

function readList(escapes: boolean): CharacterList {
  const characters: CharacterList = { pieces: [], utf8: false };
  const isRange = (): boolean => escapes && ahead(0) === MINUS && ahead(1) !== END;
  while (ahead(0) !== END) {
    const from = readCharacter(characters, escapes);
    if (!isRange()) {
      characters.pieces.push(from);
      continue;
    }
    input.at++;
    const to = readCharacter(characters, escapes);
    if (from === '' || to === '') continue;
    if (isRange()) fail('Ambiguous range in transliteration operator');
    characters.pieces.push({ from, to });
  }
  return characters;
}

function parseList(quoted: Quoted): CharacterList {
  return withInput(innerInput(quoted, 'string'), () => {
    const characters = readList(quoted.opener !== "'");
    if (quoted.text === '' || characters.pieces.some((piece) => typeof piece !== 'string')) {
      return characters;
    }
    const value = stringOf(characters.pieces.join(''), characters.utf8);
    const replaced = (overloadString('q', quoted.text, value, 'tr') as Constant).value;
    return { pieces: [toText(replaced)], utf8: characters.utf8 };
  });
}

export function parseTransliteration(): Expression {
  const first = readDelimited(false, 'Transliteration pattern not terminated');
  const second = readSecondPart(first, 'Transliteration replacement not terminated');
  const flags = matchAt(FLAGS)?.[0] ?? '';
  input.at += flags.length;
  const search = parseList(first);
  const replacement = parseList(second);
  const utf8 = search.utf8 || replacement.utf8;
  syncLine();
  const { pieces } = replacement;
  const table = patternOperators.prepareTransliteration(search.pieces, pieces, flags, utf8);
  return { kind: 'transliteration', target: topic(), table, returnsCopy: flags.includes('r') };
}
