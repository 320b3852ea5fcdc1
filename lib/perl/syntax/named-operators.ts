// The keywords that begin a term and have a syntax of their own.

import { compiling, liveHintPairs } from '../runtime/compiling.ts';
import { retainAll } from '../values/counting.ts';
import { stringOf, Utf8String } from '../values/value.ts';
import type { Expression } from './ast.ts';
import { acceptBareword } from './barewords.ts';
import { parseBlock } from './blocks.ts';
import { checkedBuiltin, parseBuiltinArguments, parseUnaryArguments } from './builtin-arguments.ts';
import { LEFT_BRACE, LEFT_PAREN, LESS, QUOTE, RIGHT_PAREN } from './characters.ts';
import { parseDeclaration, parseLocal } from './declarations.ts';
import { readDelimited, skipToDelimiter } from './delimited.ts';
import { describe } from './descriptions.ts';
import { compilation } from './compilation.ts';
import { fail, queueError, reportError, syntaxError } from './diagnostics.ts';
import {
  parseArguments,
  parseItem,
  parseNot,
  parseOptionalItems,
  startsTerm,
} from './expressions.ts';
import { ensurePackage, topic } from './globals.ts';
import { noteGoto } from './goto-entrances.ts';
import { parseWithObject } from './handles.ts';
import {
  endOfName,
  fatCommaFollows,
  isWordHere,
  readName,
  startsName,
  startsWord,
} from './identifiers.ts';
import { ahead, codeAt, input, matchAt, nextTokenAt, peek } from './input.ts';
import type { Keyword } from './keywords.ts';
import { legacyDefined, parseLegacyDo } from './legacy.ts';
import { parseMapOrGrep, parseSort, parseSplit } from './list-operators.ts';
import { checkLvalue } from './lvalues.ts';
import {
  barewordOf,
  builtin,
  constant,
  nameConstant,
  nameValue,
  sequence,
  sigilOf,
  uncalled,
  unwrap,
} from './nodes.ts';
import { readVersionString } from './numbers.ts';
import { overridable } from './overrides.ts';
import { parseMatch, parseQuotedPattern, parseSubstitution } from './patterns.ts';
import { currentPackage } from './pragmas.ts';
import { doubleQuoted, parseCommand, parseWords, singleQuoted } from './quotes.ts';
import { scopeForEval } from './scopes.ts';
import { lintParenthesisAfterSpace } from './spelling-lints.ts';
import { parseAnonymousSub } from './subs.ts';
import { parseListSlice } from './subscripts.ts';
import { parseTransliteration } from './transliteration.ts';
import { isKeywordHere } from './words.ts';

/** `start` is where the word began, and `core` tells that it was written `CORE::word`. */
type TermParser = (name: string, start: number, core: boolean) => Expression;

function quoteLike(parse: (start: number) => Expression): TermParser {
  return (_name, start) => {
    skipToDelimiter();
    return parse(start);
  };
}

function parseOneArgument(name: string, description = name): Expression | undefined {
  const args = parseUnaryArguments(name);
  if (args.length > 1) reportError(`Too many arguments for ${description}`);
  return args[0];
}

/** An empty `()` after a word that takes nothing. */
function skipEmptyParentheses(): void {
  if (peek() !== LEFT_PAREN) return;
  input.at++;
  if (peek() !== RIGHT_PAREN) syntaxError();
  input.at++;
}

function parseCompileTimeConstant(name: string): Expression {
  const { line } = input;
  skipEmptyParentheses();
  if (name === '__LINE__') return constant(String(line));
  if (name === '__FILE__') return constant(stringOf(compiling.file));
  return nameConstant(currentPackage().displayName);
}

function parseDefined(): Expression {
  const operand = uncalled(unwrap(parseOneArgument('defined', 'defined operator') ?? topic()));
  const sigil = sigilOf(operand);
  if (sigil !== '@' && sigil !== '%') return builtin('defined', [operand]);
  const what = sigil === '@' ? '@array' : '%hash';
  return (
    legacyDefined(operand) ??
    fail(`Can't use 'defined(${what})' (Maybe you should just omit the defined()?)`)
  );
}

function parseUndef(): Expression {
  const given = parseOneArgument('undef', 'undef operator');
  if (!given) return builtin('undef', []);
  const operand = uncalled(unwrap(given));
  if (sigilOf(operand) !== '&') checkLvalue(operand, 'undef operator', false);
  return builtin('undef', [operand]);
}

