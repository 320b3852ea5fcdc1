use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/lib";
use Scratch;
use Test::More;

put 'f', "one\ntwo\n";

subtest 'modes' => sub {
    ok open(my $fh, '>>', 'f'), 'append';
    is tell $fh, 8, 'starts at the end';
    print {$fh} "three\n";
    open $fh, '+<', 'f';
    is scalar <$fh>, "one\n", 'reopening closed the file';
    print {$fh} 'TWO';
    close $fh;
    is slurp('f'), "one\nTWO\nthree\n", 'a write lands where reading stopped';
    open $fh, '+>', undef;
    print {$fh} 'scratch';
    seek $fh, 0, 0;
    is scalar <$fh>, 'scratch', 'anonymous file';
    ok open($fh, " <  f \n"), 'two arguments are trimmed';
    eval { open $fh, 'r', 'f' };
    like $@, qr/^Unknown open\(\) mode 'r'/, 'bad mode';
};

subtest 'names are data' => sub {
    put $_, 'x' for 'echo hi |', '> y', "\xff\xfe";
    is slurp($_), 'x', 'read back' for 'echo hi |', '> y', "\xff\xfe";
    my $opened;
    is_deeply warnings_of { $opened = open my $fh, '<', "f\0.txt" },
        ['Invalid \0 character in pathname for open: f\0.txt'], 'NUL warns';
    ok !$opened && $!{ENOENT}, 'and names no file';
    open my $pipe, '-|', 'echo', '$HOME; *' or die;
    is scalar <$pipe>, "\$HOME; *\n", 'a list is not read by a shell';
};

subtest 'duplicates' => sub {
    open my $fh,    '<',   'f';
    open my $copy,  '<&',  $fh;
    open my $alias, '<&=', fileno $fh;
    isnt fileno $copy, fileno $fh, 'a new descriptor';
    is fileno $alias,  fileno $fh, 'the same descriptor';
    close $fh;
    is scalar <$alias>, "one\n", 'which outlives the first handle';
    is run_perl('-e', 'open STDOUT, ">", "out"; print STDERR fileno STDOUT; system "echo hi"'), 1,
        'STDOUT keeps its number';
    is slurp('out'), "hi\n", 'and children follow it';
};

subtest 'pipes' => sub {
    open my $pipe, '|-', 'cat > piped; exit 3' or die;
    print {$pipe} 'through';
    ok !close $pipe, 'close reports the failure';
    is_deeply [ $? >> 8, $! + 0, slurp 'piped' ], [ 3, 0, 'through' ], 'status, errno and data';
};

subtest 'in memory' => sub {
    open my $fh, '+>', \my $text;
    print {$fh} 'abcdef';
    seek $fh, 2, 0;
    print {$fh} 'X';
    is $text, 'abXdef', 'overwriting';
    $text .= "!\nmore";
    is scalar <$fh>, "def!\n", 'sees changes to the scalar';
    seek $fh, 14, 0;
    print {$fh} '.';
    is $text, "abXdef!\nmore\0\0.", 'pads a gap';
    is fileno $fh, -1, 'has no descriptor';
};

subtest 'misuse' => sub {
    open my $in, '<', 'f';
    is_deeply warnings_of { print {$in} 1 }, ['Filehandle $in opened only for input'], 'print';
    close $in;
    is_deeply warnings_of { my $line = <$in> }, ['readline() on closed filehandle $in'], 'readline';
};

done_testing;
