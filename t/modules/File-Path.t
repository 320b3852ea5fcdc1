use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/../io/lib";
use Scratch;
use Test::More;

use File::Compare qw(compare compare_text);
use File::Copy    qw(copy cp move);
use File::Find;
use File::Path qw(make_path remove_tree);

is_deeply [ make_path 'a/b/c', 'kept' ], [qw(a a/b a/b/c kept)], 'make_path';
put 'a/f', "text\n";
make_path 'a/f/x', { error => \my $errors };
is_deeply $errors->[0], { 'a/f' => 'File exists' }, 'collected errors';

ok copy('a/f', 'a/b') && compare('a/f', 'a/b/f') == 0, 'copy into a directory';
is_deeply warnings_of { copy 'a/f', 'a/../a/f' }, ["'a/f' and 'a/../a/f' are identical (not copied)"],
    'a file is not copied over itself';
chmod 0700, 'a/f';
ok cp('a/f', 'g') && -x 'g', 'cp keeps the mode';
ok move('g', 'kept') && !-e 'g', 'move';
is_deeply [ compare('a/f', put 'h', "TEXT\n"), compare('a/f', 'absent') ], [ 1, -1 ], 'compare';
is compare_text('a/f', 'h', sub { lc $_[0] ne lc $_[1] }), 0, 'compare_text';

symlink '../kept', 'a/link';

sub found {
    my (%options, @names) = @_;
    my $wanted = sub { push @names, $File::Find::name if -e; $File::Find::prune = $_ eq 'c' };
    find { wanted => $wanted, preprocess => sub { sort @_ }, %options }, 'a';
    return \@names;
}
is_deeply found(), [qw(a a/f a/link a/b a/b/f a/b/c)], 'find';
is found(bydepth => 1, no_chdir => 1)->[-1], 'a', 'bydepth';
ok grep({ $_ eq 'a/link/g' } @{ found(follow => 1) }), 'follow';

is remove_tree('a'), 6, 'remove_tree counts what it removed';
ok -e 'kept/g', 'and follows no link';

done_testing;
