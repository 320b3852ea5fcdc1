// The pattern operators: their operands, and calls into builtins/pattern.

import { matchList, test as testItem, testAt } from '../builtins/pattern/match.ts';
import type { Site as OperatorSite, SitePattern as Pattern } from '../builtins/pattern/pattern.ts';
import { prepare as prepareParts, prepareOne, prepareValues } from '../builtins/pattern/prepare.ts';
import { quote } from '../builtins/pattern/regex-value.ts';
import { split as splitValue } from '../builtins/pattern/split.ts';
import { substitute, substituteAll } from '../builtins/pattern/substitute.ts';
import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { describeOperator } from '../runtime/op-names.ts';
import { PatternCodeBlock } from '../runtime/pattern-operators.ts';
import type { Expression, Match, PatternSource, Split, Substitution } from '../syntax/ast.ts';
import type { Transliteration } from '../syntax/ast.ts';
import { type Code, Context } from '../values/code.ts';
import { toInteger } from '../values/convert.ts';
import { Referent, stringOf, type Value } from '../values/value.ts';
import { evalString } from './eval.ts';
import { tuple } from './lists.ts';
import { Op } from './op.ts';
import { patternBlockRun } from './pattern-blocks.ts';
import { tokenTest, byteTest } from './quick-matches.ts';
import {
  Access,
  type Closure,
  constantly,
  type NodeCompilers,
  type Site,
  through,
} from './site.ts';
import { closure, isSpecializing } from './specialize.ts';
import { isOwnScalar } from './variables.ts';

function isExpression(part: PatternSource['parts'][number]): part is Expression {
  return part.kind !== 'patternCode';
}

type Part = Value | PatternCodeBlock;

/** The elements of `@list` with `$"` between them, left apart because they may be qr// objects. */
function interpolatedArray(part: Expression, site: Site): Closure<Value[]> | undefined {
  if (part.kind !== 'builtin' || !isInterpolatedArray(part)) return undefined;
  return closure(
    (readSeparator, read) => (f: Frame) => {
      const separator = readSeparator(f);
      return read(f).flatMap((value, i) => (i === 0 ? [value] : [separator, value]));
    },
    site.scalar(part.args[0]),
    site.list(part.args[1]),
  );
}

function isInterpolatedArray(part: Expression): boolean {
  const separator = part.kind === 'builtin' && part.name === 'join' ? part.args[0] : undefined;
  return separator?.kind === 'global' && separator.glob.name === '"';
}

function interpolatedPattern(source: PatternSource, site: Site): Closure<Pattern> {
  const { parts, scope } = source;
  const patternSite = source.site as OperatorSite;
  const op = new Op('regexp compilation', parts.filter(isExpression));
  if (parts.length === 1 && isExpression(parts[0]) && !isInterpolatedArray(parts[0]) && !scope) {
    return closure(
      (read, patternSite, op) => (f: Frame) => {
        const part = read(f);
        interpreter.op = op;
        return prepareOne(patternSite, part);
      },
      site.scalar(parts[0]),
      patternSite,
      op,
    );
  }
  if (!scope && parts.every((part) => isExpression(part) && !isInterpolatedArray(part))) {
    return closure(
      (gather, patternSite, op) =>
        (f: Frame): Pattern => {
          const values = gather(f);
          interpreter.op = op;
          return prepareValues(patternSite, values);
        },
      tuple<Value>((parts as Expression[]).map((part) => site.scalar(part))),
      patternSite,
      op,
    );
  }
  const isQuoted = patternSite.operator === 'qr';
  const readPart = (part: PatternSource['parts'][number]): Closure<Part | Part[]> => {
    if (isExpression(part)) return interpolatedArray(part, site) ?? site.scalar(part);
    const toBlock = (code: Value): Part =>
      new PatternCodeBlock(part.source, patternBlockRun(code as Code, isQuoted));
    return through(toBlock, site.scalar(part.sub));
  };
  const prepare = (frame: Frame, gathered: (Part | Part[])[]): Pattern => {
    const values = gathered.some(Array.isArray) ? gathered.flat() : (gathered as Part[]);
    interpreter.op = op;
    if (!scope) return prepareParts(patternSite, values);
    return prepareParts(patternSite, values, (source) => {
      const text = stringOf(`sub {${source}\n}`);
      const code = evalString(text, frame, scope, Context.Scalar, { rethrows: true });
      return patternBlockRun(code as Code, true);
    });
  };
  return closure(
    (prepare, gather) => (f: Frame) => prepare(f, gather(f)),
    prepare,
    tuple<Part | Part[]>(parts.map(readPart)),
  );
}

