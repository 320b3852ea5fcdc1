# Without threads there is nobody to share with or to wait for, so these do nothing, as in perl.
package threads::shared;

use strict;
use warnings;
use Exporter 'import';

our $VERSION = '1.64';
our @EXPORT  = qw(share is_shared shared_clone cond_wait cond_timedwait cond_signal cond_broadcast);

our ($threads_shared, $clone_warn);

sub share : prototype(\[$@%])                  { $_[0] }
sub shared_clone                               { $_[0] }
sub is_shared : prototype(\[$@%])              {undef}
sub cond_wait : prototype(\[$@%];\[$@%])       {undef}
sub cond_timedwait : prototype(\[$@%]$;\[$@%]) {undef}
sub cond_signal : prototype(\[$@%])            {undef}
sub cond_broadcast : prototype(\[$@%])         {undef}

1;
