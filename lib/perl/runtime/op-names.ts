// The words that perl's messages use for operators.

// prettier-ignore
const DESCRIPTIONS: Record<string, string | undefined> = {
  '+': 'addition (+)', '-': 'subtraction (-)', '*': 'multiplication (*)', '/': 'division (/)',
  '%': 'modulus (%)', '**': 'exponentiation (**)', x: 'repeat (x)',
  '.': 'concatenation (.) or string', '<<': 'left bitshift (<<)', '>>': 'right bitshift (>>)',
  '<': 'numeric lt (<)', '>': 'numeric gt (>)', '<=': 'numeric le (<=)', '>=': 'numeric ge (>=)',
  '==': 'numeric eq (==)', '!=': 'numeric ne (!=)', '<=>': 'numeric comparison (<=>)',
  lt: 'string lt', gt: 'string gt', le: 'string le', ge: 'string ge', eq: 'string eq',
  ne: 'string ne', cmp: 'string comparison (cmp)',
  '&': 'bitwise and (&)', '|': 'bitwise or (|)', '^': 'bitwise xor (^)',
  '&n': 'numeric bitwise and (&)', '|n': 'numeric bitwise or (|)', '^n': 'numeric bitwise xor (^)',
  '&.': 'string bitwise and (&.)', '|.': 'string bitwise or (|.)', '^.': 'string bitwise xor (^.)',
  '~': "1's complement (~)", '~n': "numeric 1's complement (~)", '~.': "string 1's complement (~)",
  neg: 'negation (-)', 'integer neg': 'integer negation (-)',
  '!': 'not', '&&': 'logical and (&&)', '||': 'logical or (||)',
  '//': 'defined or (//)', xor: 'logical xor', isa: 'derived class test (isa)', '~~': 'smart match',
  '++x': 'preincrement (++)', 'x++': 'postincrement (++)',
  '--x': 'predecrement (--)', 'x--': 'postdecrement (--)',
  m: 'pattern match (m//)', s: 'substitution (s///)', tr: 'transliteration (tr///)',
  qr: 'pattern quote (qr//)', join: 'join or string', readline: '<HANDLE>', '<<>>': '<HANDLE>',
  readpipe: 'quoted execution (``, qx)', defined: 'defined operator', undef: 'undef operator',
  ref: 'reference-type operator', pos: 'match position', prototype: 'subroutine prototype',
  reset: 'symbol reset', do: 'do "file"', eval: 'eval "string"', 'eof()': 'eof',
};

/** By an operator's symbol or a built-in's name. `neg` is unary minus, and `x++` postincrement. */
export function describeOperator(name: string): string {
  return DESCRIPTIONS[name] ?? name;
}
