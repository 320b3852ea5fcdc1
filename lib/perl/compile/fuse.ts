// Joins a tree of closures into one function, out of the source of the builders that made them.
//
// No meaning is written here, and no Perl text is involved: this is plain inlining. A closure of the
// form `(f) => EXPRESSION`, or a run of declarations and then one `return`, is copied into each place
// that calls it. One with a loop or a `try` becomes a function of its own. Builder arguments become
// constants, and what they decide is decided here, since V8 is slow over all that it has to read.

import type { AnyClosure } from './specialize.ts';
import { type Bundle, type Piece, type Template, templateOf } from './template.ts';

/** How a closure was made. An inlined helper has no builder: it is its own source. */
export interface Recipe {
  builder: AnyClosure | undefined;
  args: unknown[];
  /** Null until it is looked up. */
  template: Template | undefined | null;
}

/** V8 will not optimise a very large function, and is slow over a large one. */
const MAX_INLINED_TOKENS = 2500;
/** What is smaller than this is not worth a function of its own. */
const FEW_TOKENS = 150;

/** An expression that has been written, and what is known of its value. */
class Source {
  constructor(
    readonly text: string,
    /** A name or a literal with the same value. If that is this one, it has no effects. */
    public atom: Source | undefined,
    public isBoolean: boolean,
    public isConstant = false,
    public value: unknown = undefined,
  ) {}
}

function unknown(text: string, isBoolean = false): Source {
  return new Source(text, undefined, isBoolean);
}

function named(text: string, isBoolean = false): Source {
  const source = unknown(text, isBoolean);
  return (source.atom = source);
}

function constant(text: string, value: unknown): Source {
  const source = new Source(text, undefined, typeof value === 'boolean', true, value);
  return (source.atom = source);
}

const UNDEFINED = constant('undefined', undefined);
const TRUE = constant('true', true);
const FALSE = constant('false', false);

const literals = new Map([UNDEFINED, TRUE, FALSE].map((source) => [source.text, source]));

function literal(text: string): Source {
  let source = literals.get(text);
  if (source === undefined) {
    const value: unknown = JSON.parse(text);
    source = constant(typeof value === 'number' ? `(${text})` : text, value);
    literals.set(text, source);
  }
  return source;
}

/** `last`, once `effects` are over. Those end with a comma. */
function after(effects: string, last: Source): Source {
  return effects === '' ? last : new Source(`(${effects}${last.text})`, last.atom, last.isBoolean);
}

function effectsOf(source: Source): string {
  return source.atom === source ? '' : `${source.text},`;
}

function constantIn({ atom }: Source): Source | undefined {
  return atom !== undefined && atom.isConstant ? atom : undefined;
}

/** One function being written. */
class Output {
  size = 0;
  /** Its temporaries are used as a stack. */
  inUse = 0;
  readonly declared = new Set<string>();
  /** The pad slots whose variable is certain by now to be in a local. */
  readonly slotsAtHand: number[] = [];

  declare(name: string): string {
    this.declared.add(name);
    return name;
  }
}

/** One use of a template. */
class Expansion {
  constructor(
    private readonly fusion: Fusion,
    private readonly output: Output,
    private readonly args: unknown[],
    private readonly names: Source[],
  ) {}

  write(piece: Piece): Source {
    if (typeof piece === 'string') return unknown(piece);
    switch (piece[0]) {
      case 'name':
        return this.names[piece[1]] ?? UNDEFINED;
      case 'text':
      case 'boolean':
        return unknown(this.join(piece[1]), piece[0] === 'boolean');
      case 'literal':
        return literal(piece[1]);
      case 'argument':
        return this.fusion.sourceOf(this.args[piece[1]]);
      case 'call':
        return this.call(this.args[piece[1]] as AnyClosure | undefined, piece[2]);
      case 'sequence':
        return this.sequence(piece[1], piece[2]);
      case 'choice':
        return this.choice(this.write(piece[1]), piece[2], piece[3]);
      case '===':
      case '!==':
        return equality(this.write(piece[1]), piece[0], this.write(piece[2]));
      case 'typeof':
        return typeOf(this.write(piece[1]));
      case 'variable':
        return this.variable(this.args[piece[1]] as number);
      case 'rebinding':
        return this.rebinding(this.args[piece[1]] as number, this.write(piece[2]));
      case 'perhaps':
        return this.perhaps(piece[1]);
      default:
        return this.logical(this.write(piece[1]), piece[0], piece[2]);
    }
  }

