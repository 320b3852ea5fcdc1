# Makes numeric literals Math::BigInt or Math::BigFloat, each turning into the other as need be.
package bignum;
use strict;
use warnings;
use parent 'Math::BigInt::Pragma';

our $VERSION = '0.65';

my ($integers, $fractions) = ('Math::BigInt', 'Math::BigFloat');

sub _classes { return ($integers, $fractions) }

sub _configure {
    my (undef, %options) = @_;
    %options   = (downgrade => $integers, upgrade => $fractions, %options);
    $integers  = $options{downgrade} // $integers;
    $fractions = $options{upgrade}   // $fractions;
    require s{::}{/}gr . ".pm" for $integers, $fractions;
    $integers->upgrade($options{upgrade});
    $fractions->downgrade($options{downgrade});
}

sub upgrade   { shift; return $integers->upgrade(@_) }
sub downgrade { shift; return $fractions->downgrade(@_) }

__PACKAGE__->_define;

1;
