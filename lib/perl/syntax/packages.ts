// `package`, `use` and `no`.

import { compiling, recordStatement } from '../runtime/compiling.ts';
import { globIn } from '../runtime/symbols.ts';
import {
  applyPerlVersion,
  newVersionObject,
  parseVersion,
  requirePerlVersion,
} from '../runtime/version.ts';
import { toNumeric } from '../values/convert.ts';
import { Dualvar, type Value, VString } from '../values/value.ts';
import type { Constant, Expression, Statement } from './ast.ts';
import { parseBlock } from './blocks.ts';
import { DOT, isDigit, LEFT_BRACE, LETTER_V } from './characters.ts';
import { compilation, noteLine } from './compilation.ts';
import { reportError, syntaxError } from './diagnostics.ts';
import { parseExpression, startsTerm } from './expressions.ts';
import { ensurePackage } from './globals.ts';
import { readName, startsName } from './identifiers.ts';
import { ahead, input, matchAt, peek } from './input.ts';
import { moduleFile } from './named-operators.ts';
import { constant, methodCall, nameConstant, unwrap } from './nodes.ts';
import { parseNumberLiteral, readVersionString } from './numbers.ts';
import { overridable } from './overrides.ts';
import { addPhaseBlock, runAtCompileTime } from './phases.ts';
import { closeScope, openScope } from './scopes.ts';
import { endStatement, expressionStatement } from './statements.ts';
import { newUnit, parseUnitBody } from './subs.ts';

const VERSION = /v?\d[\d._]*(?=[\s;{}]|$)/y;
const LOOSE_VERSION = /[^\s;{}]+/y;

// prettier-ignore
const VERSION_FAULTS: [RegExp, string][] = [
  [/^v?0\d/, 'no leading zeros'],
  [/^v(?!\d+\.\d+\.\d)(?!\d+(?:\.\d+)?_)/, 'dotted-decimal versions require at least three parts'],
  [/^\./, '0 before decimal required'],
  [/^-/, 'negative version number'],
  [/^v?[\d.]*\d_/, 'no underscores'],
  [/^\d+\.\d+\./, "dotted-decimal versions must begin with 'v'"],
  [/^\d+\.(?!\d)/, 'fractional part required'],
  [/^v.*\.\d{4}/, 'maximum 3 digits between decimals'],
  [/^v[\d.]+\.$/, 'trailing decimal'],
  [/^(?!v?[\d.]+$)/, 'non-numeric data'],
];

/** A version after a module's name or `use`. As a string, it is as it was written. */
function readVersion(): Value {
  const start = input.at;
  if (ahead(0) === LETTER_V) return readVersionString();
  const { value } = parseNumberLiteral() as Constant;
  if (value instanceof VString) return value;
  return new Dualvar(toNumeric(value), input.text.slice(start, input.at).replaceAll('_', ''));
}

function readPackageVersion(): Value {
  peek();
  const written = matchAt(LOOSE_VERSION)?.[0];
  if (written === undefined) return undefined;
  const fault = VERSION_FAULTS.find(([pattern]) => pattern.test(written));
  if (!fault) {
    readVersion();
    return newVersionObject(parseVersion(written));
  }
  reportError(`Invalid version format (${fault[1]})`);
  return syntaxError();
}

export function parsePackage(): Statement | undefined {
  peek();
  const { line } = input;
  const stash = ensurePackage(startsName(input.at) ? readName() : syntaxError());
  const version = readPackageVersion();
  if (version !== undefined) globIn(stash, 'VERSION').scalar.set(version);
  if (peek() !== LEFT_BRACE) {
    endStatement();
    compiling.stash = stash;
    return undefined;
  }
  const record = recordStatement(line);
  const scope = openScope();
  compiling.stash = stash;
  const body = parseBlock();
  closeScope(scope, []);
  return { kind: 'block', record, body };
}

function parseUseVersion(isUse: boolean): void {
  const version = readVersion();
  endStatement();
  let parts: number[] = [];
  runAtCompileTime(() => void (parts = requirePerlVersion(version, !isUse)));
  if (isUse) applyPerlVersion(parts);
}

function parseImport(isUse: boolean): Statement[] {
  const name = startsName(input.at) ? readName() : syntaxError();
  noteLine();
  const steps: Expression[] = [overridable('require', [moduleFile(name)])];
  peek();
  if (matchAt(VERSION) && !matchAt(/[\w.]+\s*(?:,|=>)/y)) {
    steps.push(methodCall(nameConstant(name), 'VERSION', [constant(readVersion())]));
  }
  const args = startsTerm() ? parseExpression() : undefined;
  const inner = args && unwrap(args);
  if (inner?.kind !== 'list' || inner.items.length > 0) {
    steps.push(methodCall(nameConstant(name), isUse ? 'import' : 'unimport', args ? [args] : []));
  }
  peek();
  noteLine();
  endStatement();
  const { statementLine } = compilation;
  return steps.map((step) => expressionStatement(step, recordStatement(statementLine)));
}

export function parseUse(isUse: boolean): void {
  const code = peek();
  if (isDigit(code) || code === DOT || (code === LETTER_V && matchAt(VERSION))) {
    return parseUseVersion(isUse);
  }
  addPhaseBlock(
    'BEGIN',
    parseUnitBody(newUnit('named', true), () => parseImport(isUse)),
  );
}
