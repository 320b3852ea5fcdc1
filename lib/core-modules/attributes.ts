// attributes: applies and lists the attributes of subs and variables.

import {
  callList,
  callMethod,
  Code,
  Context,
  definePort,
  die,
  ensureGlob,
  findMethod,
  findStash,
  Glob,
  interpreter,
  Referent,
  ScalarRef,
  type Stash,
  stringOf,
  toText,
  type Value,
  warnIf,
  warnPrototypeMismatch,
} from '../perl/api/index.ts';
import { homeStatement, inFrame } from './_frames.ts';

const kindOf = (referent: Referent): string =>
  referent instanceof ScalarRef ? 'SCALAR' : referent.type;

function setLvalue(code: Code, on: boolean): void {
  if (code.body && code.isLvalue !== on) {
    warnIf(
      'misc',
      `lvalue attribute ${on ? 'applied to' : 'removed from'} already-defined subroutine`,
    );
  }
  code.isLvalue = on;
}

/** Gives false if perl itself has no such attribute. */
function applyBuiltIn(target: Referent, attribute: string): boolean {
  const [, minus, name, argument] = /^(-?)(\w*)(?:\(([^]*)\))?$/.exec(attribute) ?? [];
  if (!(target instanceof Code)) {
    if (attribute === '-shared') die('A variable may not be unshared');
    return attribute === 'shared';
  }
  if (name === undefined && attribute.startsWith('prototype(')) {
    die('Unterminated attribute parameter in attribute list');
  }
  if (name === 'prototype' && argument !== undefined && !minus) {
    warnPrototypeMismatch(target.fullName, target, argument);
    target.prototype = argument;
  } else if (argument !== undefined) {
    return false;
  } else if (name === 'lvalue') {
    setLvalue(target, !minus);
  } else if (name === 'method') {
    target.isMethod = !minus;
  } else if (name === 'const' && !minus) {
    warnIf('misc', 'Useless use of attribute "const"');
  } else {
    return name === 'const';
  }
  return true;
}

const plural = (items: string[]): string => (items.length === 1 ? '' : 's');

/** Handlers find the declaration by counting frames, of which `import`'s is one. */
function callHandler(handler: Code, args: Value[]): Value[] {
  const importer = ensureGlob('attributes::import').ensureCode();
  const home = homeStatement('attributes');
  return inFrame(home, importer, ['attributes', ...args], Context.Void, () =>
    callList(handler, args),
  );
}

function applyAttributes(home: Value, target: Referent, attributes: string[]): void {
  const kind = kindOf(target);
  const stash = home ? findStash(toText(home)) : undefined;
  const handler = stash && findMethod(stash, `MODIFY_${kind}_ATTRIBUTES`);
  const custom = attributes.filter((attribute) => !applyBuiltIn(target, attribute));
  const refused =
    handler && custom.length > 0
      ? callHandler(handler, [home, target, ...custom.map((it) => stringOf(it))]).map(toText)
      : custom;
  if (refused.length > 0)
    die(`Invalid ${kind} attribute${plural(refused)}: ${refused.join(' : ')}`);
  const lowercase = custom.filter((it) => /^[a-z]+(?:$|\()/.test(it)).map((it) => it.split('(')[0]);
  if (lowercase.length === 0) return;
  warnIf(
    'reserved',
    `${kind} package attribute${plural(lowercase)} may clash with future reserved ` +
      `word${plural(lowercase)}: ${lowercase.join(' : ')}`,
  );
}

function homeOf(target: Referent): Stash | undefined {
  return (
    target.blessed ??
    (target instanceof Code ? target.home : target instanceof Glob ? target.stash : undefined)
  );
}

function listAttributes(args: Value[]): Value[] {
  const [target] = args;
  if (args.length !== 1 || !(target instanceof Referent)) die('Usage: attributes::get $ref');
  const stash = homeOf(target) ?? interpreter.statement.stash;
  const fetch = findMethod(stash, `FETCH_${kindOf(target)}_ATTRIBUTES`);
  const builtIn =
    target instanceof Code ? [target.isLvalue && 'lvalue', target.isMethod && 'method'] : [];
  const custom = fetch ? callList(fetch, [stringOf(stash.displayName), target]) : [];
  return [...builtIn.filter(Boolean), ...custom];
}

export default definePort({
  package: 'attributes',
  version: '0.34',
  exportOk: ['get', 'reftype'],
  exportTags: { ALL: ['get', 'reftype'] },
  subs: {
    import: (args) => {
      const [module, home, target, ...attributes] = args;
      if (target instanceof Referent) applyAttributes(home, target, attributes.map(toText));
      else callMethod(module, 'Exporter::import', args.slice(1));
    },
    get: listAttributes,
    reftype: ([target]) => (target instanceof Referent ? target.type : undefined),
  },
});
