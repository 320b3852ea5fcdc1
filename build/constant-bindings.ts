// Makes the bundle's top-level names `const` wherever nothing assigns to them.
//
// esbuild writes them all as `var` or `function`, and the bundle's `eval` makes V8 assume that any
// of those may change. Optimised code would then load and check each class and helper at every use.

import { type AnyNode, parse, type Pattern, type VariableDeclaration } from 'acorn';
import { simple } from 'acorn-walk';

function namesIn(target: AnyNode | Pattern): string[] {
  if (target.type === 'Identifier') return [target.name];
  if (target.type === 'ArrayPattern')
    return target.elements.flatMap((item) => (item ? namesIn(item) : []));
  if (target.type === 'ObjectPattern') return target.properties.flatMap(namesIn);
  if (target.type === 'Property') return namesIn(target.value);
  if (target.type === 'AssignmentPattern') return namesIn(target.left);
  return target.type === 'RestElement' ? namesIn(target.argument) : [];
}

export function withConstantBindings(code: string): string {
  const program = parse(code, { ecmaVersion: 'latest' });
  const assigned = new Set<string>();
  simple(program, {
    AssignmentExpression: ({ left }) => namesIn(left).forEach((name) => assigned.add(name)),
    UpdateExpression: ({ argument }) => namesIn(argument).forEach((name) => assigned.add(name)),
  });
  const text = ({ start, end }: AnyNode): string => code.slice(start, end);
  const declare = ({ declarations }: VariableDeclaration): string[] =>
    declarations.map((declaration) => {
      // An enum reads itself before it has a value.
      const changes = (name: string): boolean =>
        assigned.has(name) || text(declaration).endsWith(`(${name} || {})`);
      const isConstant = declaration.init && !namesIn(declaration.id).some(changes);
      return `${isConstant ? 'const' : 'var'} ${text(declaration)};`;
    });

  // Functions go first, since a declaration would have been hoisted.
  const functions: string[] = [];
  const statements: string[] = [];
  for (const node of program.body) {
    if (node.type === 'FunctionDeclaration') {
      const anonymous = text(node).replace(node.id.name + '(', '(');
      functions.push(`const ${node.id.name} = ${anonymous};`);
    } else {
      statements.push(...(node.type === 'VariableDeclaration' ? declare(node) : [text(node)]));
    }
  }
  return [...functions, ...statements, ''].join('\n');
}
