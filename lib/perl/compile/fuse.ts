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

interface Template {
  /** The builder's parameters. */
  captured: string[];
  parameters: string[];
  /** The names that the body declares, if it could be made an expression. */
  locals: string[] | undefined;
  body: string[];
}

const TOKEN =
  /"(?:[^"\\]|\\.)*"|[A-Za-z_$][\w$]*|\d[\w.]*|\.\.\.|\?\.(?!\d)|=>|[^\w\s"$()[\]{},;.]+|\S/g;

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
  return { locals, body };
}

const templates = new Map<string, Template>();

function templateOf(made: AnyClosure, { builder }: Recipe): Template {
  const source = String(builder ?? made);
  let template = templates.get(source);
  if (!template) {
    const tokens = [...(source.replace(/\/\*[^]*?\*\/|\/\/.*/g, '').match(TOKEN) ?? [])];
    const captured = builder ? takeParameters(tokens) : [];
    const parameters = takeParameters(tokens);
    const expression = tokens[0] === '{' ? asExpression(tokens) : { locals: [], body: tokens };
    template = {
      captured,
      parameters,
      locals: expression?.locals,
      body: expression?.body ?? tokens,
    };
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

/** One function being written. */
interface Output {
  temporaries: string[];
  tokens: number;
}

class Fusion {
  readonly constants: unknown[] = [];
  readonly definitions: string[] = [];
  private readonly names = new Map<unknown, string>();
  private serial = 0;

  constructor(private readonly recipes: Map<AnyClosure, Recipe>) {}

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
    this.definitions.push(`const ${name} = ${source};`);
    return name;
  }

  private functionFor(made: AnyClosure, recipe: Recipe): string {
    const template = templateOf(made, recipe);
    const output: Output = { temporaries: [], tokens: 0 };
    const body = this.expand(template, recipe, template.parameters, output);
    const declared = output.temporaries.length > 0 ? `var ${output.temporaries.join(', ')};` : '';
    return `(${template.parameters.join(', ')}) => { ${declared} ${template.locals ? `return (${body});` : body} }`;
  }

  private temporary(output: Output): string {
    const name = `$t${this.serial++}`;
    output.temporaries.push(name);
    return name;
  }

  /** The template's body, with `operands` as the names of its parameters. */
  private expand(template: Template, recipe: Recipe, operands: string[], output: Output): string {
    const renamed = new Map(
      template.parameters.map((name, index) => [name, operands[index] ?? '(void 0)']),
    );
    for (const local of template.locals ?? []) renamed.set(local, this.temporary(output));
    output.tokens += template.body.length;
    const write = (tokens: string[]): string => {
      let text = '';
      for (let at = 0; at < tokens.length; at++) {
        const token = tokens[at];
        const isProperty = tokens[at - 1] === '.' || tokens[at - 1] === '?.';
        const argument = isProperty ? -1 : template.captured.indexOf(token);
        if (argument < 0) {
          text += ` ${(isProperty ? undefined : renamed.get(token)) ?? token}`;
        } else if (tokens[at + 1] !== '(') {
          text += ` ${this.nameOf(recipe.args[argument])}`;
        } else {
          const end = closing(tokens, at + 1);
          text += ` ${this.call(recipe.args[argument] as AnyClosure, splitAt(tokens.slice(at + 2, end), ',').map(write), output)}`;
          at = end;
        }
      }
      return text;
    };
    return write(template.body);
  }

  private call(callee: AnyClosure, operands: string[], output: Output): string {
    const recipe = this.recipes.get(callee);
    const template = recipe && templateOf(callee, recipe);
    if (!recipe || !template?.locals || output.tokens > MAX_INLINED_TOKENS) {
      return `${this.nameOf(callee)}(${operands.join(',')})`;
    }
    let bindings = '';
    // Names and constants never change in a closure's body, so they need no copy.
    const names = operands.map((operand) => {
      if (/^ (?:[\w$]+|void 0)$/.test(operand))
        return `(${operand})`.replace(/^\( ([\w$]+)\)$/, '$1');
      const name = this.temporary(output);
      bindings += `${name} =${operand}, `;
      return name;
    });
    return `(${bindings}${this.expand(template, recipe, names, output)})`;
  }
}

let fusions = 0;

export function fuse<Run extends AnyClosure>(
  root: Run,
  recipes: Map<AnyClosure, Recipe>,
  evaluate: (source: string) => unknown,
): Run {
  const fusion = new Fusion(recipes);
  const name = fusion.nameOf(root);
  // The number keeps V8 from sharing code, and so feedback, between two that read alike.
  const source = `(($constants) => { ${fusion.definitions.join('\n')} return ${name}; }) // ${++fusions}`;
  return (evaluate(source) as (constants: unknown[]) => Run)(fusion.constants);
}
