// Plain closures and specialised code agree on generated programs.

import fc from 'fast-check';
import t from 'tap';
import { environment, PERL, run, scratch } from '../harness/process.ts';

const variable = fc.constantFrom(
  '$x',
  '$y',
  '$g',
  '$a[0]',
  '$a[-1]',
  '$a[$i]',
  '$h{k}',
  '$h{$i}',
  '$r->{k}',
  '$r->{l}[$i]',
);
const literal = fc.constantFrom(
  '0',
  '1',
  '-7',
  '2.5',
  '4294967295',
  '9007199254740993',
  '""',
  '"ab"',
  '"\\x{100}"',
  'undef()',
  '$i',
);
const operator = fc.constantFrom(
  '+',
  '-',
  '*',
  '.',
  '&',
  '|',
  '^',
  '>>',
  '<',
  '==',
  'eq',
  'cmp',
  '<=>',
  '&&',
  '||',
  '//',
);

const { statement } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    variable,
    literal,
    fc.tuple(tie('expression'), operator, tie('expression')).map((parts) => `(${parts.join(' ')})`),
    fc
      .tuple(tie('expression'), tie('expression'), tie('expression'))
      .map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
    tie('expression').map((operand) => `!${operand}`),
    tie('expression').map((operand) => `pick(${operand})`),
    tie('expression').map((operand) => `do { my $t = ${operand}; $t }`),
  ),
  statement: fc.oneof(
    { maxDepth: 2 },
    fc
      .tuple(variable, fc.constantFrom('=', '+=', '.=', '||=', '^='), tie('expression'))
      .map((parts) => `${parts.join(' ')};`),
    variable.map((target) => `${target}++;`),
    fc.tuple(variable, variable).map(([a, b]) => `(${a}, ${b}) = (${b}, ${a});`),
    tie('expression').map((test) => `next if ${test};`),
    fc
      .tuple(tie('expression'), tie('statement'), tie('statement'))
      .map(([a, b, c]) => `if (${a}) { ${b} } else { ${c} }`),
    fc
      .tuple(tie('expression'), tie('statement'), tie('expression'), tie('statement'))
      .map(([a, b, c, d]) => `unless (${a}) { ${b} } elsif (${c}) { ${d} }`),
    fc
      .tuple(variable, tie('expression'), tie('expression'), tie('expression'))
      .map(([a, b, c, d]) => `{ use integer; ${a} -= ${b} * ${c} + ${d}; }`),
    tie('statement').map((body) => `for my $i (0 .. 1) { local $g = $i; ${body} }`),
  ),
}));

const programs = fc.sample(fc.array(statement, { minLength: 1, maxLength: 6 }), {
  seed: 36,
  numRuns: 150,
});
const source = `use warnings; $SIG{__WARN__} = sub { print @_ }; binmode STDOUT, ':utf8';
sub pick { my ($value) = @_; return $value }
${programs
  .map(
    (statements) => `{ my ($x, $y, $r, %h) = (3, 'y'); my @a = (1, 2); our $g = 5;
      eval { for my $i (0 .. 2) { ${statements.join('\n')} } };
      print join('|', map { $_ // 'undef' } $@, $x, $y, $g, @a, %h, $r->{k}, @{ $r->{l} }), "\\n" }`,
  )
  .join('\n')}`;

t.test('specialised and plain code agree', async (t) => {
  const cwd = scratch({ 'generated.pl': source });
  const [plain, specialised] = await Promise.all(
    ['never', 'always'].map((mode) =>
      run([PERL, 'generated.pl'], { cwd, env: environment({ PERL_TS_SPECIALIZE: mode }) }),
    ),
  );
  t.equal(plain.status, 0);
  t.notMatch(plain.stdout, /panic:/);
  t.ok(plain.stdout.split('\n').length > programs.length);
  t.equal(specialised.stdout, plain.stdout);
});
