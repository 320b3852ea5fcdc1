# The end of an element: ['end', $name].
package Pod::Simple::PullParserEndToken;

use strict;
use warnings;
use parent 'Pod::Simple::PullParserToken';

our $VERSION = '3.43';

sub new        { shift->SUPER::new(end => @_) }
sub tagname    { @_ > 1 ? $_[0][1] = $_[1] : $_[0][1] }
sub tag        {&tagname}
sub is_tagname { $_[0][1] eq $_[1] }
sub is_tag     {&is_tagname}

1;
