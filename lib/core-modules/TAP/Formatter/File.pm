# The report for a file or a pipe.
package TAP::Formatter::File;

use strict;
use warnings;
use parent 'TAP::Formatter::Base';

our $VERSION = '3.44';

sub open_test { shift->_open_session('TAP::Formatter::File::Session', @_) }

1;
