# When DESTROY runs, and what weak references see.
use strict;
use warnings;
use Scalar::Util qw(weaken);
use Test::More;

my @events;
sub Watched::new { bless { name => $_[1] }, $_[0] }
sub Watched::DESTROY { push @events, $_[0]{name} }
sub watched { Watched->new(shift) }

sub happens {
    my ($name, $code, $wanted) = @_;
    @events = ();
    $code->();
    is "@events", $wanted, $name;
}
sub note_that { push @events, @_ }

happens 'at the end of a block', sub { { my $o = watched 'o' } note_that 'after' }, 'o after';
happens 'a temporary, with its statement', sub { my $n = watched('t')->{name}; note_that 'next' },
    't next';
happens 'a condition, after its block', sub {
    if (watched 'c') { my $note = 'body'; note_that $note }
}, 'body c';
happens 'on each pass', sub { for my $n (1, 2) { my $o = watched $n; note_that 'pass' } },
    'pass 1 pass 2';
happens 'when a sub is left by last', sub {
    no warnings 'exiting';
    for (1) { sub { my $o = watched 'inner'; last }->() }
    note_that 'after';
}, 'inner after';
happens 'before $@ is set', sub { eval { my $o = watched 'o'; die "error\n" }; note_that $@ },
    "o error\n";
happens 'not while a closure holds it', sub {
    my $closure = do { my $o = watched 'o'; sub { $o } };
    note_that 'held';
    undef $closure;
    note_that 'dropped';
}, 'held o dropped';
happens 'not during a swap', sub {
    my ($x, $y) = (watched('x'), 0);
    ($x, $y) = ($y, $x);
    ($x, $y) = ($y, $x);
    note_that 'swapped';
}, 'swapped x';
happens 'after goto &sub', sub { sub { @_ = watched 'argument'; goto &note_count }->(); note_that 'end' },
    '1 argument end';
sub note_count { note_that scalar @_ }
happens 'through a reference to a scalar', sub {
    my $reference;
    { my $o = watched 'o'; $reference = \$o }
    note_that 'held';
    undef $reference;
}, 'held o';
happens 'when local ends', sub { our %h; { local $h{key} = watched 'o' } note_that 'after' },
    'o after';

my $strong = [];
weaken(my $weak = $strong);
my $copy = $weak;
undef $strong;
ok $weak, 'a copy of a weak reference is strong';
undef $copy;
is $weak, undef, 'and the weak one clears with the last';

subtest 'an empty destructor' => sub {
    no warnings qw(redefine once);
    our $log = '';
    sub Loud::DESTROY  { $log .= 'inherited ' }
    sub Quiet::DESTROY { }
    @Quiet::ISA = 'Loud';
    my @objects = map { bless [], 'Quiet' } 1 .. 3;
    pop @objects;
    is $log, '', 'hides an inherited one';
    eval 'sub Quiet::DESTROY { $log .= "redefined " }';
    pop @objects;
    delete $Quiet::{DESTROY};
    pop @objects;
    is $log, 'redefined inherited ', 'can be replaced';

    my $program = <<'END';
sub DESTROY { print $_[0][0] }
our ($freed, $kept) = bless ['freed'];
{ local *DESTROY = sub { }; undef $freed; $kept = bless ['kept'] }
END
    open my $child, '-|', $^X, '-e', $program or die $!;
    is scalar <$child>, 'kept', 'for a while, which changes nothing at the end of the program';
};

my $cycle = 'sub DESTROY { print ref $_[0]{other} || "undef", " " }
    our @pair = map { bless {} } 1, 2; $pair[$_]{other} = $pair[ 1 - $_ ] for 0, 1';
like `$^X -e '$cycle'`, qr/^(?:main|undef) undef $/, 'at the end, a field loses an object that is gone';

{
    @events = ();
    local *Watched::DESTROY = sub { push @events, 'destroyed' };
    my $code;
    {
        my $captured = bless [], 'Watched';
        $code = sub {
            $code->(0) if $_[0];
            undef $code;
            push @events, ref $captured;
        };
    }
    $code->(1);
    is "@events", 'Watched Watched destroyed', 'a sub outlasts its last reference while it runs';

    @events = ();
    {
        my $captured = bless [], 'Watched';
        $code = sub { undef $code; die ref($captured) . "\n" };
    }
    eval { $code->() };
    is "@events $@", "destroyed Watched\n", 'and is freed if it dies';

    @events = ();
    for my $round (1, 2) {
        if ($round) { push @events, ref bless [], 'Watched' }
        push @events, 'next';
        push @events, ref bless [], 'Watched';
    }
    is "@events", join(' ', ('Watched destroyed next Watched destroyed') x 2),
        'the temporaries of the last statement in a block';
}

done_testing;
