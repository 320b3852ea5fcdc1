// Config: how this perl is built and where it is installed.

import {
  assignGlob,
  bless,
  callScalar,
  Context,
  definePort,
  die,
  dieWith,
  ensureGlob,
  globIn,
  interpreter,
  type NativeFunction,
  newHash,
  runtimeHooks,
  tie,
  toCode,
  toHash,
  toText,
  type Value,
} from '../perl/api/index.ts';
import { configValues } from './Config/_values.ts';

const FUNCTIONS = [
  'bincompat_options',
  'compile_date',
  'config_re',
  'config_sh',
  'config_vars',
  'header_files',
  'local_patches',
  'myconfig',
  'non_bincompat_options',
];

const SUMMARY = {
  Platform: 'osname osvers archname useposix d_sigaction useithreads use64bitint use64bitall',
  Numbers: 'intsize longsize ptrsize doublesize byteorder ivtype ivsize nvtype nvsize lseeksize',
  'Dynamic Linking': 'usedl dlsrc',
};

let known: Map<string, string | undefined> | undefined;
const settings = (): Map<string, string | undefined> => (known ??= configValues());

const shown = (name: string): string => settings().get(name) ?? 'undef';
const assignment = (name: string): string => `${name}='${shown(name)}'`;

function namesMatching(pattern: string): string[] {
  const whole = new RegExp(`^(?:${pattern})$`);
  return [...settings().keys()].filter((name) => whole.test(name));
}

function summary(): string {
  const sections = Object.entries(SUMMARY).map(([title, names]) => {
    const lines = names.split(' ').map((name) => `    ${name}=${shown(name)}\n`);
    return `  ${title}:\n${lines.join('')}`;
  });
  const heading = 'Summary of my perl5 (revision 5 version 36 subversion 0) configuration:\n   \n';
  return `${heading}${sections.join('')}\n`;
}

/** One query of `perl -V:name`. A leading colon drops the name, and a trailing one the newline. */
function answer(query: string): string {
  const [, bare, pattern, joined] = /^(:?)([^]*?)(:?)$/.exec(query) as string[];
  const end = joined ? ' ' : ';\n';
  if (/\W/.test(pattern)) {
    const lines = namesMatching(pattern).map((name) =>
      bare ? `'${shown(name)}'` : assignment(name),
    );
    return (lines.length > 0 ? lines : [`${pattern}: not found`])
      .map((line) => line + end)
      .join('');
  }
  const value = settings().has(pattern) ? shown(pattern) : 'UNKNOWN';
  return `${bare ? '' : `${pattern}=`}'${value}'${end}`;
}

function printAnswers(queries: Value[]): void {
  const text = queries.map((query) => answer(toText(query))).join('');
  const [print] = runtimeHooks.evalString('sub { print @_ }', Context.Scalar);
  callScalar(toCode(print), [text]);
}

function importNames([, ...given]: Value[]): void {
  const names = given.map(toText);
  const { stash } = interpreter.statement;
  for (const name of names.length > 0 ? names : ['%Config']) {
    if (name === '%Config')
      assignGlob(globIn(stash, 'Config'), ensureGlob('Config::Config').hash, true);
    else if (FUNCTIONS.includes(name))
      assignGlob(globIn(stash, name), ensureGlob(`Config::${name}`).code, true);
    else die(`"${name}" is not exported by the Config module`);
  }
}

const refuseChange = (): never => dieWith('%Config::Config is read-only\n');

let unvisited: string[] = [];

/** Tests override a setting by storing it in the object behind the tie. */
const tieMethods: Record<string, NativeFunction> = {
  TIEHASH: () => bless(newHash(), 'Config'),
  FETCH: ([self, name]) =>
    toHash(self).exists(name) ? toHash(self).get(name) : settings().get(toText(name)),
  EXISTS: ([self, name]) => toHash(self).exists(name) || settings().has(toText(name)),
  FIRSTKEY: () => (unvisited = [...settings().keys()]).shift(),
  NEXTKEY: () => unvisited.shift(),
  STORE: refuseChange,
  DELETE: refuseChange,
  CLEAR: refuseChange,
};

export default definePort({
  package: 'Config',
  version: '5.036000',
  subs: {
    ...tieMethods,
    import: importNames,
    myconfig: summary,
    config_sh: () => [...settings().keys()].map((name) => `${assignment(name)}\n`).join(''),
    config_re: ([pattern]) => namesMatching(toText(pattern)).map(assignment),
    config_vars: printAnswers,
    bincompat_options: () => ['PERLIO_LAYERS', 'USE_64_BIT_ALL', 'USE_64_BIT_INT', 'USE_PERLIO'],
    non_bincompat_options: () => [],
    local_patches: () => [],
    header_files: () => [],
    compile_date: () => undefined,
  },
  setup(stash) {
    globIn(stash, 'EXPORT').array.push('%Config');
    globIn(stash, 'EXPORT_OK').array.pushAll([...FUNCTIONS]);
    globIn(stash, 'Config').mentions = 2;
    tie(globIn(stash, 'Config').hash, ['Config']);
  },
});
