// Takes apart the source of each closure builder and inlined helper, for lib/perl/compile/fuse.ts.
// Doing it here spares every hot program a parser, which V8 would itself stop to optimise.

import {
  type AnyNode,
  type ArrowFunctionExpression as Arrow,
  type BlockStatement,
  type CallExpression,
  parse,
  tokenizer,
} from 'acorn';
import { full, recursive, simple } from 'acorn-walk';
import type { Piece, Template } from '../lib/perl/compile/template.ts';
import { squeezed } from './squeeze.ts';
import type { Statement } from './top-level.ts';

/** Where the functions that are passed to `inlined` are written. */
const HAS_HELPERS = /^lib\/perl\/(?:compile\/|runtime\/operators\.ts)/;
const JAVASCRIPT_GLOBALS = new Set(['Array', 'Math', 'Number', 'Object', 'String']);
const OPTIONS = { ecmaVersion: 'latest' } as const;
const COMPARISON = /^(?:[<>]=?|instanceof)$/;
/** How esbuild spells them. */
const LITERALS = new Map([
  ['!0', 'true'],
  ['!1', 'false'],
  ['void 0', 'undefined'],
]);

function namesOf(patterns: AnyNode[]): string[] | undefined {
  const names = patterns.flatMap((it) => (it.type === 'Identifier' ? [it.name] : []));
  return names.length === patterns.length ? names : undefined;
}

function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node)
    .flat()
    .filter((child) => typeof child?.type === 'string')
    .sort((a, b) => a.start - b.start);
}

/** Whether the body is a run of declarations and expressions with one `return`, and no function. */
function fitsExpression({ body }: Arrow): boolean {
  let isPlain = true;
  full(body, (node) => {
    const target = 'left' in node && node.type === 'AssignmentExpression' ? node.left : undefined;
    const changed = node.type === 'UpdateExpression' ? node.argument : target;
    if (node.type.endsWith('FunctionExpression') || changed?.type === 'Identifier') isPlain = false;
  });
  if (!isPlain || body.type !== 'BlockStatement') return isPlain;
  const fits = (statement: AnyNode): boolean =>
    statement.type === 'VariableDeclaration'
      ? statement.declarations.every(({ id, init }) => id.type === 'Identifier' && init)
      : statement.type === 'ExpressionStatement';
  return body.body.at(-1)?.type === 'ReturnStatement' && body.body.slice(0, -1).every(fits);
}

class Reader {
  constructor(
    private readonly source: string,
    /** The builder's parameters. */
    private readonly captured: string[],
    /** The closure's parameters, and then its locals. */
    private readonly names: string[],
  ) {}

  /** A block for which `fitsExpression` holds. */
  sequenceOf({ body }: BlockStatement): Piece {
    const steps = body.flatMap((statement): [number | null, Piece][] => {
      if (statement.type === 'ExpressionStatement')
        return [[null, this.read(statement.expression)]];
      if (statement.type !== 'VariableDeclaration') return [];
      return statement.declarations.map(({ id, init }) => {
        const value = this.read(init as AnyNode);
        return [this.names.push(this.textOf(id)) - 1, value];
      });
    });
    const last = body.at(-1);
    const result = last?.type === 'ReturnStatement' ? last.argument : undefined;
    return ['sequence', steps, result ? this.read(result) : ['literal', 'undefined']];
  }

  read(node: AnyNode): Piece {
    const text = this.textOf(node);
    if (LITERALS.has(text) || /^(?:null|\d+|"[a-z]+")$/.test(text))
      return ['literal', LITERALS.get(text) ?? text];
    switch (node.type) {
      case 'Identifier':
        if (this.names.includes(text)) return ['name', this.names.indexOf(text)];
        return this.captured.includes(text) ? ['argument', this.captured.indexOf(text)] : text;
      case 'ChainExpression':
        return this.read(node.expression);
      case 'CallExpression':
        return this.call(node);
      case 'MemberExpression':
        return this.slotIn(node) < 0 ? this.copy(node) : ['variable', this.slotIn(node)];
      case 'AssignmentExpression': {
        const slot = this.slotIn(node.left);
        if (slot < 0) return this.copy(node);
        return [
          'rebinding',
          slot,
          ['text', ['(', this.copy(node.left), '=', this.read(node.right), ')']],
        ];
      }
      case 'SequenceExpression': {
        const pieces = node.expressions.map((it) => this.read(it));
        return ['sequence', pieces.slice(0, -1).map((it) => [null, it]), pieces.at(-1) as Piece];
      }
      case 'ConditionalExpression':
        return [
          'choice',
          this.read(node.test),
          this.read(node.consequent),
          this.read(node.alternate),
        ];
      case 'LogicalExpression':
        return [node.operator, this.read(node.left), this.read(node.right)];
      case 'BinaryExpression': {
        // esbuild writes `==` only where it means the same.
        if (!/^[=!]==?$/.test(node.operator))
          return this.copy(node, COMPARISON.test(node.operator) ? 'boolean' : 'text');
        if (node.operator.length === 2 && this.textOf(node.right) === 'null')
          return this.copy(node);
        return [
          node.operator[0] === '=' ? '===' : '!==',
          this.read(node.left),
          this.read(node.right),
        ];
      }
      case 'UnaryExpression':
        if (node.operator === 'typeof') return ['typeof', this.read(node.argument)];
        return this.copy(node, node.operator === '!' ? 'boolean' : 'text');
      default:
        return this.copy(node);
    }
  }

