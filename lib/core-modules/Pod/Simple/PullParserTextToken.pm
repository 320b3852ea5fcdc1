# A run of text: ['text', $text].
package Pod::Simple::PullParserTextToken;

use strict;
use warnings;
use parent 'Pod::Simple::PullParserToken';

our $VERSION = '3.43';

sub new    { shift->SUPER::new(text => @_) }
sub text   { @_ > 1 ? $_[0][1] = $_[1] : $_[0][1] }
sub text_r { \$_[0][1] }

1;
