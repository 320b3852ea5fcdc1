import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import t from 'tap';
import { PERL, run, scratch } from '../harness/process.ts';

// Set MUTATIONS, and perhaps SEED, for a longer search.
const numRuns = Number(process.env.MUTATIONS ?? 1500);
const seed = Number(process.env.SEED ?? 536);

const statements = ['quoting.t', 'grammar.t', 'compile-errors.t', 'compile-warnings.t', 'legacy.t']
  .flatMap((name) => fs.readFileSync(join(__dirname, name), 'latin1').split('\n'))
  .filter((line) => line.trim() !== '' && !/\b(?:use|no|BEGIN|END)\b/.test(line));

const fragments = [
  ...'$@%&*\\(){}[]<>\'"`/?:;,.=~!#^|+-_0 \n\0\xe9',
  ...'-> => .. <<A ${ @{ $# :: (?{ \\N{ \\U s/ tr/ qw( sub my our state local do for if'.split(' '),
  ...'sort map print return goto delete exists defined undef keys substr split try when'.split(' '),
];

const edit = fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom('', ...fragments));
const program = fc
  .tuple(fc.constantFrom(...statements), fc.array(edit, { minLength: 1, maxLength: 4 }))
  .map(([source, edits]) =>
    edits.reduce((text, [position, removed, inserted]) => {
      const at = position % (text.length + 1);
      return text.slice(0, at) + inserted + text.slice(at + removed);
    }, source),
  );

// `return` comes first, so each program is compiled and none is run.
const DRIVER = String.raw`
    use feature ':all';
    use warnings;
    sub is; sub ok; sub is_deeply;
    $SIG{__WARN__} = sub { };
    my $count = 0;
    while (my $line = <>) {
        my $program = pack 'H*', $line =~ s/\n//r;
        eval "return; $program";
        print "$program\n  $@" if $@ =~ /^panic:/m;
        $count++;
    }
    print "$count programs\n";
`;

t.test('a mutated program compiles or gives a Perl error', async (t) => {
  const programs = fc.sample(program, { seed, numRuns });
  const lines = programs.map((text) => `${Buffer.from(text, 'latin1').toString('hex')}\n`);
  const cwd = scratch({ 'driver.pl': DRIVER, programs: lines.join('') });
  const { stdout, status } = await run([PERL, 'driver.pl', 'programs'], { cwd });
  t.equal(stdout, `${numRuns} programs\n`);
  t.equal(status, 0);
});
