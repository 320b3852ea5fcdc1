use strict;
use warnings;
use Test::More;
use Class::Struct;

struct Point => [ x => '$', y => '$' ];
struct Shape => { name => '*$', corners => '@', tags => '%', origin => 'Point' };

is_deeply [ @{ Point->new(y => 2) } ], [ undef, 2 ], 'an array layout';
my $shape = Shape->new(name => 'box', corners => [ 1, 2 ], origin => { x => 5 });
is ${ $shape->name },    'box', 'a star gives a reference';
is $shape->origin->x,    5,     'a hash initialises an object';
is $shape->corners(1),   2,     'an array element';
is $shape->tags(a => 1), 1,     'a hash element is set';
is_deeply $shape->tags, { a => 1 }, 'the whole hash';
is $shape->{'Shape::origin'}, $shape->origin, 'hash keys carry the class';

my %faults = (
    'origin argument is wrong class'                  => sub { $shape->origin([]) },
    'Too many args to x'                              => sub { Point->new->x(1, 2) },
    'Initializer for corners must be array reference' => sub { Shape->new(corners => 1) },
    "'?' is not a valid struct element type"          => sub { struct Odd => [ a => '?' ] },
);
like eval { $faults{$_}->() } // $@, qr/^\Q$_/, $_ for sort keys %faults;

done_testing;
