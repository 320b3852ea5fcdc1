use strict;
use warnings;
use Test::More;

use Safe;
use Opcode qw(opset opset_to_ops invert_opset opdesc);

my $box = Safe->new;
our ($secret, $lent) = qw(outside lent);
sub helper {"helped $secret"}

is $box->reval('my $sum; $sum += $_ for 1 .. 4; $sum'), 10, 'computes';
$box->reval('$main::secret = ${"::secret"} . "inside"');
is "$secret ${ $box->varglob('secret') }", 'outside inside', 'has its own main';
$box->share(qw($lent &helper));
is $box->reval('helper() . " $lent"'), 'helped outside lent', 'shares';
is $box->reval('keys %ENV'),           0,                     'has no environment';
is $box->reval('sub { ${"secret"} }')->(), 'inside', 'a returned sub stays inside';

my %denied = (
    'system "true"'              => 'system',
    'BEGIN { unlink "" }'        => 'unlink',
    'sub { -e "" }'              => '-e',
    'use strict'                 => 'require',
    'eval "1"'                   => 'eval "string"',
    '$_ = 1; s/1/`true`/e'       => 'quoted execution (``, qx)',
    '"" =~ /(?{ print "" })/'    => 'print',
);
for my $source (sort keys %denied) {
    $box->reval($source);
    like $@, qr/^'\Q$denied{$source}\E' trapped by operation mask/, $source;
}
is $box->reval('&{"CORE::unlink"}(""); 1'), undef, 'CORE:: subs are out of reach';
$box->permit('time');
ok $box->reval('time'), 'permit';
ok eval 'time',         'the mask ends with the call';

is join(' ', opset_to_ops(invert_opset(opset(':all', '!sort')))), 'sort', 'opsets';
is opdesc('add'), 'addition (+)', 'opdesc';

ok +Safe->new->share_from(main => ['$0']), 'sharing gives a true value';
ok !Safe->new->reval('package IO::File; sub own { } IO::File->new'), 'a method call loads no module';

done_testing;