/** What each pattern that is compiled only once came to, whichever closure compiled it. */
const settledPatterns = new WeakMap<PatternSource, Pattern>();

/** The pattern, if it has no variables. It is compiled under the hints of its statement. */
function constantPattern(source: PatternSource, site: Site): Pattern | undefined {
  const { parts } = source;
  const values = parts.flatMap((part) => (part.kind === 'constant' ? [part.value] : []));
  if (
    source.scope ||
    values.length < parts.length ||
    values.some((value) => value instanceof Referent)
  ) {
    return undefined;
  }
  let pattern = settledPatterns.get(source);
  if (!pattern) {
    const { statement } = interpreter;
    interpreter.statement = site.record;
    pattern = prepareParts(source.site as OperatorSite, values);
    interpreter.statement = statement;
    settledPatterns.set(source, pattern);
  }
  return pattern;
}

function patternOf(source: PatternSource, site: Site): Closure<Pattern> {
  const constant = constantPattern(source, site);
  if (constant) return constantly(constant);
  const prepare = interpolatedPattern(source, site);
  if (!source.site.flags.includes('o')) return prepare;
  return (frame) => {
    if (!settledPatterns.has(source)) settledPatterns.set(source, prepare(frame));
    return settledPatterns.get(source) as Pattern;
  };
}

/** The subject is evaluated before the pattern. */
function applyPattern<Subject, T>(
  run: (pattern: Pattern, subject: Subject) => T,
  subject: Closure<Subject>,
  source: PatternSource,
  site: Site,
  op: Op,
): Closure<T> {
  const pattern = constantPattern(source, site);
  if (pattern) {
    return closure(
      (run, read, pattern, op) => (f: Frame) => {
        const subject = read(f);
        interpreter.op = op;
        return run(pattern, subject);
      },
      run,
      subject,
      pattern,
      op,
    );
  }
  return closure(
    (run, read, prepare, op) => (f: Frame) => {
      const subject = read(f);
      const pattern = prepare(f);
      interpreter.op = op;
      return run(pattern, subject);
    },
    run,
    subject,
    patternOf(source, site),
    op,
  );
}

function subjectOf({ target, pattern }: Match, site: Site): ReturnType<Site['lvalue']> {
  const isPlain = (target.kind === 'lexical' || target.kind === 'global') && target.sigil === '$';
  if (isPlain) return site.lvalue(target);
  const keepsPos = pattern.site.flags.includes('g');
  return site.scalarVariable(target, keepsPos ? Access.Argument : Access.Read);
}

function test(node: Match, site: Site): Closure<boolean> {
  site.scope.matches = true;
  const constant = constantPattern(node.pattern, site);
  const op = new Op(describeOperator('m'), [node.target]);
  const glance = constant?.isFindable && isSpecializing() ? constant.regex.glance : undefined;
  if (constant && glance && constant.site.keepsPos && constant.regex.tree.usesPos) {
    return tokenTest(constant, glance, subjectOf(node, site), op);
  }
  if (constant?.verdicts && !constant.usesPos && isSpecializing() && isOwnScalar(node.target))
    return byteTest(constant, constant.verdicts, subjectOf(node, site), op);
  return constant && !constant.usesPos
    ? applyPattern(testItem, site.item(node.target, Access.Read), node.pattern, site, op)
    : applyPattern(testAt, subjectOf(node, site), node.pattern, site, op);
}

/** Whether the node only computes a value from variables: it cannot jump, match or look at `pos`. */
function isFormula(node: Expression): boolean {
  switch (node.kind) {
    case 'constant':
    case 'global':
      return true;
    case 'lexical':
      return node.declare === undefined;
    case 'dereference':
      return isFormula(node.operand);
    case 'element':
      return isFormula(node.container) && isFormula(node.key);
    case 'interpolation':
      return node.parts.every(isFormula);
    case 'list':
      return node.items.every(isFormula);
    case 'binary':
    case 'logical':
      return node.operator !== '~~' && isFormula(node.left) && isFormula(node.right);
    case 'conditional':
      return [node.condition, node.then, node.otherwise].every(isFormula);
    case 'builtin':
      return TEXT_FUNCTIONS.test(node.name) && node.args.every(isFormula);
    default:
      return false;
  }
}

