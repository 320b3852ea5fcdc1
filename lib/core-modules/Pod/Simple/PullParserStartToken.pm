# The start of an element: ['start', $name, \%attributes].
package Pod::Simple::PullParserStartToken;

use strict;
use warnings;
use parent 'Pod::Simple::PullParserToken';

our $VERSION = '3.43';

sub new        { shift->SUPER::new(start => @_) }
sub tagname    { @_ > 1 ? $_[0][1] = $_[1] : $_[0][1] }
sub tag        {&tagname}
sub is_tagname { $_[0][1] eq $_[1] }
sub is_tag     {&is_tagname}
sub attr_hash  { $_[0][2] //= {} }
sub attr       { @_ > 2 ? $_[0]->attr_hash->{ $_[1] } = $_[2] : $_[0]->attr_hash->{ $_[1] } }

1;
