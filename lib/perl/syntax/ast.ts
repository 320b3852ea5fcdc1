// The syntax tree. Names are already resolved: a lexical is a pad slot and a package variable is a
// glob. Context is not recorded here; the compiler works it out from each node's parent.

import type { PatternSite } from '../runtime/pattern-operators.ts';
import type { StatementRecord } from '../runtime/statement.ts';
import type { Glob } from '../values/glob.ts';
import type { Value } from '../values/value.ts';
import type { Scope, Unit } from './unit.ts';

export type Sigil = '$' | '@' | '%' | '&' | '*';

/** A literal, a bareword, `__PACKAGE__`, or the value of an inlined constant sub. */
export interface Constant {
  kind: 'constant';
  value: Value;
  bareword?: boolean;
  /** Whether it came from a constant sub, which excuses it from some warnings. */
  inlined?: boolean;
  /** Whether an alias of it may be changed, as that of a sub's result may. */
  isCopy?: boolean;
}

/** `declare` marks the mention that introduces it. `my ($a, $b)` is a list of two of these. */
export interface Lexical {
  kind: 'lexical';
  sigil: Exclude<Sigil, '*'>;
  /** Without the sigil. */
  name: string;
  slot: number;
  declare?: 'my' | 'state';
}

/** A package variable, `our` ones too. A bareword file handle has the sigil `*`. */
export interface Global {
  kind: 'global';
  sigil: Sigil;
  glob: Glob;
  /** Marks the mention in `our`. */
  declared?: boolean;
  /** Marks the `@_` that the parser supplies to `shift` and `pop`. */
  implied?: boolean;
}

/** `$$x`, `@{...}`, `$x->%*`, and the implied one in `$x->[0]` and `$x->()`. */
export interface Dereference {
  kind: 'dereference';
  sigil: Sigil;
  /** For `@{ EXPR }` the expression itself; a `doBlock` only if it needs a scope. */
  operand: Expression;
}

export type Variable = Lexical | Global | Dereference;

/** `$#array`. */
export interface LastIndex {
  kind: 'lastIndex';
  array: Variable;
}

/** The container's sigil is `@` or `%`. `$h{1,2}` has a `join` with `$;` as its key. */
export interface Element {
  kind: 'element';
  container: Variable;
  key: Expression;
}

/** The container's sigil is `@` or `%`. `pairs` marks `%h{...}` and `%a[...]`. */
export interface Slice {
  kind: 'slice';
  container: Variable;
  keys: Expression;
  pairs: boolean;
}

export interface ListSlice {
  kind: 'listSlice';
  list: Expression;
  indices: Expression;
}

/** `*glob{THING}`. */
export interface GlobElement {
  kind: 'globElement';
  glob: Expression;
  key: Expression;
}

/**
 * Commas, `qw()` and parentheses. `($x)` is a list of one: that is how list assignment, `(...) x N`
 * and `\(@a)` are told from their scalar twins. Parentheses around arguments make no list.
 */
export interface List {
  kind: 'list';
  items: Expression[];
}

