use strict;
use warnings;
no strict 'refs';
no warnings 'once';
use Test::More;

subtest 'a stash that moves' => sub {
    bless [], 'Root';
    @{'Old::ISA'} = 'Root';
    *{'Old::name'} = sub {'old'};
    my $object = bless [], 'Old';
    *{'New::'} = *{'Old::'};
    delete $::{'Old::'};
    is ref $object, 'Old', 'keeps its own name';
    is "@{ mro::get_isarev('Root') }", 'New', 'but is known by the one that finds it';
    @{'Heir::ISA'} = 'New';
    is 'Heir'->name, 'old', 'and still gives methods';
};

subtest 'deleting' => sub {
    my $freed = 0;
    *{'Watched::DESTROY'} = sub { $freed++ };
    ${'Doomed::object'} = bless [], 'Watched';
    delete $::{'Doomed::'};
    is $freed, 1, 'a package frees its variables';

    ${'Kept::x'} = 1;
    delete ${'Kept::'}{x};
    is ${'Kept::x'}, undef, 'a name finds a new glob afterwards';
};

subtest 'looking creates nothing' => sub {
    ok !defined &{'Absent::function'}, 'defined &{name}';
    ok !'Absent'->can('method'),       'can';
    ok !exists $::{'Absent::'},        'no package';
};

subtest 'names' => sub {
    bless [], 'Colon:';
    ok exists ${'Colon::'}{':'}, 'separators are read from the left';
    my $named = sub { local *__ANON__ = 'chosen'; (caller 0)[3] };
    is $named->(), 'main::chosen', 'local *__ANON__';
};

subtest 'AUTOLOAD' => sub {
    *{'Auto::AUTOLOAD'} = sub { our $AUTOLOAD };
    is &{"Auto::$_"}(), "Auto::$_", "function $_" for qw(a b a);
    *{'Auto::a'} = sub {'defined'};
    is &{'Auto::a'}(), 'defined', 'until the function is defined';
    local *UNIVERSAL::AUTOLOAD = sub { our $AUTOLOAD };
    is 'Nowhere'->method, 'Nowhere::method', 'UNIVERSAL serves a class with no package';
};

subtest 'local *name = sub' => sub {
    sub with_prototype ($) { }
    my @warnings;
    local $SIG{__WARN__} = sub { push @warnings, @_ };
    no warnings 'redefine';
    local *with_prototype = sub { };
    is "@warnings", '', 'need not match the prototype';
};

subtest 'an alias of a glob' => sub {
    sub Handle::TIEHANDLE { bless [], shift }
    tie $_, 'Handle' for *ALIASED;
    is ref tied *ALIASED, 'Handle', 'ties the handle';
    untie $_ for *ALIASED;
    ok !tied *ALIASED, 'and unties it';
};

subtest 'an entry that is no glob yet' => sub {
    eval 'package Short; sub plain; sub typed ($$); 1' or die $@;
    my $stash = \%{'Short::'};
    $stash->{constant} = \7;
    is "@$stash{qw(plain typed)} ${ $stash->{constant} }", '-1 $$ 7', 'shows the declaration or the constant';
    is eval 'package Short; constant + 1', 8, 'which can be inlined';
    is ref $stash->{constant}, 'SCALAR', 'and stay so';
    is *{'Short::typed'}{CODE}, \&{'Short::typed'}, 'naming its glob';
    is ref \$stash->{typed}, 'GLOB', 'makes it one';
};

subtest 'a sub whose entry is deleted' => sub {
    require Sub::Util;
    my $code = eval 'package Leaving; sub gone { } Leaving->can("gone")';
    delete ${'Leaving::'}{gone};
    is Sub::Util::subname($code), 'Leaving::__ANON__', 'loses its name';
};

{
    no strict 'refs';
    my $read = sub { $Template::name };
    $Template::name = undef;
    local %Template:: = %Template::;
    *{'Template::name'} = \'shared';
    is $read->(), 'shared', 'a local copy of a stash shares its globs';
}

done_testing;
