// Sub signatures (perlsub, "Signatures").

import { recordStatement } from '../runtime/compiling.ts';
import type { Lexical, SignatureStatement } from './ast.ts';
import { AT, COMMA, DOLLAR, EQUALS, HASH, PERCENT, RIGHT_PAREN } from './characters.ts';
import { declareVariable } from './declarations.ts';
import { expect, reportError, reportErrorUpTo, syntaxError } from './diagnostics.ts';
import { acceptComma, parseItem, startsTerm } from './expressions.ts';
import { readWord, startsWord } from './identifiers.ts';
import { ahead, forgetPeek, input, matchAt, nextTokenAt, peek } from './input.ts';
import { introduceNames } from './scopes.ts';

const REST_OF_PARAMETER = /[^$@%)]*/y;

/** Perl skips what it takes to be the rest of the parameter, and quotes all that. */
function refuseParameter(message: string, from: number, quotesAll = false): never {
  const end = from + (matchAt(REST_OF_PARAMETER, from)?.[0].length ?? 0);
  reportErrorUpTo(message, quotesAll ? end : from);
  input.at = end;
  return syntaxError(end);
}

function parseParameterName(sigil: Lexical['sigil']): Lexical | undefined {
  input.at++;
  if (matchAt(/[$:@%&*\\;{}]/y)) {
    refuseParameter('Illegal character following sigil in a subroutine signature', input.at);
  }
  if (ahead(0) === HASH) {
    refuseParameter(
      "'#' not allowed immediately following a sigil in a subroutine signature",
      input.at,
    );
  }
  let variable: Lexical | undefined;
  if (startsWord(nextTokenAt(input.at))) {
    const { previousStart, tokenStart } = input;
    peek();
    Object.assign(input, { previousStart, tokenStart });
    forgetPeek();
    const name = readWord();
    if (name === '_') reportError(`Can't use global ${sigil}_ in subroutine signature`);
    else variable = declareVariable('my', sigil, name) as Lexical;
  }
  const next = nextTokenAt(input.at);
  if (!matchAt(/[,)]|=(?![=~>])|$/y, next)) {
    refuseParameter('Illegal operator following parameter in a subroutine signature', next, true);
  }
  return variable;
}

function parseParameter(signature: SignatureStatement, code: number): void {
  const sigil = code === DOLLAR ? '$' : code === AT ? '@' : '%';
  const variable = parseParameterName(sigil);
  const optional = peek() === EQUALS;
  if (optional) input.at++;
  const fallback = optional && startsTerm() ? parseItem() : undefined;
  peek();
  if (sigil !== '$') {
    if (signature.slurpy) reportError('Multiple slurpy parameters not allowed');
    if (optional) reportError('A slurpy parameter may not have a default value');
    signature.slurpy = { sigil, variable };
    return;
  }
  if (signature.slurpy) reportError('Slurpy parameter not last');
  if (optional && variable && !fallback) reportError('Optional parameter lacks default expression');
  if (!optional && signature.parameters.some((earlier) => earlier.optional)) {
    reportError('Mandatory parameter follows optional parameter');
  }
  signature.parameters.push({ variable, optional, fallback });
}

/** Reads from the opening parenthesis, in the scope of the sub's body. */
export function parseSignature(): SignatureStatement {
  const record = recordStatement(input.line);
  const signature: SignatureStatement = { kind: 'signature', record, parameters: [] };
  input.at++;
  for (let code = peek(); code !== RIGHT_PAREN; code = peek()) {
    if (code === COMMA) syntaxError();
    if (code !== DOLLAR && code !== AT && code !== PERCENT) {
      refuseParameter("A signature parameter must start with '$', '@' or '%'", input.at + 1);
    }
    parseParameter(signature, code);
    introduceNames();
    if (!acceptComma()) break;
    while (acceptComma());
  }
  expect(RIGHT_PAREN);
  return signature;
}
