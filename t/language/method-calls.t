# One method call, made again and again, follows every change to the classes.
use strict;
use warnings;
no warnings qw(redefine once);
use mro;
use Symbol qw(delete_package);
use Test::More;

sub name_of { my $name = eval { $_[0]->name }; $name // $@ =~ s/ (?:via|at) .*//sr }
sub Top::name   {'top'}
sub Right::name {'right'}
@Left::ISA = @Right::ISA = 'Top';
@Bottom::ISA = qw(Left Right);
my $object = bless {}, 'Bottom';
my $missing = q{Can't locate object method "name"};

sub both_are {
    my ($wanted, $title) = @_;
    is join('|', map { name_of($_) } $object, 'Bottom', $object), "$wanted|$wanted|$wanted", $title;
}

both_are 'top', 'inherited';
mro::set_mro('Bottom', 'c3');
both_are 'right', 'the order changes';
mro::set_mro('Bottom', 'dfs');
{
    local *Left::name = sub {'left'};
    both_are 'left', 'local *name';
}
both_are 'top', 'and its end';
{
    local @Bottom::ISA = 'Right';
    both_are 'right', 'local @ISA';
}
both_are 'top', 'and its end';
$Bottom::ISA[0] = 'Right';
both_are 'right', 'an element of @ISA is assigned';
$_ = 'Left' for @Bottom::ISA;
both_are 'top', 'through an alias';
eval 'sub Top::name { "again" }';
both_are 'again', 'a new definition';
undef &Top::name;
eval 'sub Top::name { "refilled" }';
both_are 'refilled', 'a body is replaced';
*Left::name = *Right::name;
both_are 'right', 'a glob is aliased';
*Right::name = sub {'shared'};
both_are 'shared', 'and changed under its other name';
delete $Left::{name};
both_are 'refilled', 'a stash entry is deleted';
undef *{ $Top::{name} };
both_are $missing, 'a glob is undefined';
*Top::AUTOLOAD = sub {'autoloaded'};
both_are 'autoloaded', 'AUTOLOAD appears';
*UNIVERSAL::name = sub {'universal'};
both_are 'universal', 'UNIVERSAL comes before it';
delete $UNIVERSAL::{name};
bless $object, 'Right';
is name_of($object), 'shared', 'the object is blessed again';

my @classes = map {"Class$_"} 1 .. 100;
eval "sub ${_}::name { '$_' }" for @classes;
is join('', map { name_of($_), name_of(bless [], $_) } (@classes) x 2), join('', map { $_ x 2 } (@classes) x 2),
    'a hundred classes';
name_of('Class1');
delete_package('Class1');
is name_of('Class1'), $missing, 'a package is deleted';
name_of('Class2');
*{ $::{'Class2::'} } = *{ $::{'Class3::'} };
is name_of('Class2'), 'Class3', 'a stash is aliased';

sub IO::File::name {'handle'}
name_of('Class4');
{ no strict 'refs'; open *{'Class4'}, '<', \'' or die $! }
is name_of('Class4'), 'handle', 'a handle comes before a class of its name';

sub Child::name { package Child; $_[0]->SUPER::name }
@Child::ISA = 'Class5';
name_of('Child');
@Child::ISA = 'Class6';
is name_of('Child'), 'Class6', 'SUPER follows @ISA';

package Alternating {
    sub TIESCALAR { bless [0] }
    sub FETCH     { 'Class' . (7 + $_[0][0]++ % 2) }
}
tie my $invocant, 'Alternating';
is join(' ', map { $invocant->name } 1 .. 3), 'Class7 Class8 Class7', 'a tied invocant is fetched once';

my $changing = bless [], 'Class7';
is $changing->name($changing = bless [], 'Class8'), 'Class8', 'an argument changes the invocant';

package Record {
    sub direct  { $_[0]{field} }
    sub shifted { shift->{field} }
    sub copied  { my ($self) = @_; return $self->{field} }
    sub settable { my $self = shift; $self->{field} = shift if @_; $self->{field} }
    sub counted  { my ($self) = @_; $self->{calls}++ if @_; $self->{field} }
    for my $name (qw(field other)) {
        no strict 'refs';
        *{"get_$name"} = sub { my $self = shift; return $self->{$name} };
    }
}
package CountedFetch {
    sub TIEHASH { bless [] }
    sub FETCH   { 'from ' . (caller 1)[3] }
}
{
    my @getters = qw(direct shifted copied settable get_field);
    my $fields = sub {
        my $it = shift;
        join ' ', map { $_ // 'undef' } $it->direct, $it->shifted, $it->copied, $it->settable, $it->get_field;
    };
    my $record = bless { other => 2, field => 1 }, 'Record';
    is $fields->($record), '1 1 1 1 1', 'accessors' for 1, 2;
    is $record->get_other, 2, 'each accessor made by a loop has its own key';
    is $record->settable(3), 3, 'an accessor that sets';
    $_++ for $record->direct, $record->copied;
    is $record->{field}, 3, 'what an accessor gives is a copy';
    $record->counted for 1 .. 3;
    is $record->{calls}, 3, 'one that does more is run';
    { local $record->{field} = 4; is $fields->($record), '4 4 4 4 4', 'a localised field' }
    is $fields->(bless {}, 'Record'), join(' ', ('undef') x @getters), 'a missing field';

    tie my %tied, 'CountedFetch';
    is bless(\%tied, 'Record')->direct, 'from Record::direct', 'a tied object sees the call';
    ok !eval { bless([], 'Record')->direct; 1 }, 'an object that is no hash';
    { no warnings; local *Record::direct = sub {'new'}; is $record->direct, 'new', 'redefinition' }
    eval q{ package Disguised; our @ISA = 'Record'; use overload '%{}' => sub { +{ field => 5 } } };
    is $fields->(bless { field => 0 }, 'Disguised'), '5 5 5 5 5', 'an overloaded object';
}

package Relayed {
    use overload '""' => 'as_text';
    sub as_text;
    sub AUTOLOAD { our $AUTOLOAD }
}
{
    my $relayed = bless [], 'Relayed';
    is join(' ', "$relayed", $relayed->other, "$relayed"), 'Relayed::as_text Relayed::other Relayed::as_text',
        'a declared handler is autoloaded each time';
}

{
    sub First::which  { 'first' }
    sub Second::which { 'second' }
    my @invocants = ('First', bless([], 'Second'), 'Second', bless({}, 'First'));
    for my $order ([ 0 .. 3 ], [ reverse 0 .. 3 ]) {
        my $which = eval 'sub { my ($invocant) = @_; eval { $invocant->which } // "none" }';
        is join(' ', map { $which->($_) } @invocants[@$order], [], undef, '', 1),
            'first second second first none none none none', 'names and objects at one call';
    }
}

done_testing;
