use strict;
use warnings;
use Test::More;
use Attribute::Handlers;

our @seen;

sub Route : ATTR(CODE)            { push @seen, [ *{ $_[1] }{NAME}, @{ $_[4] }, $_[5] ] }
sub Start : ATTR(SCALAR, RAWDATA) { ${ $_[2] } = $_[4] }

sub home : Route('/', 1 + 1) { }

is_deeply \@seen, [ [ 'home', '/', 2, 'CHECK' ] ], 'a handler gets the symbol and the data';
my $sum : Start(1 + 1);
is $sum, '1 + 1', 'a lexical, with raw data';

done_testing;
