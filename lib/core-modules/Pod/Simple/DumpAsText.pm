# Writes a POD document's events as indented text: "++" starts an element and "--" ends it.
package Pod::Simple::DumpAsText;

use strict;
use warnings;
use parent 'Pod::Simple';
use Text::Wrap ();

our $VERSION = '3.43';

sub new {
    my $self = shift->SUPER::new(@_);
    $self->output_fh(*STDOUT{IO});
    $self->accept_codes('VerbatimFormatted');
    $self->keep_encoding_directive(1);
    $self->{indent} = 0;
    return $self;
}

sub _quoted {
    return '"' . "$_[0]" =~ s/([^\n\t !#'-?A-\[\]-~])/
        sprintf ord $1 < 256 ? '\\x%02X' : '\\x{%X}', ord $1
    /ger . '"';
}

sub _line { print { $_[0]{output_fh} } '  ' x $_[0]{indent}, $_[1], "\n" }

sub _handle_element_start {
    my ($self, $name, $attributes) = @_;
    $self->_line("++$name");
    $self->{indent}++;
    for my $key (grep { !/^~/ } sort keys %$attributes) {
        next if $key eq 'start_line' && $self->{hide_line_numbers};
        $self->_line('\\ ' . _quoted($key) . ' => ' . _quoted($attributes->{$key}));
    }
    return;
}

sub _handle_text {
    my ($self, $text) = @_;
    my $indent = '  ' x $self->{indent};
    local $Text::Wrap::huge = 'overflow';
    $self->_line(Text::Wrap::wrap('', '', '* ' . _quoted($text)) =~ s/\n/\n$indent  /gr);
    return;
}

sub _handle_element_end {
    my ($self, $name) = @_;
    $self->{indent}--;
    $self->_line("--$name");
    return;
}

1;
