use strict;
use warnings;
use Test::More;
use Dumpvalue;

sub dumped {
    my ($value, @options) = @_;
    open my $out, '>', \my $text or die;
    my $previous = select $out;
    Dumpvalue->new(@options)->dumpValue($value);
    select $previous;
    return $text =~ s/0x\w+//gr;
}

is dumped({ a => [ 1, "it's" ], b => undef }),
    "'a' => ARRAY()\n   0  1\n   1  'it\\'s'\n'b' => undef\n", 'nesting';
is dumped([ 1 .. 3 ], compactDump => 80, arrayDepth => 2), "0..2  1 2 ...\n", 'options';

{
    require 'dumpvar.pl';
    open my $capture, '>', \my $dumped or die $!;
    my $selected = select $capture;
    no warnings 'once';
    local $dumpvar::arrayDepth = 2;
    dumpValue([ 'a', 2, 3 ]);
    select $selected;
    is $dumped, "0  'a'\n1  2\n....\n", 'dumpvar.pl';
}

done_testing;
