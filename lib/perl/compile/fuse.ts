// Joins a tree of closures into one function, out of the source of the builders that made them.
//
// No meaning is written here, and no Perl text is involved: this is plain inlining. A closure of the
// form `(f) => EXPRESSION`, or a run of declarations and then one `return`, is copied into each place
// that calls it. One with a loop or a `try` becomes a function of its own. Builder arguments become
// constants. The source read is esbuild's output, which is regular enough for a tokenizer.

import type { AnyClosure } from './specialize.ts';

/** How a closure was made. An inlined helper has no builder: it is its own source. */
export interface Recipe {
  builder: AnyClosure | undefined;
  args: unknown[];
}

/** The bundle's top-level functions, classes and constants, by name. */
export type BundleScope = Record<string, unknown>;

/** Text to copy, a parameter or local by its index, or a use of one of the builder's arguments. */
type Piece = string | number | { argument: number; operands: Piece[][] | undefined };

interface Template {
  parameters: string[];
  /** How many names the body declares, if it could be made an expression. */
  locals: number | undefined;
  body: Piece[];
  size: number;
  /** The bundle's names that it uses. */
  imports: string[];
}

const TOKEN =
  /"(?:[^"\\]|\\.)*"|[A-Za-z_$][\w$]*|\d[\w.]*|\.\.\.|\?\.(?!\d)|=>|[=!]==?|(?:>>>?|<<|\*\*|&&|\|\||\?\?|[-+*/%&|^<>])=|\+\+|--|>>>?|<<|\*\*|&&|\|\||\?\?|\S/g;
/** V8 will not optimise a very large function, and is slow over a large one. */
const MAX_INLINED_TOKENS = 2500;

function nesting(token: string): number {
  return '([{'.includes(token) ? 1 : ')]}'.includes(token) ? -1 : 0;
}

/** The index of the bracket that closes the one at `open`. */
function closing(tokens: string[], open: number): number {
  let at = open;
  for (let depth = 1; depth > 0;) depth += nesting(tokens[++at]);
  return at;
}

function splitAt(tokens: string[], separator: string): string[][] {
  const parts: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += nesting(token);
    if (depth === 0 && token === separator) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts.filter((part) => part.length > 0);
}

/** Takes `(a, b) =>` off the front, and gives the names. */
function takeParameters(tokens: string[]): string[] {
  return tokens.splice(0, tokens.indexOf('=>') + 1).filter((token) => /^[\w$]/.test(token));
}

/** A block of simple statements as a comma expression, with the names that it declares. */
function asExpression(block: string[]): { locals: string[]; body: string[] } | undefined {
  const locals: string[] = [];
  const body: string[] = [];
  if (block.includes('=>')) return undefined;
  const statements = splitAt(block.slice(1, -1), ';');
  for (const [index, [keyword, ...rest]] of statements.entries()) {
    const isDeclaration = keyword === 'let' || keyword === 'const';
    if (/^(?:if|for|while|do|try|throw|switch)$/.test(keyword)) return undefined;
    if ((keyword === 'return') !== (index === statements.length - 1)) return undefined;
    const declarators = isDeclaration ? splitAt(rest, ',') : [];
    if (declarators.some(([, equals]) => equals !== '=')) return undefined;
    locals.push(...declarators.map(([name]) => name));
    body.push(
      ...(index > 0 ? [','] : []),
      ...(isDeclaration || keyword === 'return' ? rest : [keyword, ...rest]),
    );
  }
  return { locals, body: body.length > 0 ? body : ['void', '0'] };
}

function piecesOf(tokens: string[], captured: string[], names: string[]): Piece[] {
  const pieces: Piece[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    const isProperty = tokens[at - 1] === '.' || tokens[at - 1] === '?.';
    const [name, argument] = isProperty
      ? [-1, -1]
      : [names.indexOf(token), captured.indexOf(token)];
    if (name >= 0) {
      pieces.push(name);
    } else if (argument < 0) {
      const before = typeof pieces.at(-1) === 'string' ? pieces.pop() : ' ';
      pieces.push(`${before as string}${token} `);
    } else if (tokens[at + 1] === '(' || (tokens[at + 1] === '?.' && tokens[at + 2] === '(')) {
      if (tokens[at + 1] === '?.') at++;
      const end = closing(tokens, at + 1);
      const operands = splitAt(tokens.slice(at + 2, end), ',');
      pieces.push({
        argument,
        operands: operands.map((operand) => piecesOf(operand, captured, names)),
      });
      at = end;
    } else {
      pieces.push({ argument, operands: undefined });
    }
  }
  return pieces;
}

const templates = new Map<string, Template>();

function templateOf(made: AnyClosure, { builder }: Recipe, scope: BundleScope): Template {
  const source = String(builder ?? made);
  let template = templates.get(source);
  if (!template) {
    const tokens = [...(source.replace(/\/\*[^]*?\*\/|\/\/.*/g, '').match(TOKEN) ?? [])];
    const captured = builder ? takeParameters(tokens) : [];
    const parameters = takeParameters(tokens);
    const expression = tokens[0] === '{' ? asExpression(tokens) : { locals: [], body: tokens };
    const body = piecesOf(expression?.body ?? tokens, captured, [
      ...parameters,
      ...(expression?.locals ?? []),
    ]);
    const imports = tokens.filter((it, at) => tokens[at - 1] !== '.' && Object.hasOwn(scope, it));
    const locals = expression?.locals.length;
    template = { parameters, locals, body, size: tokens.length, imports };
    templates.set(source, template);
  }
  return template;
}

