use strict;
use warnings;
use Test::More;
use Params::Check qw(allow check last_error);

my $template = { name => { required => 1 }, size => { default => 1, allow => qr/^\d+\z/ } };
is_deeply check($template, { NAME => 'a' }), { name => 'a', size => 1 }, 'defaults and case';
ok !check($template, { size => 2 }), 'a missing key';
like last_error, qr/^Required option 'name' is not provided/, 'is explained';
ok !check($template, { name => 'a', size => 'big' }), 'a value that is not allowed';
ok allow(3, [ 1, sub { $_[0] > 2 } ]),                'allow';

done_testing;
