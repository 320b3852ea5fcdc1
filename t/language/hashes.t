# Hashes of every size: shared shapes, a table of their own, and the table for large ones.
use strict;
use warnings;
use Test::More;

for my $size (5, 100, 20_000) {
    my %hash = map { ("key$_" => $_) } 1 .. $size;
    is keys %hash, $size, "$size keys";
    my $seen = 0;
    while (my ($key, $value) = each %hash) {
        $seen++;
        delete $hash{$key} if $value % 5;
    }
    is $seen, $size, 'each survives deleting the current key';
    $hash{"new$_"}++ for 1 .. $size;
    is keys %hash, $size + $size / 5, 'keys are added after deletions';
    is scalar(grep { exists $hash{"key$_"} } 1 .. $size), $size / 5, 'deleted keys stay gone';
    is $hash{"key$size"}, $size, 'and the others keep their values';
}

utf8::upgrade(my $upgraded = "\xe9");
my %flagged = ($upgraded => 1);
ok exists $flagged{"\xe9"}, 'a key is the same with and without the UTF-8 flag';
ok utf8::is_utf8((keys %flagged)[0]), 'and comes back as it was stored';

my %passed;
sub { }->($passed{untouched});
sub { $_[0] = 1 }->($passed{written});
is_deeply \%passed, { written => 1 }, 'an element passed to a sub is created only if written';

{
    no warnings 'misc';
    my @given;
    my $give = sub { wantarray ? @given : 'scalar' };
    my $flat = sub { my $hash = { a => $give->(), b => 2 }; join ' ', map { ($_, $hash->{$_} // '-') } sort keys %$hash };
    @given = 1;
    is $flat->(), 'a 1 b 2', 'a call gives the value of a key';
    @given = (1, c => 3);
    is $flat->(), 'a 1 b 2 c 3', 'or more pairs';
    @given = ();
    is $flat->(), '2 - a b', 'or nothing';
}

done_testing;
