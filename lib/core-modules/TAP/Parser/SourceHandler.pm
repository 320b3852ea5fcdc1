# The base class of what turns one kind of source into an iterator.
package TAP::Parser::SourceHandler;

use strict;
use warnings;
use parent 'TAP::Object';
use TAP::Parser::IteratorFactory ();

our $VERSION = '3.44';

sub can_handle    { $_[0]->_confess(q{Abstract method 'can_handle' not implemented}) }
sub make_iterator { $_[0]->_confess(q{Abstract method 'make_iterator' not implemented}) }

1;
