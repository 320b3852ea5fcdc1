// Calls Perl from Node: node examples/embed.mjs
import { Perl, PerlError, run } from 'perl-ts';

// A one-liner, in a process of its own.
const { stdout } = await run({ switches: ['-lan'], code: 'print $F[-1]', input: 'a b\nc d\n' });
console.log(stdout.trim().split('\n'));

// An interpreter that stays, and calls back.
const perl = new Perl();
perl.define('shout', (text) => text.toUpperCase());
perl.eval(`
  sub count_words {
      my %count;
      $count{ shout($_) }++ for map { /\\w+/g } @_;
      return \\%count;
  }
`);
console.log(perl.call('count_words', 'to be or', 'not to be').BE);

const number = perl.eval('require Math::BigInt; Math::BigInt->new($_[0])', 2);
console.log(number.call('bpow', 100).call('bstr'));

try {
  perl.eval('die "no such luck"');
} catch (error) {
  if (!(error instanceof PerlError)) throw error;
  console.log(`line ${error.line}: ${error.message.split(' at ')[0]}`);
}
perl.close();