function parseRequiredArgument(name: string): Expression {
  const operand = parseOneArgument(name);
  if (!operand) reportError(`Not enough arguments for ${name}`);
  return unwrap(operand ?? { kind: 'element', container: topic(), key: topic() });
}

function parseDelete(): Expression {
  const operand = parseRequiredArgument('delete');
  const target = operand.kind === 'local' ? unwrap(operand.target) : operand;
  if (target.kind !== 'element' && target.kind !== 'slice') {
    fail('delete argument is not a HASH or ARRAY element or slice');
  }
  if (target !== operand && target.kind === 'slice' && target.pairs) {
    fail(`delete argument is ${describe(target)}, use ${describe({ ...target, pairs: false })}`);
  }
  return builtin('delete', [operand]);
}

function parseExists(): Expression {
  const operand = uncalled(parseRequiredArgument('exists'));
  if (operand.kind === 'call') fail('exists argument is not a subroutine name');
  if (operand.kind !== 'element' && sigilOf(operand) !== '&') {
    fail('exists argument is not a HASH or ARRAY element or a subroutine');
  }
  return builtin('exists', [operand]);
}

function parseChomp(name: string): Expression {
  const args = parseUnaryArguments(name);
  for (const argument of args) checkLvalue(argument, name, false);
  return builtin(name, args.length > 0 ? args : [topic()]);
}

