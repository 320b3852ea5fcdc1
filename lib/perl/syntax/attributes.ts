// Attributes of subs and variables. Those that perl does not know go to `attributes->import`.

import { callMethod, requireModule } from '../runtime/calls.ts';
import type { Code } from '../values/code.ts';
import type { Value } from '../values/value.ts';
import type { Expression } from './ast.ts';
import { COLON, isSpace, LEFT_PAREN } from './characters.ts';
import { compilation } from './compilation.ts';
import { readDelimited } from './delimited.ts';
import { fail, reportError, warn, warnExperimental } from './diagnostics.ts';
import { readWord, startsWord } from './identifiers.ts';
import { ahead, input, lookingAt, matchAt, peek } from './input.ts';
import { constant, isVariable, methodCall, nameValue, reference } from './nodes.ts';
import { runAtCompileTime } from './phases.ts';
import { currentPackage } from './pragmas.ts';
import { lintPrototype } from './prototypes.ts';

const MODIFIER = /(?:or|and|for|foreach|unless|if|while|until)\b/y;

/** Reads a list of attributes, whose first colon is under the scanner. */
export function readAttributes(): string[] {
  if (lookingAt(':=')) fail('Use of := for an empty attribute list is not allowed');
  const attributes: string[] = [];
  input.at++;
  for (peek(); startsWord(input.at) && !matchAt(MODIFIER); peek()) {
    let attribute = readWord();
    if (ahead(0) === LEFT_PAREN) {
      const unterminated = 'Unterminated attribute parameter in attribute list';
      attribute += `(${readDelimited(true, unterminated).text})`;
    }
    attributes.push(attribute);
    const isSpaced = isSpace(ahead(0)) || ahead(0) === 35;
    if (peek() === COLON && ahead(1) !== COLON) input.at++;
    else if (!isSpaced) break;
  }
  const next = input.text.charAt(input.at);
  if (next !== '' && !';{}()=,'.includes(next) && !matchAt(MODIFIER)) {
    const quote = next === "'" ? '"' : "'";
    reportError(`Invalid separator character ${quote}${next}${quote} in attribute list`);
  }
  return attributes;
}

function importAttributes(packageName: string, referent: Value, attributes: string[]): void {
  if (compilation.errors.length > 0) return;
  runAtCompileTime(() => {
    requireModule('attributes');
    callMethod(
      'attributes',
      'import',
      [packageName, ...attributes].map(nameValue).toSpliced(1, 0, referent),
    );
  });
}

export interface SubTraits {
  prototype: string | undefined;
  isLvalue: boolean;
  isMethod: boolean;
  isConst: boolean;
  /** The attributes that are not perl's own. */
  others: string[];
}

export function subTraits(shown: string, written: string | undefined, all: string[]): SubTraits {
  if (all.length === 0) {
    return { prototype: written, isLvalue: false, isMethod: false, isConst: false, others: all };
  }
  const name = shown === '?' ? `${currentPackage().displayName}::__ANON__` : shown;
  const traits: SubTraits = {
    prototype: written,
    isLvalue: all.includes('lvalue'),
    isMethod: all.includes('method'),
    isConst: all.includes('const'),
    others: all.filter((one) => !/^(?:lvalue$|method$|const$|prototype\()/.test(one)),
  };
  if (traits.isConst) warnExperimental('const_attr', ':const');
  const prototypes = all.filter((one) => one.startsWith('prototype('));
  for (const later of prototypes.slice(1)) {
    warn('misc', `Attribute ${later} discards earlier prototype attribute in same sub`);
  }
  const prototype = prototypes.at(-1)?.slice('prototype('.length, -1);
  if (prototype === undefined) return traits;
  lintPrototype(name, prototype);
  if (written !== undefined) {
    const overridden = `overridden by attribute 'prototype(${prototype})' in ${name}`;
    warn('prototype', `Prototype '${written}' ${overridden}`);
  }
  return { ...traits, prototype };
}

export function applySubAttributes(code: Code, attributes: string[]): void {
  if (attributes.length === 0) return;
  const home = code.name === '__ANON__' || code.isLexical ? undefined : code.home;
  importAttributes((home ?? currentPackage()).displayName, code, attributes);
}

function variablesIn(declared: Expression): Expression[] {
  if (declared.kind === 'list') return declared.items.flatMap(variablesIn);
  return declared.kind === 'reference' ? variablesIn(declared.operand) : [declared];
}

/** An `our` variable gets its attributes now, and a lexical each time that it is declared. */
export function applyVariableAttributes(
  declared: Expression,
  attributes: string[],
  className: string | undefined,
): Expression {
  const packageName = className ?? currentPackage().displayName;
  const apply: Expression[] = [];
  for (const variable of attributes.length > 0 ? variablesIn(declared).filter(isVariable) : []) {
    if (variable.kind === 'global') {
      const { glob, sigil } = variable;
      const referent =
        sigil === '$' ? glob.scalar.reference : sigil === '@' ? glob.array : glob.hash;
      importAttributes(glob.stash?.displayName ?? packageName, referent, attributes);
    } else if (variable.kind === 'lexical') {
      const [home, ...names] = [packageName, ...attributes].map((one) => constant(nameValue(one)));
      const args = [home, reference({ ...variable, declare: undefined }), ...names];
      apply.push(methodCall(constant('attributes'), 'import', args));
    }
  }
  if (apply.length === 0) return declared;
  runAtCompileTime(() => void requireModule('attributes'));
  return { kind: 'attributed', variable: declared, apply };
}
