# Perl 4 library: &flush(HANDLE) and &printflush(HANDLE, LIST).
use strict;
use warnings;
use IO::Handle ();
use Symbol     ();

sub flush { IO::Handle::flush(Symbol::qualify_to_ref($_[0], caller)) }

sub printflush {
    my $handle = Symbol::qualify_to_ref(shift, caller);
    print {$handle} @_;
    return IO::Handle::flush($handle);
}

1;
