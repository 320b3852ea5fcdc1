# `$x->{key}`, `$x->[0]`, `@$x` and `%$x`, whatever is in the variable.
use strict;
use warnings;
use Test::More;
use Tie::Array;
use Tie::Hash;

my $fetches;

package Counted {
    sub TIESCALAR { my (undef, $value) = @_; bless \$value }
    sub FETCH     { $fetches++; ${ $_[0] } }
    sub STORE     { ${ $_[0] } = $_[1] }
}

package Proxy {
    use overload '@{}' => sub { ${ $_[0] }->{array} }, '%{}' => sub { ${ $_[0] }->{hash} };
}

sub use_hash  { my $it = shift; $it->{inner}{key} = 2; join ' ', $it->{key}, $it->{inner}{key}, sort keys %$it }
sub use_array { my $it = shift; push @$it, 2; join ' ', $it->[0], $it->[-1], scalar @$it }

tie my %tied, 'Tie::StdHash';
tie my @tied, 'Tie::StdArray';
($tied{key}, $tied[0]) = (1, 1);
my $proxy = bless \{ array => [1], hash => { key => 1 } }, 'Proxy';
our (%named, @named);
($named{key}, $named[0]) = (1, 1);
my %kinds = (
    plain      => [{ key => 1 }, [1]],
    blessed    => [bless({ key => 1 }), bless([1])],
    tied       => [\%tied, \@tied],
    overloaded => [$proxy, $proxy],
    glob       => [*named, *named],
);
for my $kind (sort keys %kinds) {
    is use_hash($kinds{$kind}[0]) . '|' . use_array($kinds{$kind}[1]), '1 2 inner key|1 2 2', $kind;
}

eval { use_hash([]) };
like $@, qr/^Not a HASH reference/, 'the wrong kind';
eval { use_array('named') };
like $@, qr/^Can't use string \("named"\) as an ARRAY ref/, 'a name under strict';
{
    no strict 'refs';
    my $name = 'named';
    local @named = 'local';
    is $name->[0] . $name->{key}, 'local1', 'and without';
}

my ($to_hash, $to_array);
my @nothing = ($to_hash->{key}, $to_array->[0]);
is ref($to_hash) . ref($to_array), 'HASHARRAY', 'reading an element vivifies the reference';
eval { for my $constant (undef) { push @$constant, 1 } };
like $@, qr/^(?:Modification of a read-only value|Can't use an undefined value)/, 'unless it is read-only';

tie my $reference, 'Counted', { key => 'value' };
$fetches = 0;
my $value = $reference->{key};
is "$value $fetches", 'value 1', 'a tied reference is fetched once';
$reference = undef;
push @$reference, 'stored';
is ${ tied $reference }->[0], 'stored', 'and is vivified by a store';

my $late = bless { key => 'own' }, 'Late';
my @read;
for (1, 2) {
    push @read, $late->{key};
    eval 'package Late; use overload "%{}" => sub { +{ key => "proxied" } }';
}
is "@read", 'own proxied', 'a class gains overloading';

done_testing;
