use strict;
use warnings;
use Test::More;
use Data::Dumper;

$Data::Dumper::Sortkeys = 1;
is Dumper({ key => [ 1, '2' ] }), <<'END', 'the default layout';
$VAR1 = {
          'key' => [
                     1,
                     '2'
                   ]
        };
END

$Data::Dumper::Indent = 0;
my $shared = [];
is Dumper([ $shared, \$shared ]), '$VAR1 = [[],\$VAR1->[0]];', 'a cross-reference';
is Dumper(bless(\my $x, 'X'), qr{/}i), q{$VAR1 = bless( do{\(my $o = undef)}, 'X' );$VAR2 = qr/\//i;},
  'objects';
is +Data::Dumper->new([ { 'a b' => "\t\xe9" } ], ['*h'])->Useqq(1)->Dump, '%h = ("a b" => "\t\351");',
  'names and Useqq';

my $ring = {};
$ring->{next} = $ring;
my $copy;
eval Data::Dumper->new([$ring], ['copy'])->Purity(1)->Dump;
is $copy->{next}, $copy, 'Purity rebuilds a cycle';
ok !eval { Data::Dumper->new([ [ [ [] ] ] ])->Maxrecurse(2)->Dump }, 'Maxrecurse';

done_testing;
