# What `tie` ties.
use strict;
use warnings;
no warnings 'once';
use Symbol qw(gensym);
use Test::More;

sub Recorder::TIEHANDLE { bless [], shift }
sub Recorder::PRINT     { push @{ shift() }, @_ }

my $handle = gensym;
tie $$handle, 'Recorder';
print $handle 'text';
is_deeply tied(*$handle), ['text'], 'the scalar behind a glob reference ties its handle';
untie $$handle;
ok !tied *$handle, 'and unties it';

{
    my $calls = 0;
    local *Nagging::TIEHANDLE = sub { bless [], shift };
    local *Nagging::PRINT     = sub { warn "again\n" if ++$calls < 5 };
    local *STDERR;
    open STDERR, '>', \my $written or die $!;
    tie *STDERR, 'Nagging';
    warn "first\n";
    is $calls, 1, 'a warning inside a tied STDERR does not call it again';
}

done_testing;
