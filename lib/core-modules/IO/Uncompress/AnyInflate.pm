# Reads whichever of the formats based on deflation the input turns out to have.
package IO::Uncompress::AnyInflate;

use strict;
use warnings;
use IO::Uncompress::Gunzip     ();
use IO::Uncompress::Inflate    ();
use IO::Uncompress::RawInflate ();
use IO::Uncompress::Unzip      ();
use parent 'IO::Uncompress::Base';

__PACKAGE__->_define(our $VERSION = '2.106');

sub _defaults { ($_[0]->SUPER::_defaults, rawinflate => 0) }

sub _formats {
    my ($self) = @_;
    my @names = (qw(Gunzip Inflate Unzip), *$self->{options}{rawinflate} ? 'RawInflate' : ());
    return map {"IO::Uncompress::$_"} @names;
}

1;
