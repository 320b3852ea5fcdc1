// Enforces an operation mask by naming each node of a parsed unit as perl would name its ops.

import { compiling, die, Hint, type StatementRecord } from '../../perl/api/index.ts';
import type {
  Block,
  BuiltinCall,
  Expression,
  OperationMask,
  Statement,
  Unit,
} from '../../perl/api/packages.ts';
import { OPERATOR_DESCRIPTIONS, OPERATOR_NAMES } from './_operators.ts';

type Node = Expression | Statement;
type Names = Record<string, string | undefined>;

// prettier-ignore
const SYMBOLS: Names = {
  '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide', '%': 'modulo', '**': 'pow',
  x: 'repeat', '.': 'concat', '<<': 'left_shift', '>>': 'right_shift', '<': 'lt', '>': 'gt',
  '<=': 'le', '>=': 'ge', '==': 'eq', '!=': 'ne', '<=>': 'ncmp', lt: 'slt', gt: 'sgt', le: 'sle',
  ge: 'sge', eq: 'seq', ne: 'sne', cmp: 'scmp', '&': 'bit_and', '|': 'bit_or', '^': 'bit_xor',
  '&n': 'nbit_and', '|n': 'nbit_or', '^n': 'nbit_xor', '&.': 'sbit_and', '|.': 'sbit_or',
  '^.': 'sbit_xor', xor: 'xor', isa: 'isa', '~~': 'smartmatch', '&&': 'and', '||': 'or',
  '//': 'dor', '!': 'not', '~': 'complement', '~n': 'ncomplement', '~.': 'scomplement',
};
const LEXICALS: Names = { $: 'padsv', '@': 'padav', '%': 'padhv', '&': 'padcv' };
const GLOBALS: Names = { $: 'rv2sv', '@': 'rv2av', '%': 'rv2hv', '&': 'rv2cv', '*': 'rv2gv' };

/** The built-ins that are not known by their op's name or description. */
// prettier-ignore
const BUILTINS: Names = {
  readpipe: 'backtick', '<<>>': 'readline', 'eof()': 'eof', do: 'dofile', __SUB__: 'runcv',
  evalbytes: 'entereval', chop: 'chop schop', chomp: 'chomp schomp',
};

const FIXED: Partial<Record<Node['kind'], string>> = {
  constant: 'const',
  lastIndex: 'av2arylen',
  listSlice: 'lslice',
  globElement: 'gelem',
  interpolation: 'stringify concat',
  stateInitializer: 'once',
  conditional: 'cond_expr',
  range: 'range flip flop',
  reference: 'refgen srefgen',
  anonymousArray: 'anonlist',
  anonymousHash: 'anonhash',
  anonymousSub: 'anoncode',
  call: 'entersub',
  methodCall: 'method_named method entersub',
  map: 'mapstart mapwhile',
  grep: 'grepstart grepwhile',
  sort: 'sort',
  evalBlock: 'entertry leavetry',
  evalString: 'entereval',
  return: 'return',
  goto: 'goto',
  match: 'match',
  substitution: 'subst',
  transliteration: 'trans',
  quotedPattern: 'qr',
  split: 'split',
  if: 'cond_expr',
  while: 'unstack enterloop leaveloop',
  foreach: 'enteriter iter unstack leaveloop',
  block: 'enterloop leaveloop',
  try: 'entertrycatch catch',
  defer: 'pushdefer',
  given: 'entergiven',
  when: 'enterwhen',
  signature: 'argcheck argelem',
};

function builtinOperators({ name, args }: BuiltinCall): string {
  if (name === 'select') return args.length > 1 ? 'sselect' : 'select';
  if (Object.hasOwn(BUILTINS, name)) return BUILTINS[name] as string;
  if (OPERATOR_NAMES.includes(name)) return name;
  // What cannot be named counts as `custom`, which no compartment permits unless told to.
  return OPERATOR_NAMES.find((it) => OPERATOR_DESCRIPTIONS[it] === name) ?? 'custom';
}

function operatorsOf(node: Node): string | undefined {
  switch (node.kind) {
    case 'lexical':
      return LEXICALS[node.sigil];
    case 'global':
      return node.sigil === '*' || node.sigil === '&' ? 'gv' : GLOBALS[node.sigil];
    case 'dereference':
      return GLOBALS[node.sigil];
    case 'element':
      return node.container.sigil === '@' ? 'aelem' : 'helem';
    case 'slice':
      return `${node.pairs ? 'kv' : ''}${node.container.sigil === '@' ? 'a' : 'h'}slice`;
    case 'unary':
      return node.operator === '-' ? 'negate' : SYMBOLS[node.operator];
    case 'binary':
    case 'logical':
      return SYMBOLS[node.operator];
    case 'compoundAssignment':
      return SYMBOLS[node.operator]?.replace(/^(?:and|or|dor)$/, '$&assign');
    case 'comparisonChain':
      return node.operators.map((operator) => SYMBOLS[operator]).join(' ');
    case 'increment':
      return `${node.prefix ? 'pre' : 'post'}${node.operator === '++' ? 'inc' : 'dec'}`;
    case 'assignment':
      return isListTarget(node.target) ? 'aassign' : 'sassign';
    case 'loopControl':
      return node.verb;
    case 'builtin':
      return builtinOperators(node);
    default:
      return FIXED[node.kind];
  }
}

function isListTarget(target: Expression): boolean {
  if (target.kind === 'local') return isListTarget(target.target);
  if ('sigil' in target) return target.sigil === '@' || target.sigil === '%';
  return target.kind === 'list' || target.kind === 'slice';
}

/** Fields that lead out of the tree, to what was compiled earlier. */
const OUTWARD_FIELDS = new Set(['scope', 'site', 'table']);

export class DeniedOperators implements OperationMask {
  constructor(readonly denied: ReadonlySet<string>) {}

  checkOperation(name: string, record?: StatementRecord): void {
    const integer = `i_${name}`;
    const isInteger = (record?.hints ?? 0) & Hint.Integer && OPERATOR_NAMES.includes(integer);
    const operator = isInteger ? integer : name;
    if (!this.denied.has(operator)) return;
    if (record) compiling.line = record.line;
    die(`'${OPERATOR_DESCRIPTIONS[operator] ?? operator}' trapped by operation mask`);
  }

  checkUnit(unit: Unit): void {
    if (unit.code?.isFormat) this.checkOperation('leavewrite');
    this.visit(unit.body, undefined);
  }

  /** Follows every field, so that no kind of node, present or future, can hide an operator. */
  private visit(part: unknown, outer: StatementRecord | undefined): void {
    if (Array.isArray(part)) return part.forEach((item) => this.visit(item, outer));
    if (!part || Object.getPrototypeOf(part) !== Object.prototype) return;
    const node = part as Node | Block;
    const record = 'record' in node ? node.record : outer;
    for (const [field, child] of Object.entries(node)) {
      if (!OUTWARD_FIELDS.has(field)) this.visit(child, record);
    }
    if (!('kind' in node)) return;
    for (const name of operatorsOf(node)?.split(' ') ?? []) this.checkOperation(name, record);
  }
}
