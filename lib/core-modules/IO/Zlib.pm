# A gzip file as a handle: either an object of this class, or any handle tied to it.
package IO::Zlib;

use strict;
use warnings;
use Carp 'croak';
use Compress::Zlib 'gzopen';
use Symbol ();
use parent 'Tie::Handle';

our $VERSION = '1.11';

sub import {
    my (undef, @options) = @_;
    croak "IO::Zlib::import: '@options' is not implemented"
        if @options && "@options" ne ':gzip_external 0';
}

sub has_Compress_Zlib {1}
sub gzip_external     {undef}
sub gzip_used         {undef}

sub new {
    my ($class, @file) = @_;
    my $self = bless Symbol::gensym(), $class;
    return tie(*$self, $class, @file) ? $self : undef;
}

sub TIEHANDLE {
    my ($class, @file) = @_;
    my $self = bless {}, $class;
    return !@file || $self->OPEN(@file) ? $self : undef;
}

sub OPEN {
    my ($self, $path, $mode) = @_;
    croak 'IO::Zlib::open: needs a filename' if !defined $path;
    $self->{file} = gzopen($path, $mode // 'rb');
    return $self->{file} ? $self : undef;
}

sub CLOSE {
    my $file = delete $_[0]{file} or return undef;
    return $file->gzclose == 0 ? 1 : undef;
}

sub READ {
    my ($self, undef, $length, $offset) = @_;
    croak 'IO::Zlib::READ: NBYTES must be specified' if !defined $length;
    my $count = $self->{file}->gzread(my $data, $length);
    return undef if $count < 0;
    substr($_[1] //= '', $offset // 0) = $data;
    return $count;
}

sub READLINE {
    my ($self) = @_;
    my @lines;
    while ($self->{file}->gzreadline(my $line) > 0) {
        return $line if !wantarray;
        push @lines, $line;
    }
    return wantarray ? @lines : undef;
}

sub WRITE {
    my ($self, $data, $length, $offset) = @_;
    return $self->{file}->gzwrite(substr $data, $offset // 0, $length // length $data);
}

sub EOF     { $_[0]{file}->gzeof }
sub FILENO  {undef}
sub BINMODE {undef}
sub SEEK    {0}
sub TELL    {-1}
sub DESTROY { }

sub opened  { defined tied(*{ $_[0] })->{file} }
sub getline { scalar tied(*{ $_[0] })->READLINE }

sub getlines {
    croak 'IO::Zlib::getlines: must be called in list context' if !wantarray;
    return tied(*{ $_[0] })->READLINE;
}

for my $name (qw(open close read write print printf getc eof fileno binmode seek tell)) {
    no strict 'refs';
    my $method = uc $name;
    *$name = sub { tied(*{ +shift })->$method(@_) };
}

1;
