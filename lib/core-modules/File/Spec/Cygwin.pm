# Cygwin paths: those of Unix, with backslashes, drives and //host/share allowed.
package File::Spec::Cygwin;

use strict;
use File::Spec::Unix ();

our $VERSION = '3.84';
our @ISA     = ('File::Spec::Unix');

sub case_tolerant { 1 }

sub file_name_is_absolute { scalar $_[1] =~ m{^(?:[A-Za-z]:)?[\\/]} }

sub canonpath {
    my ($self, $path) = @_;
    return undef if !defined $path;
    $path =~ tr{\\}{/};
    return ($path =~ m{^//[^/]} ? '/' : '') . $self->SUPER::canonpath($path);
}

# Joining to the root must not make a host's name of the first directory.
sub catdir {
    my ($self, @names) = @_;
    return $self->SUPER::catdir(@names) if !@names || $names[0] !~ m{^[\\/]\z};
    return $self->SUPER::catdir('', @names[ 1 .. $#names ]);
}

1;