  private join(pieces: Piece[]): string {
    let text = '';
    for (let i = 0; i < pieces.length; i++) {
      const piece = pieces[i];
      text += typeof piece === 'string' ? piece : this.write(piece).text;
    }
    return text;
  }

  private perhaps(piece: Piece): Source {
    const { slotsAtHand } = this.output;
    const certain = slotsAtHand.length;
    const source = this.write(piece);
    while (slotsAtHand.length > certain) slotsAtHand.pop();
    return source;
  }

  /** V8 would fetch and check a variable again after every call. */
  private variable(slot: number): Source {
    const { output, names } = this;
    if (!this.fusion.keepsVariables) return unknown(`${names[0].text}.pad[${slot}]`);
    const local = named(output.declare(`$v${slot}`));
    if (output.slotsAtHand.includes(slot)) return local;
    output.slotsAtHand.push(slot);
    return new Source(`(${local.text}=${names[0].text}.pad[${slot}])`, local, false);
  }

  private rebinding(slot: number, source: Source): Source {
    const { slotsAtHand } = this.output;
    if (slotsAtHand.includes(slot)) slotsAtHand[slotsAtHand.indexOf(slot)] = -1;
    return source;
  }

  private choice(test: Source, ifTrue: Piece, ifFalse: Piece): Source {
    const known = constantIn(test);
    if (known !== undefined)
      return after(effectsOf(test), this.write(known.value ? ifTrue : ifFalse));
    const yes = this.perhaps(ifTrue);
    const no = this.perhaps(ifFalse);
    const atom = yes.atom === no.atom ? constantIn(yes) : undefined;
    return new Source(`(${test.text}?${yes.text}:${no.text})`, atom, yes.isBoolean && no.isBoolean);
  }

  private logical(left: Source, operator: '&&' | '||' | '??', next: Piece): Source {
    const known = constantIn(left);
    if (known !== undefined) {
      const { value } = known;
      const goesOn =
        operator === '??' ? value === undefined || value === null : !value === (operator === '||');
      return goesOn ? after(effectsOf(left), this.write(next)) : left;
    }
    // On the right, a boolean on the left can have only one value.
    const passed = operator === '&&' ? TRUE : FALSE;
    const at = left.isBoolean && operator !== '??' ? this.names.indexOf(left) : -1;
    if (at >= 0) this.names[at] = passed;
    const right = this.perhaps(next);
    if (at >= 0) this.names[at] = left;
    if (left.isBoolean && right === passed) return left;
    return unknown(`(${left.text}${operator}${right.text})`, left.isBoolean && right.isBoolean);
  }

  /** Gives what evaluates the source, and leaves a name for its value in `names[index]`. */
  private bind(names: Source[], index: number, source: Source): string {
    if (source.atom !== undefined) {
      names[index] = source.atom;
      return effectsOf(source);
    }
    const { output } = this;
    const { text } = (names[index] = named(
      output.declare(`$t${output.inUse++}`),
      source.isBoolean,
    ));
    return `${text}=${source.text},`;
  }

  /** `after`, for a value that outlives the temporaries from `inUse` on. */
  private leaving(inUse: number, effects: string, last: Source): Source {
    const { output } = this;
    const isLost = output.inUse > inUse && last.atom !== undefined && last.atom.text[1] === 't';
    output.inUse = inUse;
    return after(effects, isLost ? unknown(last.text, last.isBoolean) : last);
  }

  private sequence(steps: [number | null, Piece][], last: Piece): Source {
    const { inUse } = this.output;
    let effects = '';
    for (let i = 0; i < steps.length; i++) {
      const index = steps[i][0];
      const source = this.write(steps[i][1]);
      effects += index === null ? effectsOf(source) : this.bind(this.names, index, source);
    }
    return this.leaving(inUse, effects, this.write(last));
  }

  private call(callee: AnyClosure | undefined, operands: Piece[]): Source {
    if (callee === undefined) return UNDEFINED;
    const { fusion, output } = this;
    const plan = fusion.planFor(callee);
    const isCopied =
      plan !== undefined &&
      plan.template.isExpression &&
      (output.size < MAX_INLINED_TOKENS || fusion.sizeOf(callee) < FEW_TOKENS);
    if (!isCopied) {
      const texts = operands.map((operand) => this.write(operand).text);
      return unknown(`${fusion.sourceOf(callee).text}(${texts.join()})`);
    }
    const { inUse } = output;
    const names: Source[] = [];
    let effects = '';
    for (let i = 0; i < operands.length; i++)
      effects += this.bind(names, i, this.write(operands[i]));
    return this.leaving(inUse, effects, fusion.expand(plan, names, output));
  }
}

