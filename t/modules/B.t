use strict;
use warnings;
use Test::More;

use B qw(svref_2object perlstring cstring SVf_IOK SVf_POK CVf_ANON);

my $line = __LINE__ + 1;
sub named { return 1 }
my $cv = svref_2object(\&named);
isa_ok $cv, 'B::CV';
is $cv->GV->STASH->NAME . '::' . $cv->GV->NAME, 'main::named', "a sub's name";
is $cv->START->file . $cv->START->line,         __FILE__ . $line, 'and place';
is $cv->object_2svref,                          \&named,       'object_2svref';
ok svref_2object(sub {1})->CvFLAGS & CVf_ANON, 'an anonymous sub';
ok ${ $cv->ROOT } && !${ svref_2object(\&undefined)->ROOT }, 'only a body has a root';

my ($number, $string) = (1, '1');
is svref_2object(\$number)->FLAGS & (SVf_IOK | SVf_POK), SVf_IOK, 'a number';
is svref_2object(\$string)->FLAGS & (SVf_IOK | SVf_POK), SVf_POK, 'a string';
my @references = ([]) x 2;
is svref_2object($references[0])->REFCNT, 2, 'REFCNT';
is perlstring(qq{\$a\n\xe9}), '"\$a\n\351"', 'perlstring';
is perlstring("\x{100}"),     '"\x{100}"',   'perlstring of characters';
is cstring('$"'),             '"$\""',       'cstring';

require B::Deparse;
my $text = B::Deparse->new->coderef2text(sub { $_[0] * 2 });
is eval("sub $text")->(4), 8, 'coderef2text gives text that compiles to the same sub';

is B::svref_2object(\v1.22)->MAGIC->PTR, 'v1.22', "a v-string's magic holds its literal";
is B::svref_2object(\*STDIN)->IO->IoFLAGS & 16, 0, 'STDIN is not trusted as DATA is';

our ($declared, @only_array);
is_deeply [ map { ref B::svref_2object($_)->SV } \*declared, \*only_array ], [ 'B::NULL', 'B::SPECIAL' ],
    'a glob has a scalar only once that is named';

my @lines;
my $three = sub {
    $a = 1;

    $b = 2;
};
for (my $op = B::svref_2object($three)->START; $$op; $op = $op->next) {
    push @lines, __LINE__ - $op->line if $op->isa('B::COP');
}
is "@lines", '5 3', "a sub's statements follow one another";

is `$^X -MB -e 'END { print 2 } END { print 1; push \@{ B::end_av->object_2svref }, sub { print 3 } }'`,
    123, 'end_av is the queue of END blocks';

is `"$^X" -MB -e 'BEGIN { B::minus_c } print "ran"' 2>&1`, "-e syntax OK\n", 'minus_c stops short of running';

done_testing;