  private textOf({ start, end }: AnyNode): string {
    return this.source.slice(start, end);
  }

  private isPad(node: AnyNode): boolean {
    return this.textOf(node) === `${this.names[0]}.pad`;
  }

  /** Which argument is the slot in `f.pad[slot]`, or -1. */
  private slotIn(node: AnyNode): number {
    const isVariable = node.type === 'MemberExpression' && node.computed && this.isPad(node.object);
    return isVariable ? this.captured.indexOf(this.textOf(node.property)) : -1;
  }

  private call(node: CallExpression): Piece {
    const callee = this.captured.indexOf(this.textOf(node.callee));
    if (callee >= 0 && node.arguments.every(({ type }) => type !== 'SpreadElement'))
      return ['call', callee, node.arguments.map((it) => this.read(it))];
    const [pad, slot] = node.arguments;
    const index = slot && this.isPad(pad) ? this.captured.indexOf(this.textOf(slot)) : -1;
    return index < 0 ? this.copy(node) : ['rebinding', index, this.copy(node)];
  }

  /** The node's own text, around what its children come to. */
  private copy(node: AnyNode, kind: 'text' | 'boolean' = 'text'): Piece {
    const pieces: Piece[] = [];
    const add = (piece: Piece): void => {
      const last = pieces.at(-1);
      if (Array.isArray(piece) && piece[0] === 'text') piece[1].forEach(add);
      else if (typeof piece !== 'string' || typeof last !== 'string') pieces.push(piece);
      else pieces[pieces.length - 1] = last + piece;
    };
    const isLazy =
      /Statement$|Function/.test(node.type) || /\?\.|[?&|]{2}=/.test(this.textOf(node));
    const needsBrackets = /^(?:Assignment|Binary|Unary|ArrowFunction|Object)Expression$/.test(
      node.type,
    );
    let at = node.start;
    if (node.type === 'Property' && node.shorthand)
      return ['text', [`${this.textOf(node.key)}:`, this.read(node.value)]];
    if (needsBrackets) add('(');
    for (const child of childrenOf(node)) {
      const isKey =
        'computed' in node &&
        !node.computed &&
        child === ('key' in node ? node.key : node.property);
      if (isKey) continue;
      add(this.source.slice(at, child.start));
      const piece = this.read(child);
      add(isLazy && typeof piece !== 'string' ? ['perhaps', piece] : piece);
      at = child.end;
    }
    add(this.source.slice(at, node.end) + (needsBrackets ? ')' : ''));
    return [kind, pieces];
  }
}

/** The names that a function uses and does not declare. */
function freeNames(root: Arrow): string[] {
  const [declared, used] = [new Set<string>(), new Set<string>()];
  full(root, (node, _, type) => {
    if (node.type === 'Identifier') (type === 'VariablePattern' ? declared : used).add(node.name);
  });
  return [...used].filter((name) => !declared.has(name) && !JAVASCRIPT_GLOBALS.has(name));
}

function templateOf(source: string, isBuilder: boolean, shared: Set<string>): Template | undefined {
  const [statement] = parse(source, OPTIONS).body;
  const root = (statement as { expression: AnyNode }).expression as Arrow;
  const made = isBuilder ? root.body : root;
  if (made.type !== 'ArrowFunctionExpression') return undefined;
  const [captured, parameters] = [isBuilder ? namesOf(root.params) : [], namesOf(made.params)];
  const imports = freeNames(root);
  if (!captured || !parameters || !imports.every((name) => shared.has(name))) return undefined;
  const isExpression = fitsExpression(made);
  if (!isExpression && !isBuilder) return undefined;

  const reader = new Reader(source, captured, [...parameters]);
  const isBlock = made.body.type === 'BlockStatement';
  const read =
    isBlock && isExpression
      ? reader.sequenceOf(made.body as BlockStatement)
      : reader.read(made.body);
  const body: Piece = isBlock || isExpression ? read : ['text', ['return(', read, ')']];
  return { parameters, isExpression, body, size: [...tokenizer(source, OPTIONS)].length, imports };
}

/** Each template by its source. `shared` is the top-level names that one may use. */
export function templatesIn(statements: Statement[], shared: Set<string>): Map<string, Template> {
  const templates = new Map<string, Template>();
  for (const { file, text, mentions } of statements) {
    if (!mentions.has('closure') && !HAS_HELPERS.test(file)) continue;
    const add = ({ start, end }: AnyNode, isBuilder: boolean): void => {
      const source = squeezed(text.slice(start, end));
      const template = templateOf(source, isBuilder, shared);
      if (template) templates.set(source, template);
      else if (isBuilder) throw new Error(`${file}: this is no closed builder: ${source}`);
    };
    const program = parse(text, OPTIONS);
    const builders = new Set<AnyNode>();
    simple(program, {
      CallExpression({ callee, arguments: [builder] }) {
        if (callee.type === 'Identifier' && callee.name === 'closure') builders.add(builder);
      },
    });
    recursive(program, undefined, {
      ArrowFunctionExpression(node, state, visit) {
        add(node, builders.has(node));
        if (!builders.has(node)) visit(node.body, state);
      },
    });
  }
  return templates;
}
