// The pattern operators: their operands, and calls into runtime/pattern-operators.ts.

import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { describeOperator } from '../runtime/op-names.ts';
import { type Pattern, PatternCodeBlock, patternOperators } from '../runtime/pattern-operators.ts';
import type { Expression, Match, PatternSource, Split, Substitution } from '../syntax/ast.ts';
import type { Transliteration } from '../syntax/ast.ts';
import { type Code, Context } from '../values/code.ts';
import { toInteger } from '../values/convert.ts';
import { Referent, stringOf, type Value } from '../values/value.ts';
import { evalString } from './eval.ts';
import { tuple } from './lists.ts';
import { patternBlockRun } from './pattern-blocks.ts';
import { Op } from './op.ts';
import {
  Access,
  type Closure,
  constantly,
  type NodeCompilers,
  type Site,
  through,
} from './site.ts';
import { closure } from './specialize.ts';

function isExpression(part: PatternSource['parts'][number]): part is Expression {
  return part.kind !== 'patternCode';
}

type Part = Value | PatternCodeBlock;

/** The elements of `@list` with `$"` between them, left apart because they may be qr// objects. */
function interpolatedArray(part: Expression, site: Site): Closure<Value[]> | undefined {
  if (part.kind !== 'builtin' || part.name !== 'join' || !isListSeparator(part.args[0]))
    return undefined;
  return closure(
    (readSeparator, read) => (f: Frame) => {
      const separator = readSeparator(f);
      return read(f).flatMap((value, i) => (i === 0 ? [value] : [separator, value]));
    },
    site.scalar(part.args[0]),
    site.list(part.args[1]),
  );
}

function isListSeparator(node: Expression | undefined): boolean {
  return node?.kind === 'global' && node.glob.name === '"';
}

function interpolatedPattern(
  { parts, site: patternSite, scope }: PatternSource,
  site: Site,
): Closure<Pattern> {
  const op = new Op('regexp compilation', parts.filter(isExpression));
  if (parts.length === 1 && isExpression(parts[0]) && parts[0].kind !== 'builtin' && !scope) {
    return closure(
      (read, patternSite, op) => (f: Frame) => {
        const part = read(f);
        interpreter.op = op;
        return patternOperators.prepareOne(patternSite, part);
      },
      site.scalar(parts[0]),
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
    if (!scope) return patternOperators.prepare(patternSite, values);
    return patternOperators.prepare(patternSite, values, (source) => {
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
    pattern = patternOperators.prepare(source.site, values);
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
  pattern: Closure<Pattern>,
  op: Op,
): Closure<T> {
  return closure(
    (run, read, prepare, op) => (f: Frame) => {
      const subject = read(f);
      const pattern = prepare(f);
      interpreter.op = op;
      return run(pattern, subject);
    },
    run,
    subject,
    pattern,
    op,
  );
}

function subjectOf({ target, pattern }: Match, site: Site): ReturnType<Site['lvalue']> {
  const keepsPos = pattern.site.flags.includes('g');
  return site.scalarVariable(target, keepsPos ? Access.Argument : Access.Read);
}

function test(node: Match, site: Site): Closure<boolean> {
  site.scope.matches = true;
  const constant = constantPattern(node.pattern, site);
  const op = new Op(describeOperator('m'), [node.target]);
  if (constant && !constant.usesPos) {
    return applyPattern(
      patternOperators.test,
      site.item(node.target, Access.Read),
      constantly(constant),
      op,
    );
  }
  return applyPattern(
    patternOperators.testAt,
    subjectOf(node, site),
    patternOf(node.pattern, site),
    op,
  );
}

/** The replacement `$1` is parsed as the string "$1", but the operator makes it a string anyway. */
function soleOperand(node: Expression): Expression {
  return node.kind === 'interpolation' && node.parts.length === 1 ? node.parts[0] : node;
}

function substitution({ target, pattern, replacement }: Substitution, site: Site): Closure<Value> {
  site.scope.matches = true;
  const find = pattern.site.flags.includes('r')
    ? site.scalarVariable(target, Access.Read)
    : site.lvalue(target);
  const op = new Op(describeOperator('s'), [target, replacement]);
  if (replacement.kind === 'constant') {
    const { value } = replacement;
    return applyPattern(
      (found, subject) => patternOperators.substitute(found, subject, value),
      find,
      patternOf(pattern, site),
      op,
    );
  }
  return closure(
    (find, prepare, replace, op) => (f: Frame) => {
      const subject = find(f);
      const pattern = prepare(f);
      interpreter.op = op;
      return patternOperators.substitute(pattern, subject, () => {
        const value = replace(f);
        interpreter.op = op;
        return value;
      });
    },
    find,
    patternOf(pattern, site),
    site.scalar(soleOperand(replacement)),
    op,
  );
}

/** Where the count is not wanted. */
function uncountedSubstitution(
  { target, pattern, replacement }: Substitution,
  site: Site,
): Closure<boolean> | undefined {
  const { flags } = pattern.site;
  const text = replacement.kind === 'constant' ? replacement.value : undefined;
  if (typeof text !== 'string' || !flags.includes('g') || flags.includes('r')) return undefined;
  site.scope.matches = true;
  return applyPattern(
    (found, subject) => patternOperators.substituteAll(found, subject, text) !== false,
    site.lvalue(target),
    patternOf(pattern, site),
    new Op(describeOperator('s'), [target]),
  );
}

function transliteration({ target, table }: Transliteration, site: Site): Closure<Value> {
  const op = new Op(describeOperator('tr'), [target]);
  if (!table.modifies) {
    return through(
      (value) => ((interpreter.op = op), table.apply(value, undefined)),
      site.scalar(target),
    );
  }
  return through(
    (variable) => ((interpreter.op = op), table.apply(variable.get(), variable)),
    site.lvalue(target),
  );
}

function split({ pattern, target, limit }: Split, site: Site): Closure<Value[]> {
  return closure(
    (prepare, read, readLimit, op) => (f: Frame) => {
      const pattern = prepare(f);
      const subject = read(f);
      const limit = readLimit(f);
      interpreter.op = op;
      return patternOperators.split(pattern, subject, toInteger(limit));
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
      return applyPattern(
        patternOperators.matchList,
        subjectOf(node, site),
        patternOf(node.pattern, site),
        op,
      );
    },
  },
  substitution: {
    scalar: substitution,
    boolean: uncountedSubstitution,
    void: uncountedSubstitution,
  },
  transliteration: { scalar: transliteration },
  quotedPattern: {
    scalar: (node, site) => through(patternOperators.quote, patternOf(node.pattern, site)),
  },
  split: {
    list: split,
    scalar: (node, site) => through((fields) => fields.length, split(node, site)),
  },
};
