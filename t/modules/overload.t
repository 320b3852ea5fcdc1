use strict;
use warnings;
use Test::More;

package Money {
    use overload '+' => sub { Money->new($_[0]{cents} + $_[1]) }, '""' => 'text', fallback => 1;
    sub new  { bless { cents => $_[1] }, $_[0] }
    sub text {"$_[0]{cents}c"}
}
my $money = Money->new(5);

is $money + 1, '6c', 'a sub and a method name';
ok overload::Overloaded($money),  'Overloaded';
ok !overload::Overloaded('main'), 'not Overloaded';
is overload::Method($money, '""'), \&Money::text, 'Method resolves a name';
is overload::Method($money, '-'),  undef,         'no such Method';
like overload::StrVal($money), qr/^Money=HASH\(0x/, 'StrVal';
{
    no overloading '""';
    like "$money", qr/^Money=HASH/, 'no overloading for one operator';
    is +($money + 1)->{cents}, 6, 'leaves the others';
}
is eval 'BEGIN { overload::constant(integer => sub {"<$_[0]>"}) } 12', '<12>', 'constants';
eval 'package Money; no overload q{""}';
like "$money", qr/^Money=HASH/, 'no overload';

package Catchall {
    use overload nomethod => sub { $_[0][0] = $_[3]; $_[0] }, '""' => sub { $_[0][0] },
      '=' => sub { bless [ @{ $_[0] } ] };
}
my $copy = my $original = bless ['new'], 'Catchall';
$copy++;
is "$original $copy", 'new ++', 'nomethod mutates a copy, and is not asked to join strings';

package Stream {
    use overload '>>' => sub { $_[1] = 'read'; $_[0] }, '>' => sub { $_[1] .= $_[2] ? '<' : '>' };
}
{
    no warnings 'void';
    my $stream = bless [], 'Stream';
    our $second;
    $stream >> my $first >> $second;
    $first > $stream;
    is "$first $second", 'read< read', 'a handler can assign to the other operand';
}

done_testing;