/** A string with variables. `"@a"` has a `join` with `$"` as its part, and `\U` a call of `uc`. */
export interface Interpolation {
  kind: 'interpolation';
  parts: Expression[];
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '**' | '<<' | '>>' | 'x' | '.';
/** Under the `bitwise` feature the parser writes the numeric ones as `&n`, `|n` and `^n`. */
export type BitwiseOperator = '&' | '|' | '^' | '&n' | '|n' | '^n' | '&.' | '|.' | '^.';
export type NumericComparison = '<' | '>' | '<=' | '>=' | '==' | '!=' | '<=>';
export type StringComparison = 'lt' | 'gt' | 'le' | 'ge' | 'eq' | 'ne' | 'cmp';
export type ComparisonOperator = NumericComparison | StringComparison;
export type BinaryOperator = ArithmeticOperator | BitwiseOperator | ComparisonOperator;
export type LogicalOperator = '&&' | '||' | '//';

export interface Binary {
  kind: 'binary';
  operator: BinaryOperator | 'xor' | 'isa' | '~~';
  left: Expression;
  right: Expression;
}

/** `a < b <= c`: one operand more than there are operators. */
export interface ComparisonChain {
  kind: 'comparisonChain';
  operators: ComparisonOperator[];
  operands: Expression[];
}

/** Also `and`, `or`, and the statement modifiers: `A if B` is `B && A`, `A unless B` is `B || A`. */
export interface Logical {
  kind: 'logical';
  operator: LogicalOperator;
  left: Expression;
  right: Expression;
}

/** `not` is `!`, and `a !~ b` is `!(a =~ b)`. `~n` is `~` under the `bitwise` feature. */
export interface Unary {
  kind: 'unary';
  operator: '!' | '-' | '~' | '~n' | '~.';
  operand: Expression;
}

export interface Increment {
  kind: 'increment';
  operator: '++' | '--';
  prefix: boolean;
  operand: Expression;
}

/** Scalar or list assignment, by the target's shape. A `reference` target is reference aliasing. */
export interface Assignment {
  kind: 'assignment';
  target: Expression;
  value: Expression;
}

/** `+=`, `||=` and their kin. */
export interface CompoundAssignment {
  kind: 'compoundAssignment';
  operator: ArithmeticOperator | BitwiseOperator | LogicalOperator;
  target: Expression;
  value: Expression;
}

/** `state $x = ...`. `flagSlot` is a nameless `state` scalar, true once the assignment has run. */
export interface StateInitializer {
  kind: 'stateInitializer';
  variable: Lexical;
  /** The whole assignment. */
  assignment: Expression;
  flagSlot: number;
}

/** `my $x :Attr`: runs `apply` (the `attributes->import` call), then stands for `variable`. */
export interface Attributed {
  kind: 'attributed';
  variable: Expression;
  apply: Expression[];
}

export interface Conditional {
  kind: 'conditional';
  condition: Expression;
  then: Expression;
  otherwise: Expression;
}

/** A range, or in scalar context a flip-flop. `stateSlot` is a nameless `state` scalar for that. */
export interface Range {
  kind: 'range';
  from: Expression;
  to: Expression;
  threeDots: boolean;
  stateSlot: number;
}

/**
 * `\EXPR`. A prototype's `\@` or `&` makes one too. `\&name` has a Variable with the sigil `&` as
 * its operand, as have `defined`, `exists`, `undef` and `goto`; elsewhere `&name` is a Call.
 */
export interface Reference {
  kind: 'reference';
  operand: Expression;
}

export interface AnonymousContainer {
  kind: 'anonymousArray' | 'anonymousHash';
  items: Expression[];
}

/** `unit.code` is the template: each closure takes its name, prototype and flags. */
export interface AnonymousSub {
  kind: 'anonymousSub';
  unit: Unit;
}

/** The parser applies prototypes: a `$` argument is wrapped in the built-in `scalar`. */
export interface Call {
  kind: 'call';
  /** Its sigil is `&`. */
  code: Variable;
  /** Absent in `&name;`, which shares the caller's `@_`. */
  args: Expression[] | undefined;
  /** The operator, such as `glob`, whose syntax was written and whose override this calls. */
  overrides?: string;
}

export interface MethodCall {
  kind: 'methodCall';
  invocant: Expression;
  /** The name as written, `SUPER::new` or `A::B::c` too, or the expression in `$x->$y`. */
  method: string | Expression;
  args: Expression[];
}

export interface Local {
  kind: 'local';
  target: Expression;
}

/**
 * Any named operator without a node of its own. The parser supplies what was left out: `$_` for a
 * `_` prototype and for `chomp`, `chop`, `defined`, `pos`, `unlink`, `unpack` and the like, and `@_`
 * or `@ARGV` for `shift` and `pop`. A `\@` or `\%` argument is the variable itself, not a reference.
 * `<$fh>` is `readline`, `<*.c>` is `glob`, backticks are `readpipe`, `<<>>` is named `<<>>`, and
 * `-e $file` is named `-e` (stacked ones simply nest; `_` is the Global `*_`). `eof()` is `eof()`.
 * `...` is `die "Unimplemented"`. `do FILE` is `do`, and `require A::B` is `require` of the bareword
 * constant "A/B.pm". `scalar`, `defined`, `exists`, `delete`, `undef`, `wantarray`, `__SUB__`,
 * `break` and `continue` are built-ins too.
 */
export interface BuiltinCall {
  kind: 'builtin';
  name: string;
  args: Expression[];
  /** The indirect object of `print`, `printf`, `say`, `system` and `exec`. */
  object?: Expression;
}

export interface MapOrGrep {
  kind: 'map' | 'grep';
  /** A `doBlock` in the block form. */
  body: Expression;
  args: Expression[];
}

export interface Sort {
  kind: 'sort';
  /** A `doBlock`, or a Variable with the sigil `&` for `sort name` and `sort $code`. */
  comparator: DoBlock | Variable | undefined;
  args: Expression[];
}

export interface DoBlock {
  kind: 'doBlock';
  block: Block;
}

export interface EvalBlock {
  kind: 'evalBlock';
  block: Block;
}

export interface EvalString {
  kind: 'evalString';
  source: Expression;
  /** The lexicals in sight. */
  scope: Scope;
  bytes: boolean;
  /** `%^H` as it was here, references and all. */
  hintPairs?: Value[];
}

export interface Return {
  kind: 'return';
  value: Expression | undefined;
}

export interface LoopControl {
  kind: 'loopControl';
  verb: 'next' | 'last' | 'redo';
  label: string | Expression | undefined;
}

export interface Goto {
  kind: 'goto';
  target: string | Expression;
}

/** `(?{ })` and `(??{ })` written in a pattern: its text, braces and all, and its body as a sub. */
export interface PatternCode {
  kind: 'patternCode';
  source: string;
  sub: AnonymousSub;
}

export interface PatternSource {
  /** Constants keep their backslashes. `$x =~ EXPR` has the one part EXPR. */
  parts: (Expression | PatternCode)[];
  site: PatternSite;
  /** Present under `use re 'eval'`, for code that arrives at run time. */
  scope?: Scope;
}

/** In these three, `target` is `$_` where there is no `=~`. */
export interface Match {
  kind: 'match';
  target: Expression;
  /** Whether it has a `=~`. */
  bound?: boolean;
  pattern: PatternSource;
}

export interface Substitution {
  kind: 'substitution';
  target: Expression;
  pattern: PatternSource;
  /** A `doBlock` under /e, wrapped in an `evalString` for each further `e`. */
  replacement: Expression;
}

export interface Transliteration {
  kind: 'transliteration';
  target: Expression;
  /** From `patternOperators.prepareTransliteration`. */
  table: import('../runtime/pattern-operators.ts').TransliterationTable;
  /** Whether it has /r. */
  returnsCopy: boolean;
}

export interface QuotedPattern {
  kind: 'quotedPattern';
  pattern: PatternSource;
}

/** A missing pattern is the expression `" "`, and a missing target `$_`. */
export interface Split {
  kind: 'split';
  pattern: PatternSource;
  target: Expression;
  limit: Expression | undefined;
}

export type Expression =
  | Constant
  | Variable
  | LastIndex
  | Element
  | Slice
  | ListSlice
  | GlobElement
  | List
  | Interpolation
  | Binary
  | ComparisonChain
  | Logical
  | Unary
  | Increment
  | Assignment
  | CompoundAssignment
  | StateInitializer
  | Attributed
  | Conditional
  | Range
  | Reference
  | AnonymousContainer
  | AnonymousSub
  | Call
  | MethodCall
  | Local
  | BuiltinCall
  | MapOrGrep
  | Sort
  | DoBlock
  | EvalBlock
  | EvalString
  | Return
  | LoopControl
  | Goto
  | Match
  | Substitution
  | Transliteration
  | QuotedPattern
  | Split;

/** A scope. The pad slots declared inside it, at any depth, lie from `firstSlot` to `endSlot`. */
export interface Block {
  statements: Statement[];
  firstSlot: number;
  endSlot: number;
  /** `my sub` and `state sub` bodies, which become closures as the block is entered. */
  lexicalSubs?: { slot: number; unit: Unit }[];
  /** Whether a `local` stands in it, outside any inner block. */
  localizes?: boolean;
}

/** Declarations (`sub`, `use`, `format`, `package X;`) act while parsing and leave no statement. */
interface StatementBase {
  record: StatementRecord;
  labels?: string[];
}

/** A label with nothing after it has an empty list as its expression. */
export interface ExpressionStatement extends StatementBase {
  kind: 'expression';
  expression: Expression;
}

export interface IfStatement extends StatementBase {
  kind: 'if';
  /** The `if` and each `elsif`. `negated` marks `unless`. */
  branches: { condition: Expression; negated: boolean; body: Block; record: StatementRecord }[];
  otherwise: Block | undefined;
}

/**
 * `while`, `until` (a negated condition) and `for (;;)`. The parser adds the implicit `defined` and
 * `$_ =` around `readline` and its kin. A statement modifier is no loop to `next` and `last`; its
 * body is a block of one statement that makes no scope, and `do {} while` tests afterwards.
 */
export interface WhileStatement extends StatementBase {
  kind: 'while';
  form: 'block' | 'modifier' | 'doWhile';
  initializer?: Expression;
  condition: Expression | undefined;
  step?: Expression;
  body: Block;
  continuation?: Block;
}

export interface ForeachStatement extends StatementBase {
  kind: 'foreach';
  /** `$_` if none is named. Several in `for my ($k, $v)`; a Reference in `for \my %h`. */
  variables: Expression[];
  list: Expression;
  body: Block;
  continuation?: Block;
}

/** A bare block, which is a loop that runs once. `package X {...}` is one too. */
export interface BlockStatement extends StatementBase {
  kind: 'block';
  body: Block;
  continuation?: Block;
}

export interface TryStatement extends StatementBase {
  kind: 'try';
  body: Block;
  handler: { variable: Lexical; body: Block } | undefined;
  finalizer: Block | undefined;
}

export interface DeferStatement extends StatementBase {
  kind: 'defer';
  body: Block;
}

export interface GivenStatement extends StatementBase {
  kind: 'given';
  topic: Expression;
  body: Block;
}

/** `default` has no condition. The parser adds the `$_ ~~` where perlsyn says that it is implied. */
export interface WhenStatement extends StatementBase {
  kind: 'when';
  condition: Expression | undefined;
  body: Block;
}

/** The first statement of a sub with a signature. */
export interface SignatureStatement extends StatementBase {
  kind: 'signature';
  /** `variable` is absent for a placeholder. `$=` is optional but has no default. */
  parameters: { variable: Lexical | undefined; optional: boolean; fallback?: Expression }[];
  slurpy?: { sigil: '@' | '%'; variable: Lexical | undefined };
}

export type Statement =
  | ExpressionStatement
  | IfStatement
  | WhileStatement
  | ForeachStatement
  | BlockStatement
  | TryStatement
  | DeferStatement
  | GivenStatement
  | WhenStatement
  | SignatureStatement;
