use v5.36;
use Test::More;

sub in_text  { eval '__SUB__' }
sub in_block { eval {__SUB__} }
is in_text(),  undef,      "an eval's text is no part of the sub that runs it";
is in_block(), \&in_block, 'but an eval block is';
my $made = eval 'sub { __SUB__ }';
is $made->(), $made, 'a sub made by an eval knows itself';

done_testing;
