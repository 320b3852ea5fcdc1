# What `tie` ties.
use strict;
use warnings;
no warnings 'once';
use Symbol qw(gensym);
use Symbol ();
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

{
    require Tie::Hash;
    tie my %tied, 'Tie::StdHash';
    my @kinds = map { ref tied(ref eq 'HASH' ? %$_ : ref eq 'ARRAY' ? @$_ : undef) } \%tied, [], sub { };
    is_deeply \@kinds, [ 'Tie::StdHash', '', '' ], 'tied of a choice of variables';
}

{
    my $destroyed;
    sub SelfTied::TIEHANDLE { $_[1] }
    sub SelfTied::DESTROY   { $destroyed++ }
    { my $self = bless \do { local *HANDLE }, 'SelfTied'; tie *$self, 'SelfTied', $self }
    is $destroyed, 1, 'a copy of a glob that is tied to itself does not keep itself alive';
}

{
    local $SIG{__WARN__} = sub { die @_ };
    my $self = bless Symbol::gensym(), 'SelfTied';
    tie *$self, 'SelfTied', $self;
    ok eval { use warnings; untie *$self }, 'and a glob that is has no inner references';
}

done_testing;
