# Directory handles as objects. IO::Dir offers more.
package DirHandle;

use strict;
use Carp   ();
use Symbol ();

our $VERSION = '1.05';

sub new {
    @_ == 1 || @_ == 2 or Carp::croak('usage: DirHandle->new( [DIRNAME] )');
    my ($class, @name) = @_;
    my $self = Symbol::gensym();
    return undef if @name && !DirHandle::open($self, @name);
    return bless $self, $class;
}

sub open {
    @_ == 2 or Carp::croak('usage: $dh->open(DIRNAME)');
    return opendir $_[0], $_[1];
}

sub close {
    @_ == 1 or Carp::croak('usage: $dh->close()');
    return closedir $_[0];
}

sub read {
    @_ == 1 or Carp::croak('usage: $dh->read()');
    return readdir $_[0];
}

sub rewind {
    @_ == 1 or Carp::croak('usage: $dh->rewind()');
    return rewinddir $_[0];
}

1;
