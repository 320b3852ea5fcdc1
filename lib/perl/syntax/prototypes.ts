// Prototypes: what they mean for parsing, and what is wrong with a bad one (perlsub).

import { isAscii } from '../values/text.ts';
import { warn } from './diagnostics.ts';
import { isUnicodeSource } from './encoding.ts';

export interface Parameter {
  /** One of `$ _ * & + @`, or `\` with the sigils that it allows in `sigils`. */
  type: string;
  sigils: string;
  bracketed?: boolean;
  optional: boolean;
}

export interface Shape {
  parameters: Parameter[];
  /** How a call without parentheses is read. */
  syntax: 'term' | 'unary' | 'block' | 'list';
  malformed: boolean;
}

const PARAMETER = /\\\[([^\]]+)\]|\\([$@%&*])|([$_*&+@%;])|[^]/g;
const UNARY = /^;*(?:[$_*+]|\\[^[]|\\\[[^\]]*\])$/;

const shapes = new Map<string, Shape>();

function analyse(prototype: string): Shape {
  const parameters: Parameter[] = [];
  let optional = false;
  let malformed = /_[^;@%]/.test(prototype);
  for (const [, group, single, plain] of prototype.matchAll(PARAMETER)) {
    const sigils = group ?? single;
    if (plain === ';') optional = true;
    else if (sigils) parameters.push({ type: '\\', sigils, optional, bracketed: !!group });
    else if (plain === '@' || plain === '%') parameters.push({ type: '@', sigils: '', optional });
    else if (plain) parameters.push({ type: plain, sigils: '', optional });
    else malformed = true;
  }
  let syntax: Shape['syntax'] = UNARY.test(prototype) ? 'unary' : 'list';
  if (prototype === '') syntax = 'term';
  else if (parameters[0]?.type === '&') syntax = 'block';
  return { parameters, syntax, malformed };
}

export function shapeOf(prototype: string): Shape {
  let shape = shapes.get(prototype);
  if (!shape) shapes.set(prototype, (shape = analyse(prototype.replace(/\s+/g, ''))));
  return shape;
}

function shownPrototype(written: string): string {
  if (isAscii(written) && !isUnicodeSource()) return written.replaceAll('\0', '\\0');
  return written.replace(/[^ -~]/gu, (one) => `\\x{${one.codePointAt(0)?.toString(16)}}`);
}

export function lintPrototype(name: string, written: string): void {
  const prototype = written.replace(/[ \t-\r]+/g, '');
  const complain = (problem: string): void =>
    warn('illegalproto', `${problem} for ${name} : ${shownPrototype(written)}`);
  const greedy = /(?<!\\)([@%])./.exec(prototype.replace(/\[[^\]]*\]?/g, '$'));
  if (greedy) complain(`Prototype after '${greedy[1]}'`);
  if (/\[[^\]]*$/.test(prototype)) complain("Missing ']' in prototype");
  if (/[^$@%*;[\]&\\_+]/.test(prototype) || /^[^[]*\]/.test(prototype)) {
    complain('Illegal character in prototype');
  }
  if (/_[^;@%_]/.test(prototype)) complain("Illegal character after '_' in prototype");
}
