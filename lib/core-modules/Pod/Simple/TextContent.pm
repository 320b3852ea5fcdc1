# Writes the bare text of a POD document, as a spelling checker would want it.
package Pod::Simple::TextContent;

use strict;
use warnings;
use parent 'Pod::Simple';

our $VERSION = '3.43';

sub new {
    my $self = shift->SUPER::new(@_);
    $self->output_fh(*STDOUT{IO});
    $self->nix_X_codes(1);
    return $self;
}

sub _handle_element_start { print { $_[0]{output_fh} } "\n" if $_[1] !~ /^[A-Z]\z/ }
sub _handle_element_end   {&_handle_element_start}
sub _handle_text          { print { $_[0]{output_fh} } $_[1] =~ tr/\xA0\xAD/ /dr }

1;
