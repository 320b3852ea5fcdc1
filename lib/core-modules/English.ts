// English: long names for the punctuation variables.

import {
  assignGlob,
  definePort,
  type Glob,
  globIn,
  interpreter,
  specialGlob,
  type Stash,
  toText,
} from '../perl/api/index.ts';

/** By variable, its names. A name with a sigil takes only that slot, and the rest share them all. */
const NAMES = {
  _: 'ARG',
  '+': 'LAST_PAREN_MATCH @LAST_MATCH_END',
  '-': 'FORMAT_LINES_LEFT @LAST_MATCH_START',
  '^N': 'LAST_SUBMATCH_RESULT',
  '.': 'INPUT_LINE_NUMBER NR',
  '/': 'INPUT_RECORD_SEPARATOR RS',
  '|': 'OUTPUT_AUTOFLUSH',
  ',': 'OUTPUT_FIELD_SEPARATOR OFS',
  '\\': 'OUTPUT_RECORD_SEPARATOR ORS',
  '"': 'LIST_SEPARATOR',
  ';': 'SUBSCRIPT_SEPARATOR SUBSEP',
  '%': 'FORMAT_PAGE_NUMBER',
  '=': 'FORMAT_LINES_PER_PAGE',
  '~': 'FORMAT_NAME',
  '^': 'FORMAT_TOP_NAME',
  ':': 'FORMAT_LINE_BREAK_CHARACTERS',
  '^L': 'FORMAT_FORMFEED',
  '?': 'CHILD_ERROR',
  '!': 'OS_ERROR ERRNO',
  '^E': 'EXTENDED_OS_ERROR',
  '@': 'EVAL_ERROR',
  $: 'PROCESS_ID PID',
  '<': 'REAL_USER_ID UID',
  '>': 'EFFECTIVE_USER_ID EUID',
  '(': 'REAL_GROUP_ID GID',
  ')': 'EFFECTIVE_GROUP_ID EGID',
  0: 'PROGRAM_NAME',
  '^V': 'PERL_VERSION',
  ']': 'OLD_PERL_VERSION',
  '^A': 'ACCUMULATOR',
  '^C': 'COMPILING',
  '^D': 'DEBUGGING',
  '^F': 'SYSTEM_FD_MAX',
  '^I': 'INPLACE_EDIT',
  '^P': 'PERLDB',
  '^R': 'LAST_REGEXP_CODE_RESULT',
  '^S': 'EXCEPTIONS_BEING_CAUGHT',
  '^T': 'BASETIME',
  '^W': 'WARNING',
  '^X': 'EXECUTABLE_NAME',
  '^O': 'OSNAME',
};
const MATCH_NAMES = { '&': 'MATCH', '`': 'PREMATCH', "'": 'POSTMATCH' };

function alias(stash: Stash, name: string, variable: Glob): void {
  const isArray = name[0] === '@';
  const glob = globIn(stash, isArray ? name.slice(1) : name);
  assignGlob(glob, isArray ? variable.array : variable, true);
}

function aliasAll(stash: Stash, withMatchVariables: boolean): void {
  const table = withMatchVariables ? { ...NAMES, ...MATCH_NAMES } : NAMES;
  for (const [variable, names] of Object.entries(table)) {
    for (const name of names.split(' ')) alias(stash, name, specialGlob(variable));
  }
}

export default definePort({
  package: 'English',
  version: '1.11',
  subs: {
    import: ([, ...options]) =>
      aliasAll(interpreter.statement.stash, !options.map(toText).includes('-no_match_vars')),
  },
  setup: (stash) => aliasAll(stash, true),
});
