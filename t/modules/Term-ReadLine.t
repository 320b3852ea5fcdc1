use strict;
use warnings;
use Test::More;
use Term::ReadLine;

open my $in,  '<', \"typed\n"  or die;
open my $out, '>', \my $screen or die;
my $terminal = Term::ReadLine->new('test', $in, $out);
is $terminal->readline('> '), 'typed', 'a line';
is $screen,                   '> ',    'after the prompt';
is $terminal->readline('> '), undef,   'the end of input';

done_testing;
