# The string built-ins and `pack` give one result, in whatever form their operands come.
use strict;
use warnings;
use Test::More;

package Held {
    use overload '""' => sub { ${ $_[0] } }, fallback => 1;
    sub TIESCALAR { my (undef, $value) = @_; bless \$value }
    sub FETCH     { ${ $_[0] } }
    sub STORE     { ${ $_[0] } = $_[1] }
}

# This uses the scratch space that the operator which calls it may be using too.
package Busy {
    use overload '""' => \&value, '0+' => \&value, fallback => 1;
    sub value { my $noise = pack('N4', 1 .. 4) . reverse(uc "no\xefse") =~ tr/A-Z/a-z/r . sprintf '%.2f', 1; ${ $_[0] } }
}

my %forms = (
    tied       => sub { tie my $tied, 'Held', $_[0]; \$tied },
    overloaded => sub { \Held->TIESCALAR($_[0]) },
    busy       => sub { my $value = shift; \bless \$value, 'Busy' },
    upgraded   => sub { utf8::upgrade(my $text = shift); \$text },
    edited     => sub { my $text = shift; for (1 .. 40) { $text .= 'x'; substr($text, -1, 1, '') } \$text },
);

my @texts = ('', 'a', "Hello, World \n", "nul\0pad  \0", 'Long text. ' x 900);
my @uses  = split /\n/, <<'END';
lc($$s), uc($$s), lcfirst($$s), ucfirst($$s), quotemeta($$s)
scalar(reverse $$s), scalar(reverse 'x', $$s), length($$s), ord($$s)
index($$s, 'o'), index($$s, 'o', 5), index($$s, '', 99), index('a Hello', $$s), rindex($$s, 'o'), rindex($$s, 'l', 2)
substr($$s, 0, 1), substr($$s, -1), substr($$s, 0, -1), vec($$s, 0, 8), vec($$s, 1, 16), vec($$s, 9, 1)
$$s =~ tr/a-z//, $$s =~ tr/a-y/b-z/r, $$s =~ tr/a-z//cdr, $$s =~ tr/a-z//sr
sprintf('%s|%5s|%-20s|%.3s', $$s, $$s, $$s, $$s), join($$s, 1, 2), join('-', 1, $$s, $$s), $$s x 2
pack('n a3 A20 Z4 Z* x2 C', 258, $$s, $$s, $$s, $$s, 7), pack('a0 Z0 A*', $$s, $$s, $$s)
unpack('a2 A5 Z4 C n', $$s), unpack('Z* A*', $$s), unpack('(a3)2 v*', $$s), scalar unpack('N', $$s)
chop($$s), chomp($$s), "$$s"
END
my @numbers     = (0, 1, -1, 127, 200, 65_536, -2.5, 0.125, 2**31, 1e15, 4_294_967_297);
my @number_uses = split /\n/, <<'END';
pack('n N v V s> l< q Q> d f>', ($$s) x 10), pack('N*', 1, $$s, 2), pack('C c', $$s, $$s), pack('a4 n', 'ab', $$s)
sprintf('%d|%5d|%-5d|%05d|%x|%.2f|%.0f|%8.3f|%e|%g', ($$s) x 10)
END

sub compare_forms {
    my ($use, @values) = @_;
    my $code    = eval "no warnings; sub { my \$s = shift; join '|', $use }" or die $@;
    my @results = map { $code->(\(my $copy = $_)) } @values;
    my @faulty  = grep { my $form = $forms{$_}; grep { $code->($form->($values[$_])) ne $results[$_] } 0 .. $#values }
        sort keys %forms;
    is "@faulty", '', $use;
}
compare_forms($_, @texts)   for @uses;
compare_forms($_, @numbers) for @number_uses;

my @warnings;
local $SIG{__WARN__} = sub { push @warnings, $_[0] =~ s/ at .*//sr };
my ($missing, $word) = (undef, 'x');
is unpack('H*', pack 'C C n n', 1, 256, $missing, $word), '010000000000', 'pack with faulty numbers';
is_deeply \@warnings,
    ["Character in 'C' format wrapped in pack", 'Use of uninitialized value $missing in pack', q{Argument "x" isn't numeric in pack}],
    'warns of each once';

my @results = map { pack 'N', $_ } 1, 2;
is unpack('H*', join '', @results), '0000000100000002', 'one result does not overwrite another';
is length pack('a70000 N', 'x', 1), 70_004, 'a long record';
is join(' ', map { sprintf '%vx', $_ } uc "\xe9\xff", do { use feature 'unicode_strings'; uc "\xe9\xff\xdf" }),
    'e9.ff c9.178.53.53', 'case beyond ASCII goes by the feature';

done_testing;
