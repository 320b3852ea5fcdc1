// The source of a closure, taken apart by build/templates.ts so that fuse.ts can put it together.

/** Source text to copy, or a part of an expression that depends on how the closure was made. */
export type Piece =
  | string
  | [kind: 'literal', text: string]
  /** A parameter or a local, by its index. */
  | [kind: 'name', index: number]
  /** One of the builder's arguments, and a call of one. */
  | [kind: 'argument', index: number]
  | [kind: 'call', index: number, operands: Piece[]]
  /** `f.pad[slot]`, and what may put another variable there. The slot is an argument. */
  | [kind: 'variable', index: number]
  | [kind: 'rebinding', index: number, piece: Piece]
  /** Each step's value goes to the name with that index, or if there is none is dropped. */
  | [kind: 'sequence', steps: [name: number | null, value: Piece][], last: Piece]
  | [kind: 'choice', test: Piece, yes: Piece, no: Piece]
  | [kind: '&&' | '||' | '??' | '===' | '!==', left: Piece, right: Piece]
  | [kind: 'typeof', operand: Piece]
  /** Pieces side by side, which in the second form give true or false. */
  | [kind: 'text' | 'boolean', pieces: Piece[]]
  /** What is not certain to be run. */
  | [kind: 'perhaps', piece: Piece];

export interface Template {
  parameters: string[];
  /** Whether `body` is an expression, which can be copied into its caller. Otherwise it is a block. */
  isExpression: boolean;
  body: Piece;
  /** In tokens. */
  size: number;
  /** The bundle's names that it uses. */
  imports: string[];
}

/** What the build gives the specialiser (build/split.ts). */
export interface Bundle {
  /** Its top-level functions, classes and constants, by name. */
  scope: Record<string, unknown>;
  /** Each template as JSON, by the source of its builder or helper. */
  templates: Record<string, string | undefined>;
}

const parsed = new Map<string, Template | undefined>();

export function templateOf(source: string, { templates }: Bundle): Template | undefined {
  let template = parsed.get(source);
  if (template === undefined) {
    const json = templates[source];
    parsed.set(source, (template = json === undefined ? undefined : JSON.parse(json)));
  }
  return template;
}
