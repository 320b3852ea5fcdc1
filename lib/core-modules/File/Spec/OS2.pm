# OS/2 paths: those of Windows, written with forward slashes.
package File::Spec::OS2;

use strict;
use File::Spec::Win32 ();

our $VERSION = '3.84';
our @ISA     = ('File::Spec::Unix');

sub devnull       { '/dev/nul' }
sub case_tolerant { 1 }

sub file_name_is_absolute { scalar $_[1] =~ m{^(?:[A-Za-z]:)?[\\/]} }

sub path { map { length ? tr{\\}{/}r : '.' } split /;/, $ENV{PATH} // '' }

sub canonpath {
    my ($self, $path) = @_;
    return undef if !defined $path;
    my $drive = $path =~ s/^([A-Za-z]:)// ? $1 : '';
    return $drive . $self->SUPER::canonpath($path =~ tr{\\}{/}r);
}

sub splitpath { File::Spec::Win32::splitpath(@_) }
sub splitdir  { File::Spec::Win32::splitdir(@_) }
sub catpath   { File::Spec::Win32::catpath(@_) =~ tr{\\}{/}r }

1;
