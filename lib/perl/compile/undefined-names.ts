// Names the variable behind an undefined value, for "Use of uninitialized value $x". The operands
// are looked at again without running any code, so only plain variables and elements are found.

import { interpreter, mainStash } from '../runtime/interpreter.ts';
import type { Element, Expression, Slice, Variable } from '../syntax/ast.ts';
import { PerlArray } from '../values/array.ts';
import { toInteger, toText } from '../values/convert.ts';
import type { Glob } from '../values/glob.ts';
import { PerlHash } from '../values/hash.ts';
import { Scalar } from '../values/scalar.ts';
import { exactCodePointAt, widthAt } from '../values/text.ts';
import { Referent, type Value } from '../values/value.ts';

/** One entry for each undefined value; undefined where it has no name. */
type Names = (string | undefined)[];

/** Perl searches no larger an array or hash than this for the element to name. */
const MAX_SEARCHED = 1000;
const MAX_KEY_WIDTH = 32;

export function globName({ name, stash, fullName }: Glob): string {
  if (name < ' ') return `^${String.fromCharCode(name.charCodeAt(0) ^ 64)}${name.slice(1)}`;
  return stash === mainStash ? name : fullName;
}

/** A variable that can be found again without running anything. */
function locate(node: Variable): { name: string; variable: unknown } | undefined {
  if (node.kind === 'lexical')
    return { name: node.name, variable: interpreter.frame.pad[node.slot] };
  if (node.kind === 'global' && !node.glob.stash?.isFreed) {
    const { scalar, hash } = node.glob.slots;
    const array = node.glob.existingArray();
    const variable = node.sigil === '$' ? scalar : node.sigil === '@' ? array : hash;
    return { name: globName(node.glob), variable };
  }
  return undefined;
}

function isPlainScalar(node: Expression): node is Variable {
  return (node.kind === 'lexical' || node.kind === 'global') && node.sigil === '$';
}

/** The value of a subscript, or undefined if that would take running code. */
function peek(node: Expression, evenObject = false): Value {
  if (node.kind === 'constant') return node.value;
  if (node.kind === 'unary' && node.operator === '-' && node.operand.kind === 'constant') {
    return typeof node.operand.value === 'number' ? -node.operand.value : undefined;
  }
  const value = isPlainScalar(node)
    ? (locate(node)?.variable as Scalar | undefined)?.value
    : undefined;
  return value instanceof Referent && value.blessed && !evenObject ? undefined : value;
}

// prettier-ignore
const KEY_ESCAPES: Record<string, string | undefined> = {
  '\n': '\\n', '\r': '\\r', '\t': '\\t', '\f': '\\f', '\v': '\\v', '"': '\\"', '\\': '\\\\',
};

function quotedKey(key: string): string {
  let shown = '';
  for (let at = 0; at < key.length; at += widthAt(key, at)) {
    const codePoint = exactCodePointAt(key, at);
    const octal = codePoint.toString(8).padStart(/\d/.test(key[at + 1] ?? '') ? 3 : 0, '0');
    const escape = codePoint > 255 ? `\\x{${codePoint.toString(16)}}` : `\\${octal}`;
    const piece = KEY_ESCAPES[key[at]] ?? (codePoint >= 32 && codePoint < 127 ? key[at] : escape);
    if (shown.length + piece.length > MAX_KEY_WIDTH) return `"${shown}"...`;
    shown += piece;
  }
  return `"${shown}"`;
}

/** Among several operands, perl knows an element by its identity, which a missing one lacks. */
function elementNames(name: string, container: unknown, keys: Value[], isAlone: boolean): Names {
  if (!(container instanceof PerlArray || container instanceof PerlHash)) return [];
  if (container.magic && !isAlone) return [];
  const isArray = container instanceof PerlArray;
  return keys.flatMap((written) => {
    const key = (isArray ? toInteger(written) : written) as number;
    if (!container.magic && container.get(key) !== undefined) return [];
    if (!isAlone && !container.exists(key)) return [undefined];
    return isArray ? `$${name}[${key}]` : `$${name}{${quotedKey(toText(key))}}`;
  });
}

/** `$reference->{key}` has no name, but must be counted so that later operands keep theirs. */
function isUndefinedElement({ container, key }: Element): boolean {
  const base = container.kind === 'dereference' ? peek(container.operand, true) : undefined;
  const subscript = peek(key);
  return subscript !== undefined && elementNames('', base, [subscript], false).length > 0;
}

function variableIsUndefined(node: Expression): boolean {
  return isPlainScalar(node) && variableNames(node).length > 0;
}

function subscriptedNames(node: Element | Slice, isAlone: boolean): Names {
  const found = locate(node.container);
  if (!found) return node.kind === 'element' && isUndefinedElement(node) ? [undefined] : [];
  const subscript = node.kind === 'element' ? node.key : node.keys;
  const written = subscript.kind === 'list' ? subscript.items : [subscript];
  // An undefined variable as the key has been taken for "" or 0.
  const keys = written.map((key) => peek(key) ?? (variableIsUndefined(key) ? '' : undefined));
  const isOnly = isAlone && node.kind === 'element';
  const isTied = (found.variable as PerlArray | undefined)?.magic !== undefined;
  if (!keys.includes(undefined) && !(isTied && written[0]?.kind !== 'constant')) {
    return elementNames(found.name, found.variable, keys, isOnly);
  }
  return isOnly ? [`within ${node.container.sigil}${found.name}`] : [];
}

function variableNames(node: Variable): Names {
  const { name = '', variable } = locate(node) ?? {};
  if (variable instanceof Scalar) {
    const isCapture = /^[1-9&`'+]/.test(name);
    const value = isCapture ? variable.get() : variable.value;
    return value === undefined && !variable.byteStore ? [`$${name}`] : [];
  }
  let keys: Value[] = [];
  if (variable instanceof PerlHash)
    keys = variable.shape.keys.filter((key) => variable.exists(key));
  if (variable instanceof PerlArray) keys = [...variable.items.slice(variable.head).keys()];
  const names = elementNames(name, variable, keys, false);
  return keys.length > MAX_SEARCHED ? names.map(() => `within ${node.sigil}${name}`) : names;
}

/** `isAlone` says that no other operand could have been the undefined one. */
export function undefinedNames(node: Expression, isAlone: boolean): Names {
  switch (node.kind) {
    case 'list':
      return node.items.flatMap((item) => undefinedNames(item, isAlone && node.items.length === 1));
    case 'assignment':
    case 'local':
      return undefinedNames(node.target, isAlone);
    case 'builtin':
      if (node.name === 'undef') return [undefined];
      return node.name === 'scalar' || node.name === 'length'
        ? undefinedNames(node.args[0], isAlone)
        : [];
    case 'lexical':
    case 'global':
      return variableNames(node);
    case 'element':
    case 'slice':
      return subscriptedNames(node, isAlone);
    default:
      return [];
  }
}
