# A DBM filter that stores text in a chosen encoding.
package DBM_Filter::encode;

use strict;
use warnings;
use Carp   ();
use Encode ();

our $VERSION = '0.03';

sub Filter {
    my $name  = shift || 'utf8';
    my $codec = Encode::find_encoding($name) or Carp::croak("Encoding '$name' is not available");
    return {
        Store => sub { $_ = $codec->encode($_) if defined },
        Fetch => sub { $_ = $codec->decode($_) if defined },
    };
}

1;
