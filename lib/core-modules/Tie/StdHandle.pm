# A tied handle that behaves as a plain one; the object is a reference to the real handle.
package Tie::StdHandle;

use strict;

our $VERSION = '4.6';
our @ISA     = ('Tie::Handle');

require Tie::Handle;

sub TIEHANDLE {
    my $class = shift;
    my $self  = bless \do { local *HANDLE }, $class;
    $self->OPEN(@_) if @_;
    return $self;
}

sub OPEN {
    my ($self, $mode, @target) = @_;
    $self->CLOSE if defined $self->FILENO;
    return @target ? open($self, $mode, $target[0]) : open($self, $mode);
}

sub BINMODE {
    my ($self, @layers) = @_;
    return @layers ? binmode($self, $layers[0]) : binmode($self);
}

sub WRITE {
    my ($self, $text, $length, $offset) = @_;
    local $\;
    return print {$self} substr($text, $offset // 0, $length // length $text);
}

sub READ     { read $_[0], $_[1], $_[2], $_[3] // 0 }
sub READLINE { readline $_[0] }
sub GETC     { getc $_[0] }
sub EOF      { eof $_[0] }
sub SEEK     { seek $_[0], $_[1], $_[2] }
sub TELL     { tell $_[0] }
sub FILENO   { fileno $_[0] }
sub CLOSE    { close $_[0] }

1;
