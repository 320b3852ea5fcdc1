// warnings: turns categories of warning on, off or fatal in the scope being compiled.

import {
  ALL_WARNINGS,
  compiling,
  DEFAULT_WARNINGS,
  definePort,
  interpreter,
  toText,
  type Value,
} from '../perl/api/index.ts';
import {
  categoryMask,
  changeBits,
  defineBuiltInCategories,
  expandMask,
  registerCategory,
} from './warnings/_categories.ts';
import { reportingSubs } from './warnings/_reporting.ts';

function currentMask(): string {
  return compiling.warnings ?? (interpreter.warnByDefault ? ALL_WARNINGS : DEFAULT_WARNINGS);
}

function disable(mask: string, category: string): string {
  const quiet = changeBits(mask, categoryMask(category, false), false);
  return changeBits(quiet, categoryMask(category, true), false);
}

/** The mask after `use warnings WORDS`. */
function enable(start: string, words: string[]): string {
  let mask = expandMask(start);
  let fatal: boolean | undefined;
  for (const word of words) {
    if (word === 'FATAL' || word === 'NONFATAL') {
      fatal = word === 'FATAL';
    } else if (word[0] === '-') {
      mask = disable(mask, word.slice(1));
    } else {
      mask = changeBits(mask, categoryMask(word, false), true);
      if (fatal !== undefined) mask = changeBits(mask, categoryMask(word, true), fatal);
    }
  }
  return mask;
}

/** No category, or only a word about fatality, means all of them. */
function wordsOf(args: Value[]): string[] {
  const words = args.map(toText);
  return ['', 'FATAL', 'NONFATAL'].includes(words.join(' ')) ? [...words, 'all'] : words;
}

export default definePort({
  package: 'warnings',
  version: '1.58',
  subs: {
    import: (args) => (compiling.warnings = enable(currentMask(), wordsOf(args.slice(1)))),
    unimport: (args) => {
      const categories = wordsOf(args.slice(1)).filter((word) => word !== 'FATAL');
      return (compiling.warnings = categories.reduce(disable, expandMask(currentMask())));
    },
    bits: (args) => enable('', args.length > 0 ? args.map(toText) : ['all']),
    register_categories: (names) => names.map(toText).forEach(registerCategory),
    ...reportingSubs(),
  },
  setup: defineBuiltInCategories,
});
