use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/lib";
use Scratch;
use Test::More;

sub records {
    (local $/, my $bytes, my $layers) = @_;
    open my $fh, '<' . ($layers // ''), put('f', $bytes) or die $!;
    return [<$fh>];
}

is_deeply records("\n",  "a\n\nb"),            [ "a\n", "\n", 'b' ], 'lines';
is_deeply records('',    "\n\na\nb\n\n\nc\n"), [ "a\nb\n\n", "c\n" ], 'paragraphs';
is_deeply records(undef, "a\nb"),              ["a\nb"],              'whole file';
is_deeply records(\2,    'abcde'),             [qw(ab cd e)],         'fixed size';
is_deeply records(\1, "\xc3\xa9\xe2\x82\xac", ':utf8'), [ "\xe9", "\x{20ac}" ], 'in characters';

for my $length (8189 .. 8192) {
    my $first = 'x' x $length . 'END';
    is_deeply records('END', "${first}y"), [ $first, 'y' ], "separator after $length bytes";
}

eval { local $/ = \0 };
like $@, qr{^Setting \$/ to a reference to zero is forbidden}, 'a size must be positive';

subtest 'an empty file' => sub {
    open my $fh, '<', put 'empty';
    local $/;
    is scalar <$fh>, '',    'is one empty record';
    is scalar <$fh>, undef, 'and then ends';
};

subtest 'read' => sub {
    open my $fh, '<', put 'f', '0123456789';
    my $buffer = 'ab';
    is read($fh, $buffer, 3, 4), 3, 'count';
    is $buffer, "ab\0\0" . '012', 'pads up to the offset';
    read $fh, $buffer, 1, -3;
    is $buffer, "ab\0\0" . '3', 'negative offset';
    is_deeply [ getc $fh, tell $fh, eof $fh ], [ 4, 5, '' ], 'getc, tell and eof';
    is sysseek($fh, 0, 0), '0 but true', 'sysseek';
    is sysread($fh, $buffer, 99), 10, 'sysread';
};

subtest 'the files of <>' => sub {
    local @ARGV = (put('a', "1\n2\n"), 'absent', put('b', "3\n"));
    my @seen;
    my $warnings = warnings_of {
        while (<>) { push @seen, "$ARGV:$.:" . (eof() ? 'last' : eof(ARGV) ? 'end' : '') if $. != 2 }
    };
    is_deeply \@seen,    [ 'a:1:', 'b:3:last' ], 'lines are counted across files';
    is_deeply $warnings, ["Can't open absent: No such file or directory"], 'a missing one is skipped';
    @ARGV = put 'echo no |', "yes\n";
    is_deeply [<<>>], ["yes\n"], '<<>> runs no command';
};

is_deeply [<DATA>], ["kept\n"], 'DATA';

{
    open my $in, '<', \"a:b\nc\n" or die $!;
    open my $out, '>', \my $written or die $!;
    for $/ (':') { for $\ ('!') { print {$out} scalar <$in> } }
    is $written, "a:b\n", 'a loop over a separator variable does not change the separator';
}

{
    open my $in, '<', \"\x83" or die;
    my $buffer = pack 'U', 0xa9;
    use bytes;
    read $in, $buffer, 1, 1;
    is $buffer, "\xc2\x83", 'under bytes, read takes its buffer as bytes';
}

sub whole_file { local (@ARGV, $/) = @_; scalar <> }
is whole_file(put('grows', $_)), $_, '<> opens again a file that it has read whole' for 'a', 'longer';
seek ARGV, 0, 0;
is scalar <>, 'longer', 'unless it is wound back';

{
    open my $in, '<', \"one\ntwo\n" or die;
    my $io = *$in{IO};
    undef $in;
    is <$io> . $., "one\n1", 'a line is read through an IO reference';
    is <$io> . $., "two\n2", 'which stays open';
}

done_testing;

__DATA__
kept
