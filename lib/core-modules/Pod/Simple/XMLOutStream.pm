# Writes a POD document's events as XML, with no added white space.
package Pod::Simple::XMLOutStream;

use strict;
use warnings;
use parent 'Pod::Simple';

our $VERSION = '3.43';
our ($ATTR_PAD, $SORT_ATTRS) = ("\n", 0);

sub new {
    my $self = shift->SUPER::new(@_);
    $self->output_fh(*STDOUT{IO});
    $self->keep_encoding_directive(1);
    return $self;
}

sub _escaped {
    "$_[0]" =~ s/([^-\n\t !#\$%()*+,.~\/:;=?\@\[\\\]^_`{|}a-zA-Z0-9])/'&#' . ord($1) . ';'/ger;
}

# Attributes that start with "~" are the parser's own notes.
sub _start_tag {
    my ($self, $name, $attributes, $padding) = @_;
    my @shown = grep { !/^~/ && !($_ eq 'start_line' && $self->{hide_line_numbers}) }
        sort keys %$attributes;
    return join '', "<$name",
        (map { qq{$padding$_="} . _escaped($attributes->{$_}) . '"' } @shown), '>';
}

sub _handle_element_start { print { $_[0]{output_fh} } _start_tag(@_[ 0 .. 2 ], $ATTR_PAD) }
sub _handle_text          { print { $_[0]{output_fh} } _escaped($_[1]) }
sub _handle_element_end   { print { $_[0]{output_fh} } "</$_[1]>" }

1;