const TEXT_FUNCTIONS =
  /^(?:[lu]c(?:first)?|chr|ord|hex|oct|(?:un)?pack|sprintf|length|substr|join|reverse|quotemeta|defined|exists|int)$/;

/** A replacement without what the operator makes needless: quotes round `$1`, the block of /e. */
function bareReplacement(node: Expression, site: Site): Expression {
  if (node.kind === 'interpolation' && node.parts.length === 1) return node.parts[0];
  if (node.kind !== 'doBlock' || node.block.statements.length !== 1) return node;
  const [only] = node.block.statements;
  const isBare = only.kind === 'expression' && only.record.line === site.record.line;
  return isBare && isFormula(only.expression) ? only.expression : node;
}

function substitution({ target, pattern, replacement }: Substitution, site: Site): Closure<Value> {
  site.scope.matches = true;
  const operatorSite = pattern.site as OperatorSite;
  const bare = bareReplacement(replacement, site);
  operatorSite.showsPos = !isFormula(bare);
  return closure(
    (find, prepare, replacement, op) => (f: Frame) => {
      const subject = find(f);
      const pattern = prepare(f);
      interpreter.op = op;
      return substitute(pattern, subject, replacement, f);
    },
    operatorSite.returnsCopy ? site.scalarVariable(target, Access.Read) : site.lvalue(target),
    patternOf(pattern, site),
    replacement.kind === 'constant' ? replacement.value : site.scalar(bare),
    new Op(describeOperator('s'), [target, bare]),
  );
}

/** Where the count is not wanted. */
function uncountedSubstitution(
  { target, pattern, replacement }: Substitution,
  site: Site,
): Closure<boolean> | undefined {
  const { global, returnsCopy } = pattern.site as OperatorSite;
  const text = replacement.kind === 'constant' ? replacement.value : undefined;
  if (typeof text !== 'string' || text.includes('$') || !global || returnsCopy) return undefined;
  site.scope.matches = true;
  return closure(
    (find, prepare, text, op) => (f: Frame) => {
      const subject = find(f);
      const pattern = prepare(f);
      interpreter.op = op;
      return substituteAll(pattern, subject, text);
    },
    site.lvalue(target),
    patternOf(pattern, site),
    text,
    new Op(describeOperator('s'), [target]),
  );
}

function transliteration({ target, table }: Transliteration, site: Site): Closure<Value> {
  const op = new Op(describeOperator('tr'), [target]);
  if (!table.modifies) {
    return closure(
      (read, table, op) => (f: Frame) => {
        const subject = read(f);
        interpreter.op = op;
        return table.apply(subject, undefined);
      },
      site.scalar(target),
      table,
      op,
    );
  }
  return closure(
    (find, table, op) => (f: Frame) => {
      const variable = find(f);
      interpreter.op = op;
      return table.apply(variable.get(), variable);
    },
    site.lvalue(target),
    table,
    op,
  );
}

function split({ pattern, target, limit }: Split, site: Site): Closure<Value[]> {
  return closure(
    (prepare, read, readLimit, op) => (f: Frame) => {
      const pattern = prepare(f);
      const subject = read(f);
      const limit = readLimit(f);
      interpreter.op = op;
      return splitValue(pattern, subject, toInteger(limit));
    },
    patternOf(pattern, site),
    site.scalar(target),
    limit ? site.scalar(limit) : constantly(0),
    new Op('split', limit ? [limit, target] : [target]),
  );
}

export const patternCompilers: NodeCompilers = {
  match: {
    scalar: test,
    boolean: test,
    list(node, site) {
      site.scope.matches = true;
      const op = new Op(describeOperator('m'), [node.target]);
      return applyPattern(matchList, subjectOf(node, site), node.pattern, site, op);
    },
  },
  substitution: {
    scalar: substitution,
    boolean: uncountedSubstitution,
    void: uncountedSubstitution,
  },
  transliteration: { scalar: transliteration },
  quotedPattern: {
    scalar: (node, site) => through(quote, patternOf(node.pattern, site)),
  },
  split: {
    list: split,
    scalar: (node, site) => through((fields) => fields.length, split(node, site)),
  },
};
