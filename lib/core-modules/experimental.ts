// experimental: turns a feature on and its warning off.

import {
  callMethod,
  definePort,
  die,
  FEATURES,
  toText,
  type Value,
  WARNING_CATEGORIES,
  warn,
} from '../perl/api/index.ts';

const REMOVED: Record<string, string | undefined> = {
  autoderef: '5.24.0',
  lexical_topic: '5.24.0',
  array_base: '5.30.0',
};

/** What a name brings with it. */
const IMPLIED: Record<string, string[] | undefined> = {
  postderef: ['postderef_qq'],
  switch: ['smartmatch'],
  declared_refs: ['refaliasing'],
};

function switchExperiment(name: string, on: boolean): boolean {
  const category = WARNING_CATEGORIES.find((it) => it === `experimental::${name}`);
  const isFeature = Object.hasOwn(FEATURES, name);
  if (category) callMethod('warnings', on ? 'unimport' : 'import', [category]);
  if (isFeature) callMethod('feature', on ? 'import' : 'unimport', [name]);
  if (!category && !isFeature) return false;
  for (const other of IMPLIED[name] ?? []) switchExperiment(other, on);
  return true;
}

function enable([, ...names]: Value[]): void {
  for (const name of names.map(toText)) {
    if (switchExperiment(name, true)) continue;
    if (!Object.hasOwn(REMOVED, name)) die(`Can't enable unknown feature ${name}`);
    die(`Experimental feature ${name} has been removed from perl in version ${REMOVED[name]}`);
  }
}

function disable([, ...names]: Value[]): void {
  for (const name of names.map(toText)) {
    if (switchExperiment(name, false) || Object.hasOwn(REMOVED, name)) continue;
    warn(`Can't disable unknown feature ${name}, ignoring`);
  }
}

export default definePort({
  package: 'experimental',
  version: '0.028',
  requires: ['warnings', 'feature'],
  subs: { import: enable, unimport: disable },
});
