// Reads esbuild's bundle as a list of top-level statements, with the names that each declares and
// uses, and writes them out again.
//
// The names stay `var` and `function`. V8 treats one that nothing assigns to as a constant, while
// a `const` would cost a check for its temporal dead zone at every use.

import { type AnyNode, type Comment, parse, type VariableDeclarator } from 'acorn';
import { fullAncestor, simple } from 'acorn-walk';

export interface Statement {
  /** The source file that it came from. */
  file: string;
  kind: 'function' | 'constant' | 'variable' | 'effect';
  declares: string[];
  /** Every name in it. esbuild renames a local that would hide a top-level name. */
  mentions: Set<string>;
  /** The names that it uses other than after `new`. */
  values: Set<string>;
  /** The names that it calls itself, rather than from a function inside it. */
  calls: Set<string>;
  text: string;
}

function namesIn(target: AnyNode): string[] {
  if (target.type === 'Identifier') return [target.name];
  if (target.type === 'ArrayPattern')
    return target.elements.flatMap((item) => (item ? namesIn(item) : []));
  if (target.type === 'ObjectPattern') return target.properties.flatMap(namesIn);
  if (target.type === 'Property') return namesIn(target.value);
  if (target.type === 'AssignmentPattern') return namesIn(target.left);
  return target.type === 'RestElement' ? namesIn(target.argument) : [];
}

function usesIn(root: AnyNode): Pick<Statement, 'mentions' | 'values' | 'calls'> {
  const [mentions, values, calls] = [new Set<string>(), new Set<string>(), new Set<string>()];
  fullAncestor(root, (node, _, ancestors) => {
    if (node.type !== 'Identifier') return;
    const parent = ancestors.at(-2) as AnyNode;
    const isCallee = 'callee' in parent && parent.callee === node;
    mentions.add(node.name);
    if (!isCallee || parent.type !== 'NewExpression') values.add(node.name);
    if (isCallee && !ancestors.some(({ type }) => type.endsWith('FunctionExpression')))
      calls.add(node.name);
  });
  return { mentions, values, calls };
}

export function readStatements(code: string): Statement[] {
  const comments: Comment[] = [];
  const program = parse(code, { ecmaVersion: 'latest', onComment: comments });
  const fileMarks = comments.filter(({ value }) => /^ (?:lib\/\S+\.ts|<stdin>)$/.test(value));
  const assigned = new Set<string>();
  simple(program, {
    AssignmentExpression: ({ left }) => namesIn(left).forEach((name) => assigned.add(name)),
    UpdateExpression: ({ argument }) => namesIn(argument).forEach((name) => assigned.add(name)),
  });

  const source = ({ start, end }: AnyNode): string => code.slice(start, end);
  const origin = (node: AnyNode): Omit<Statement, 'kind' | 'declares' | 'text'> => ({
    file: fileMarks.findLast(({ start }) => start < node.start)?.value.trim() ?? '',
    ...usesIn(node),
  });
  const declaration = (node: VariableDeclarator): Statement => {
    const declares = namesIn(node.id);
    // An enum reads itself before it has a value.
    const changes = (name: string): boolean =>
      assigned.has(name) || source(node).endsWith(`(${name} || {})`);
    const kind = node.init && !declares.some(changes) ? 'constant' : 'variable';
    return { ...origin(node), kind, declares, text: `var ${source(node)};` };
  };

  return program.body.flatMap((node): Statement[] => {
    if (node.type === 'VariableDeclaration') return node.declarations.map(declaration);
    if (node.type !== 'FunctionDeclaration')
      return [{ ...origin(node), kind: 'effect', declares: [], text: source(node) }];
    return [{ ...origin(node), kind: 'function', declares: [node.id.name], text: source(node) }];
  });
}

export function writeStatements(statements: Statement[]): string {
  return statements.map(({ text }) => `${text}\n`).join('');
}
