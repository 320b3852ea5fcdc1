# Once an indenting CGI. As in CGI.pm's own later versions, it is now another name for CGI.
package CGI::Pretty;

use strict;
use warnings;
use CGI ();

our $VERSION = '4.55';
our @ISA     = ('CGI');

1;
