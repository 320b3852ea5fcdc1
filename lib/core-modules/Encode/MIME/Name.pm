# The names that IANA has registered for encodings.
package Encode::MIME::Name;

use strict;
use Encode ();

our $VERSION = '1.03';

sub get_mime_name {
    my $encoding = Encode::find_encoding($_[0]);
    return $encoding && $encoding->name eq $_[0] ? $encoding->mime_name : undef;
}

sub get_encode_name {
    my $encoding = Encode::find_mime_encoding($_[0]);
    return $encoding && $encoding->name;
}

1;
