// Properties of integers, `pack` and `sprintf`, checked against BigInt and Buffer.

import fc from 'fast-check';
import t from 'tap';
import { PERL, run, scratch } from '../harness/process.ts';

const IV_MIN = -(2n ** 63n);
const UV_MAX = 2n ** 64n - 1n;

const sample = (arbitrary, count = 300) => fc.sample(arbitrary, { seed: 536, numRuns: count });

/** Runs `body` for each row, whose fields are in `@F`, and gives what it printed for each. */
async function perlOver(rows, body) {
  const cwd = scratch({ rows: rows.map((row) => `${row.join(' ')}\n`).join('') });
  const { stdout, stderr } = await run([PERL, '-lane', body, 'rows'], { cwd });
  return (stdout + stderr).trimEnd().split('\n');
}

// Sizes are spread evenly over the numbers of bits, so that each boundary is met often.
const integer = fc
  .tuple(fc.integer({ min: 0, max: 64 }), fc.bigInt({ min: IV_MIN, max: UV_MAX }))
  .map(([dropped, n]) => n >> BigInt(dropped));

const OPERATORS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '%': (a, b) => (b === 0n ? undefined : ((a % b) + b) % b),
  '<=>': (a, b) => BigInt(Number(a > b) - Number(a < b)),
  '&': (a, b) => BigInt.asUintN(64, a & b),
  '|': (a, b) => BigInt.asUintN(64, a | b),
  '^': (a, b) => BigInt.asUintN(64, a ^ b),
  '& ~': (a, b) => BigInt.asUintN(64, a & ~b),
};

for (const [operator, compute] of Object.entries(OPERATORS)) {
  t.test(`${operator} agrees with BigInt wherever the result fits in 64 bits`, async (t) => {
    const rows = sample(fc.tuple(integer, integer))
      .map(([a, b]) => [a, b, compute(a, b)])
      .filter(([, , result]) => result >= IV_MIN && result <= UV_MAX);
    const printed = await perlOver(rows, `print +($F[0] + 0) ${operator} ($F[1] + 0)`);
    t.same(
      printed,
      rows.map(([, , result]) => `${result}`),
    );
  });
}

const INTEGER_CODES = { c: 8, s: 16, l: 32, q: 64 };

const integerField = fc
  .tuple(
    fc.constantFrom(...Object.entries(INTEGER_CODES)),
    fc.boolean(),
    fc.constantFrom('<', '>'),
    integer,
  )
  .map(([[code, bits], signed, order, n]) => {
    const hex = BigInt.asUintN(bits, n)
      .toString(16)
      .padStart(bits / 4, '0');
    return {
      template: (signed ? code : code.toUpperCase()) + (bits > 8 ? order : ''),
      value: `${(signed ? BigInt.asIntN : BigInt.asUintN)(bits, n)}`,
      hex: order === '>' ? hex : hex.match(/../g).toReversed().join(''),
    };
  });

const stringField = fc.stringMatching(/^[a-z]{1,9}$/).map((value) => ({
  template: 'C/a',
  value,
  hex: Buffer.from([value.length, ...Buffer.from(value)]).toString('hex'),
}));

t.test('pack lays records out as expected, and unpack reads them back', async (t) => {
  const records = sample(fc.array(fc.oneof(integerField, stringField), { minLength: 1 }));
  const column = (fields, name) => fields.map((field) => field[name]);
  const printed = await perlOver(
    records.map((fields) => [column(fields, 'template').join(''), ...column(fields, 'value')]),
    '$t = shift @F; $p = pack $t, @F; print join " ", unpack("H*", $p), unpack $t, $p',
  );
  t.same(
    printed,
    records.map((fields) => [column(fields, 'hex').join(''), ...column(fields, 'value')].join(' ')),
  );
});

t.test('17 digits from sprintf name any float exactly', async (t) => {
  const floats = sample(fc.double({ noNaN: true, noDefaultInfinity: true }).filter((x) => x !== 0));
  const rows = floats.map((x) => [Buffer.from(Float64Array.of(x).buffer).toString('hex')]);
  const printed = await perlOver(rows, 'print sprintf "%.17g", unpack "d", pack "H*", $F[0]');
  t.same(printed.map(Number), floats);
});