function equality(left: Source, operator: '===' | '!==', right: Source): Source {
  const ours = constantIn(left);
  const theirs = constantIn(right);
  const wanted = operator === '===';
  if (ours !== undefined && theirs !== undefined) {
    const result = (ours.value === theirs.value) === wanted ? TRUE : FALSE;
    return after(effectsOf(left) + effectsOf(right), result);
  }
  if (left.isBoolean && right.isConstant && right.isBoolean)
    return (right === TRUE) === wanted ? left : unknown(`!(${left.text})`, true);
  return unknown(`(${left.text}${operator}${right.text})`, true);
}

function typeOf(operand: Source): Source {
  const known = constantIn(operand);
  if (known === undefined) return unknown(`typeof ${operand.text}`);
  return after(effectsOf(operand), literal(`"${typeof known.value}"`));
}

interface Plan {
  template: Template;
  args: unknown[];
}

class Fusion {
  readonly constants: unknown[] = [];
  readonly definitions: string[] = [];
  readonly templates = new Set<Template>();
  private readonly sources = new Map<unknown, Source>();

  constructor(
    private readonly recipes: Map<AnyClosure, Recipe>,
    private readonly bundle: Bundle,
    readonly keepsVariables: boolean,
  ) {}

  planFor(made: unknown): Plan | undefined {
    const recipe = this.recipes.get(made as AnyClosure);
    if (recipe?.template === null)
      recipe.template = templateOf(String(recipe.builder ?? made), this.bundle);
    return recipe?.template && (recipe as Plan);
  }

  /** The tokens in a closure and all that it calls, counted as far as FEW_TOKENS. */
  sizeOf(made: unknown): number {
    const plan = this.planFor(made);
    let size = plan?.template.size ?? 0;
    for (const arg of plan?.args ?? []) if (size < FEW_TOKENS) size += this.sizeOf(arg);
    return size;
  }

  /** A builder's argument. */
  sourceOf(value: unknown): Source {
    if (value === undefined) return UNDEFINED;
    const isSmall = typeof value === 'number' && Object.is(value, value | 0);
    if (isSmall || value === null || typeof value === 'boolean') return literal(`${value}`);
    // A Map does not tell the two zeros apart, but the other is a literal.
    let source = this.sources.get(value);
    if (source === undefined) {
      this.sources.set(value, (source = constant(`$k${this.sources.size}`, value)));
      this.definitions.push(`var ${source.text}=${this.definitionOf(value)};`);
    }
    return source;
  }

  private definitionOf(value: unknown): string {
    const plan = this.planFor(value);
    if (plan !== undefined) return this.functionFor(plan);
    if (Array.isArray(value) && value.some((item) => this.recipes.has(item)))
      return `[${value.map((item) => this.sourceOf(item).text).join()}]`;
    return `$constants[${this.constants.push(value) - 1}]`;
  }

  private functionFor(plan: Plan): string {
    const { parameters, isExpression } = plan.template;
    const output = new Output();
    const { text } = this.expand(
      plan,
      parameters.map((name) => named(name)),
      output,
    );
    const declared = output.declared.size > 0 ? `var ${[...output.declared].join()};` : '';
    // The brackets tell V8 to compile it now, rather than read it twice.
    return `(function(${parameters.join()}){${declared}${isExpression ? `return(${text})` : text}})`;
  }

  expand({ template, args }: Plan, names: Source[], output: Output): Source {
    output.size += template.size;
    this.templates.add(template);
    return new Expansion(this, output, args, names).write(template.body);
  }
}

let fusions = 0;

/** `keepsVariables` is false if a slot of the pad may be given another variable at any time. */
export function fuse<Run extends AnyClosure>(
  root: Run,
  recipes: Map<AnyClosure, Recipe>,
  bundle: Bundle,
  keepsVariables: boolean,
): Run {
  const fusion = new Fusion(recipes, bundle, keepsVariables);
  const name = fusion.sourceOf(root).text;
  const imports = [...new Set([...fusion.templates].flatMap((template) => template.imports))];
  // The number keeps V8 from sharing code, and so feedback, between two that read alike.
  const body = `"use strict"; ${fusion.definitions.join('\n')} return ${name}; // ${++fusions}`;
  // oxlint-disable-next-line no-new-func -- the source is the bundle's own
  const make = new Function('$constants', ...imports, body) as (...values: unknown[]) => Run;
  return make(fusion.constants, ...imports.map((it) => bundle.scope[it]));
}
