# Marks modules as loaded, or not, in %INC.
package Module::Loaded;

use strict;
use warnings;
use Carp     qw(carp);
use Exporter ();

our $VERSION = '0.08';
our @ISA     = ('Exporter');
our @EXPORT  = qw(mark_as_loaded mark_as_unloaded is_loaded);

sub _file { $_[0] =~ s{::}{/}gr . '.pm' }

sub is_loaded (*) { $INC{ _file(@_) } // () }

sub mark_as_loaded (*) {
    if (my $where = &is_loaded) { carp "'$_[0]' already marked as loaded ('$where')" }
    else                        { $INC{ _file(@_) } = (caller)[1] }
    return 1;
}

sub mark_as_unloaded (*) {
    delete $INC{ _file(@_) } // carp "'$_[0]' already marked as unloaded";
    return 1;
}

1;