function literal(value: unknown): string | undefined {
  if (value === undefined) return '(void 0)';
  const isPlain =
    value === null ||
    typeof value === 'boolean' ||
    (typeof value === 'number' && Object.is(value, value | 0));
  return isPlain ? `(${value})` : undefined;
}

/** One function being written. Its temporaries are used as a stack. */
class Output {
  temporaries = 0;
  inUse = 0;
  size = 0;

  temporary(): string {
    this.temporaries = Math.max(this.temporaries, ++this.inUse);
    return `$t${this.inUse - 1}`;
  }
}

class Fusion {
  readonly constants: unknown[] = [];
  readonly definitions: string[] = [];
  readonly imports = new Set<string>();
  private readonly names = new Map<unknown, string>();
  private serial = 0;

  constructor(
    private readonly recipes: Map<AnyClosure, Recipe>,
    private readonly scope: BundleScope,
  ) {}

  /** Source for a builder's argument. */
  nameOf(value: unknown): string {
    let name = literal(value) ?? this.names.get(value);
    if (name !== undefined) return name;
    this.names.set(value, (name = `$k${this.serial++}`));
    const recipe = this.recipes.get(value as AnyClosure);
    const isClosureList = Array.isArray(value) && value.some((item) => this.recipes.has(item));
    let source: string;
    if (recipe) source = this.functionFor(value as AnyClosure, recipe);
    else if (isClosureList) source = `[${value.map((item) => this.nameOf(item)).join(', ')}]`;
    else source = `$constants[${this.constants.push(value) - 1}]`;
    this.definitions.push(`var ${name} = ${source};`);
    return name;
  }

  private functionFor(made: AnyClosure, recipe: Recipe): string {
    const template = templateOf(made, recipe, this.scope);
    const output = new Output();
    const body = this.expand(template, recipe, template.parameters.slice(), output);
    const temporaries = Array.from({ length: output.temporaries }, (_, index) => `$t${index}`);
    const declared = temporaries.length > 0 ? `var ${temporaries.join()};` : '';
    // The brackets tell V8 to compile it now, rather than read it twice.
    return `(function (${template.parameters.join()}) { ${declared} ${template.locals === undefined ? body : `return (${body});`} })`;
  }

  /** The template's body, with `names` for its parameters. */
  private expand(template: Template, recipe: Recipe, names: string[], output: Output): string {
    while (names.length < template.parameters.length) names.push('(void 0)');
    names.length = template.parameters.length;
    for (let i = 0; i < (template.locals ?? 0); i++) names.push(output.temporary());
    output.size += template.size;
    for (const name of template.imports) this.imports.add(name);
    return this.write(template.body, recipe, names, output);
  }

  private write(pieces: Piece[], recipe: Recipe, names: string[], output: Output): string {
    let text = '';
    for (const piece of pieces) {
      if (typeof piece === 'string') text += piece;
      else if (typeof piece === 'number') text += names[piece];
      else if (!piece.operands) text += this.nameOf(recipe.args[piece.argument]);
      else
        text += this.call(
          recipe.args[piece.argument] as AnyClosure | undefined,
          piece.operands,
          recipe,
          names,
          output,
        );
    }
    return text;
  }

  private call(
    callee: AnyClosure | undefined,
    operands: Piece[][],
    caller: Recipe,
    names: string[],
    output: Output,
  ): string {
    if (callee === undefined) return '(void 0)';
    const recipe = this.recipes.get(callee);
    const template = recipe && templateOf(callee, recipe, this.scope);
    const write = (operand: Piece[]): string => this.write(operand, caller, names, output);
    if (
      !recipe ||
      template?.locals === undefined ||
      (output.size > MAX_INLINED_TOKENS && recipe.builder)
    ) {
      return `${this.nameOf(callee)}(${operands.map(write).join()})`;
    }
    const { inUse } = output;
    let bindings = '';
    const bound = operands.map((operand) => {
      const text = write(operand);
      const [only] = operand;
      // Names and constants never change in a closure's body, so they need no copy.
      if (text === ' void 0 ') return '(void 0)';
      if (
        operand.length === 1 &&
        (typeof only === 'number' || (typeof only === 'object' && !only.operands))
      )
        return text;
      const name = output.temporary();
      bindings += `${name} = ${text}, `;
      return name;
    });
    const body = this.expand(template, recipe, bound, output);
    output.inUse = inUse;
    return `(${bindings}${body})`;
  }
}

let fusions = 0;

export function fuse<Run extends AnyClosure>(
  root: Run,
  recipes: Map<AnyClosure, Recipe>,
  scope: BundleScope,
): Run {
  const fusion = new Fusion(recipes, scope);
  const name = fusion.nameOf(root);
  const imports = [...fusion.imports];
  // The number keeps V8 from sharing code, and so feedback, between two that read alike.
  const body = `"use strict"; ${fusion.definitions.join('\n')} return ${name}; // ${++fusions}`;
  // oxlint-disable-next-line no-new-func -- the source is the bundle's own
  const make = new Function('$constants', ...imports, body) as (...values: unknown[]) => Run;
  return make(fusion.constants, ...imports.map((it) => scope[it]));
}
