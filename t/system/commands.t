use strict;
use warnings;
use Test::More;
use File::Temp 'tempdir';

chdir tempdir(CLEANUP => 1) or die;
END { chdir '/' }
no warnings 'exec';

is system('exit 3;') >> 8,         3,  'the exit status is in the high byte';
is system('kill -TERM $$') & 127, 15, 'the signal is in the low bits';
is system('./absent'),             -1, 'a missing program gives -1';
ok $!{ENOENT}, 'and sets $!';
is system('/dev/null'), -1, 'so does one that cannot be run';
ok $!{EACCES}, 'with its own error';
is scalar(`./absent`),                undef,   'backticks give undef for it';
is scalar(`ls absent 2>&1`) =~ tr/\n//, 1,     'a trailing 2>&1 is honoured';
is scalar(`echo hi >/dev/stdout`),    "hi\n",  'the output is a real pipe';
is_deeply [`printf 'a\nb\n'`], [ "a\n", "b\n" ], 'a list has the lines';

sub output_of {
    open my $child, '-|', @_ or die $!;
    local $/;
    return scalar <$child>;
}

my @hostile = ('$(touch made)', '`touch made`', '; touch made', '*', "a\\0101\n", '-n', '%s');
for my $tail ('', "\xff") {
    for my $on_hangup ('DEFAULT', 'IGNORE') {
        local $SIG{HUP} = $on_hangup;
        my @words = map {"$tail$_"} @hostile;
        is output_of('printf', '<%s>', @words), join('', map {"<$_>"} @words),
            "arguments stay data (HUP $on_hangup, " . length($tail) . ' odd bytes)';
    }
}
ok !-e 'made', 'no shell ran them';

{
    local $ENV{ODD} = "caf\xe9\n";
    is output_of('printenv', 'ODD'), "caf\xe9\n\n", 'an environment value need not be UTF-8';
    is output_of($^X, '-e', 'print $ENV{ODD}, @ARGV', "\xfe"), "caf\xe9\n\xfe", 'nor when it is ours';
}
{
    local $SIG{INT} = 'IGNORE';
    is `kill -INT \$\$; echo alive`, "alive\n", 'a child inherits an ignored signal';
}

is output_of($^X, '-e', 'print "first "; system "echo second"'), "first second\n",
    'buffers are flushed before a child starts';
is output_of($^X, '-e', 'print "first "; exec "echo", "second"'), "first second\n", 'and before exec';
is system($^X, '-e', 'exec "sh", "-c", "kill -TERM \$\$"'), 15, 'exec passes on a death by signal';
is system($^X, '-e', 'require Time::HiRes; Time::HiRes::alarm(0.2); exec "sleep", 9'), 14,
    'an alarm outlasts exec';

is scalar(grep { `echo $_` == $_ && $? == 0 } 1 .. 80), 80, 'many children in turn';
`exit 5;`;
is $? >> 8, 5, 'and their statuses still arrive';

done_testing;