function parseDo(_name: string, start: number, core: boolean): Expression {
  if (peek() === LEFT_BRACE) return { kind: 'doBlock', block: parseBlock() };
  const subCall = parseLegacyDo();
  if (subCall) return subCall;
  if (startsWord(input.at) && !isKeywordHere() && matchAt(/(?!CORE\b)[\w:]+\s*\(/y)) {
    readName();
    peek();
    input.previousStart = start;
    syntaxError();
  }
  const args = [parseOneArgument('do', 'do "file"') ?? syntaxError()];
  return core ? builtin('do', args) : overridable('do', args);
}

function parseEval(name: string): Expression {
  if (name === 'eval' && peek() === LEFT_BRACE) return { kind: 'evalBlock', block: parseBlock() };
  const source = parseOneArgument(name, 'eval "string"') ?? topic();
  const hintPairs = compiling.hintHash && retainAll(liveHintPairs());
  const bytes = name === 'evalbytes';
  return { kind: 'evalString', source, scope: scopeForEval(), bytes, hintPairs };
}

/** Whether a name stands alone here, as a label or a module does, and begins no expression. */
function isLoneName(): boolean {
  if (!startsTerm() || !startsName(input.at) || ahead(0) === QUOTE) return false;
  const end = endOfName(input.at, true);
  const next = nextTokenAt(end);
  if (codeAt(next) === LEFT_PAREN || input.text.startsWith('->', next)) return false;
  return (!isKeywordHere() || isWordHere('x')) && !fatCommaFollows(end);
}

/** The file that `require` loads for a module's name. */
export function moduleFile(name: string): Expression {
  if (name.startsWith('::')) {
    fail(`Bareword in require must not start with a double-colon: "${name}"`);
  }
  const value = nameValue(`${name.replaceAll('::', '/')}.pm`);
  return { kind: 'constant', value, bareword: true, inlined: false };
}

function parseRequire(_name: string, _start: number, core: boolean): Expression {
  let operand: Expression;
  peek();
  if (matchAt(/v\d[\d_]*(?![\w:'])/y)) {
    operand = constant(readVersionString());
  } else if (ahead(0) === LESS) {
    queueError('<> at require-statement should be quotes');
    operand = parseItem();
  } else if (isLoneName()) {
    const name = readName();
    operand = moduleFile(name);
    ensurePackage(name);
  } else {
    operand = parseOneArgument('require') ?? topic();
    const name = barewordOf(unwrap(acceptBareword(operand)));
    if (name !== undefined) operand = moduleFile(name);
  }
  return core ? builtin('require', [operand]) : overridable('require', [operand]);
}

function parseLabel(): string | Expression | undefined {
  if (isLoneName()) return readName();
  if (!startsTerm()) return undefined;
  const operand = unwrap(acceptBareword(parseItem()));
  if (operand.kind === 'list' && operand.items.length === 0) return undefined;
  if (operand.kind !== 'constant') return uncalled(operand);
  if (operand.value instanceof Utf8String) return operand.value.text;
  return typeof operand.value === 'string' && operand.value !== '' ? operand.value : operand;
}

function parseLoopControl(verb: string): Expression {
  return { kind: 'loopControl', verb: verb as 'next' | 'last' | 'redo', label: parseLabel() };
}

function parseGoto(): Expression {
  const target = parseLabel() ?? constant('');
  if (typeof target === 'string') noteGoto(target);
  compilation.unit.exits++;
  return { kind: 'goto', target };
}

function parseReturn(): Expression {
  const items = parseOptionalItems();
  compilation.unit.exits++;
  return { kind: 'return', value: items.length > 0 ? sequence(items) : undefined };
}

function parseDump(_name: string, _start: number, core: boolean): Expression {
  if (!core) fail('dump() must be written as CORE::dump() as of Perl 5.30');
  parseLabel();
  return builtin('dump', []);
}

function parseEof(): Expression {
  const hasParentheses = peek() === LEFT_PAREN;
  const args = parseUnaryArguments('eof');
  if (hasParentheses && args.length === 0) return builtin('eof()', []);
  return checkedBuiltin('eof', ';*', args);
}

function parseSelect(): Expression {
  const args = parseArguments();
  if (args.length > 1 && args.length !== 4) {
    reportError(`${args.length < 4 ? 'Not enough' : 'Too many'} arguments for select system call`);
  }
  return checkedBuiltin('select', '@', args);
}

function parseScalar(): Expression {
  const args = parseUnaryArguments('scalar');
  return checkedBuiltin('scalar', '$', args.length > 1 ? [sequence(args)] : args);
}

function parseGlobOperator(_name: string, _start: number, core: boolean): Expression {
  const args = parseArguments();
  if (args.length === 0) args.push(topic());
  return core || args.length > 1 ? checkedBuiltin('glob', '_;', args) : overridable('glob', args);
}

function parsePrint(name: string): Expression {
  if (name !== 'say') lintParenthesisAfterSpace(name);
  return parseWithObject(name);
}

function parseBreak(name: string): Expression {
  skipEmptyParentheses();
  return builtin(name, []);
}

let parsers: Map<string, TermParser> | undefined;

function termParsers(): Record<string, TermParser> {
  return {
    __FILE__: parseCompileTimeConstant,
    __LINE__: parseCompileTimeConstant,
    __PACKAGE__: parseCompileTimeConstant,
    break: parseBreak,
    chomp: parseChomp,
    chop: parseChomp,
    continue: parseBreak,
    defined: parseDefined,
    delete: parseDelete,
    do: parseDo,
    dump: parseDump,
    eof: parseEof,
    eval: parseEval,
    evalbytes: parseEval,
    exec: parseWithObject,
    exists: parseExists,
    glob: parseGlobOperator,
    goto: parseGoto,
    grep: () => parseMapOrGrep('grep'),
    last: parseLoopControl,
    local: (_name, start) => parseLocal(start),
    m: quoteLike(parseMatch),
    map: () => parseMapOrGrep('map'),
    my: () => parseDeclaration('my'),
    next: parseLoopControl,
    not: parseNot,
    our: () => parseDeclaration('our'),
    print: parsePrint,
    printf: parsePrint,
    q: quoteLike(() => singleQuoted(readDelimited(false))),
    qq: quoteLike(() => doubleQuoted(readDelimited(false))),
    qr: quoteLike(parseQuotedPattern),
    qw: quoteLike(() => parseListSlice(parseWords())),
    qx: quoteLike(parseCommand),
    redo: parseLoopControl,
    require: parseRequire,
    return: parseReturn,
    s: quoteLike(parseSubstitution),
    say: parsePrint,
    scalar: parseScalar,
    select: parseSelect,
    sort: () => (lintParenthesisAfterSpace('sort'), parseSort()),
    split: parseSplit,
    state: () => parseDeclaration('state'),
    sub: parseAnonymousSub,
    system: parseWithObject,
    tr: quoteLike(parseTransliteration),
    undef: parseUndef,
    y: quoteLike(parseTransliteration),
  };
}

/** What follows a keyword, which has been consumed. */
export function parseKeyword(keyword: Keyword, start: number, core: boolean): Expression {
  const { name, prototype } = keyword;
  parsers ??= new Map(Object.entries(termParsers()));
  const parser = parsers.get(name);
  if (parser) return parser(name, start, core);
  if (prototype !== undefined) {
    return checkedBuiltin(name, prototype, parseBuiltinArguments(name, prototype));
  }
  input.at = start;
  if (name === 'use' || name === 'no') reportError(`"${name}" not allowed in expression`);
  return syntaxError();
}
