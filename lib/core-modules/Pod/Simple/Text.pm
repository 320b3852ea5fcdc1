# Formats POD as plain text, with no marks for bold, italic or code.
package Pod::Simple::Text;

use strict;
use warnings;
use parent 'Pod::Simple::Methody';
use Text::Wrap ();

our $VERSION = '3.43';

sub new {
    my $self = shift->SUPER::new(@_);
    $self->output_fh(*STDOUT{IO});
    $self->accept_targets_as_text(qw(text plaintext plain));
    $self->$_(1) for qw(nix_X_codes nbsp_for_S);
    @$self{qw(Thispara Indent)} = ('', 0);
    return $self;
}

sub handle_text       { $_[0]{Thispara} .= $_[1] }
sub start_item_bullet { $_[0]{Thispara} = '* ' }
sub start_item_number { $_[0]{Thispara} = "$_[1]{number}. " }
sub start_L           { $_[0]{Link}     = $_[1] }

sub end_L {
    my ($self) = @_;
    my $link = delete $self->{Link};
    $self->{Thispara} .= " <$link->{to}>" if $link->{type} eq 'url' && !$link->{'content-implicit'};
    return;
}

# How far each kind of paragraph stands from the margin of ordinary text.
my %OFFSETS = (
    Para        => 0,
    head1       => -4,
    head2       => -3,
    head3       => -2,
    head4       => -1,
    item_bullet => 0,
    item_number => 0,
    item_text   => -2
);

{
    no strict 'refs';
    for my $element (keys %OFFSETS) {
        *{"end_$element"} = sub { $_[0]->emit_par($OFFSETS{$element}) }
    }
    for my $kind (qw(bullet number text block)) {
        *{"start_over_$kind"} = sub { $_[0]{Indent}++ };
        *{"end_over_$kind"}   = sub { $_[0]{Indent}-- };
    }
}

sub emit_par {
    my ($self, $offset) = @_;
    my $indent = ' ' x (2 * $self->{Indent} + 4 + ($offset // 0));
    local $Text::Wrap::huge = 'overflow';
    my $text = Text::Wrap::wrap($indent, $indent, $self->{Thispara} =~ tr/\xAD//dr . "\n");
    print { $self->{output_fh} } $text =~ tr/\xA0/ /r, "\n";
    $self->{Thispara} = '';
    return;
}

sub end_Verbatim {
    my ($self) = @_;
    my $indent = ' ' x (2 * $self->{Indent} + 4);
    print { $self->{output_fh} } $self->{Thispara} =~ tr/\xA0\xAD/ /dr =~ s/^/$indent/gmr, "\n\n";
    $self->{Thispara} = '';
    return;
}

1;
