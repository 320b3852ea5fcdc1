# Writes a POD document's events as indented XML.
package Pod::Simple::DumpAsXML;

use strict;
use warnings;
use parent 'Pod::Simple::XMLOutStream';
use Text::Wrap ();

our $VERSION = '3.43';

sub new {
    my $self = shift->SUPER::new(@_);
    $self->accept_codes('VerbatimFormatted');
    $self->{indent} = 0;
    return $self;
}

sub _handle_element_start {
    my ($self, $name, $attributes) = @_;
    print { $self->{output_fh} } '  ' x $self->{indent}++,
        $self->_start_tag($name, $attributes, ' '), "\n";
}

sub _handle_text {
    my ($self, $text) = @_;
    my $indent = '  ' x $self->{indent};
    local $Text::Wrap::huge = 'overflow';
    $text = $indent . Pod::Simple::XMLOutStream::_escaped($text);
    print { $self->{output_fh} } Text::Wrap::wrap('', '', $text) =~ s/\n/\n$indent/gr, "\n";
}

sub _handle_element_end { print { $_[0]{output_fh} } '  ' x --$_[0]{indent}, "</$_[1]>\n" }

1;
