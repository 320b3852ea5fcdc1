use strict;
use warnings;
use Test::More;
use File::Temp qw(tempdir);
use FindBin qw($Bin);
use Storable qw(dclone nfreeze thaw retrieve lock_store lock_retrieve nstore_fd fd_retrieve);

sub slurp { open my $file, '<:raw', $_[0] or die "$_[0]: $!"; local $/; return <$file> }

sub Hooked::STORABLE_freeze { return ('text', $_[0]{list}) }
sub Hooked::STORABLE_thaw   { @{ $_[0] }{qw(text list)} = @_[ 2, 3 ] }

my $shared = [ 1, -300, 2**40, 1.5, undef, "\xe9", "\x{263a}", 'x' x 300 ];
my $data   = { a => $shared, "\x{100}" => \$shared, o => bless { list => $shared }, 'Hooked' };
my $wanted = { %$data, o => { text => 'text', list => $shared } };
$Storable::canonical = 1;

my $folder = tempdir(CLEANUP => 1);
for (qw(native network)) {
    my $fixture = "$Bin/fixtures/$_.storable";
    my $copy    = retrieve $fixture;
    is_deeply $copy, $wanted, "an image in $_ order that perl 5.36 wrote";
    is $copy->{a}, $copy->{o}{list}, 'sharing survives';
    Storable->can($_ eq 'native' ? 'store' : 'nstore')->($data, "$folder/image");
    is unpack('H*', slurp "$folder/image"), unpack('H*', slurp $fixture), 'ours is the same';
}

is_deeply dclone($data), $wanted, 'dclone';
is thaw(nfreeze [qr/a/i])->[0], qr/a/i, 'a pattern';
lock_store [1], "$folder/locked";
is_deeply lock_retrieve("$folder/locked"), [1], 'locking';

open my $both, '+>', "$folder/two" or die $!;
nstore_fd [$_], $both for 1, 2;
seek $both, 0, 0;
is_deeply [ map fd_retrieve($both), 1, 2 ], [ [1], [2] ], 'images in a row';

eval { lock_store [ sub { } ], "$folder/locked" };
like $@, qr/^Can't store CODE items/, 'code is refused';
is_deeply retrieve("$folder/locked"), [1], 'and the old file is whole';
truncate "$folder/image", 40;
eval { retrieve "$folder/image" };
like $@, qr/is truncated/, 'a truncated file is refused';
eval { retrieve $0 };
like $@, qr/^File is not a perl storable/, 'and so is another kind';

subtest 'dclone keeps sharing, cycles and classes' => sub {
    my $destroyed = 0;
    no warnings 'once';
    local *Counted::DESTROY = sub { $destroyed++ };
    my $shared = bless { size => 1 }, 'Counted';
    my $data   = { twice => [ $shared, $shared ], map { ("key$_" => $_) } 1 .. 300 };
    delete $data->{key7};
    $data->{self} = $data;
    my $copy = Storable::dclone($data);
    is_deeply $copy, $data, 'the contents';
    ok $copy->{self} == $copy && $copy->{twice}[0] == $copy->{twice}[1], 'the shape';
    $copy->{twice}[0]{size}++;
    is $shared->{size}, 1, 'nothing is shared with the original';
    my $mixed = Storable::dclone([ $shared, \'a reference to a scalar' ]);
    is $destroyed, 0, 'no object is made but those of the copy';
};

done_testing;
