# A POD parser that hands out one token at a time.
package Pod::Simple::PullParser;

use strict;
use warnings;
use parent 'Pod::Simple';
use Carp qw(croak);
use Pod::Simple::PullParserEndToken;
use Pod::Simple::PullParserStartToken;
use Pod::Simple::PullParserTextToken;

our $VERSION = '3.43';

sub set_source {
    my ($self, $source) = @_;
    return $self->{source}                                    if @_ == 1;
    croak "Can't use empty-string as a source for set_source" if !length $source;
    croak 'Cannot assign new source to pull parser; create a new instance, instead'
        if $self->{source};
    my $text =
        ref $source eq 'ARRAY'
        ? join '', map {s/\n?\z/\n/r} grep {defined} @$source
        : $self->_slurp($source);
    $self->{source}  = $source;
    $self->{_unread} = [ (grep {defined} Pod::Simple::_split_lines($text)), undef ];
    return;
}

sub reinit {
    my ($self) = @_;
    delete @$self{qw(source _unread _tokens)};
    return $self->SUPER::reinit;
}

sub run { croak 'You need to override run() in ' . ref shift }

sub parse_file            { my $self = shift; $self->set_source(@_);     $self->run }
sub parse_string_document { my $self = shift; $self->set_source(\$_[0]); $self->run }

sub _handle_element_start {
    push @{ $_[0]{_tokens} }, Pod::Simple::PullParserStartToken->new(@_[ 1, 2 ]);
}
sub _handle_text        { push @{ $_[0]{_tokens} }, Pod::Simple::PullParserTextToken->new($_[1]) }
sub _handle_element_end { push @{ $_[0]{_tokens} }, Pod::Simple::PullParserEndToken->new($_[1]) }

sub get_token {
    my ($self) = @_;
    my $unread = $self->{_unread}
        or croak 'You must specify a source for the parser with set_source';
    my $tokens = $self->{_tokens} //= [];
    $self->parse_lines(shift @$unread) while !@$tokens && @$unread;
    return shift @$tokens;
}

sub unget_token {
    my ($self, @tokens) = @_;
    for my $token (@tokens) {
        croak "Can't unget that, because it's not a token" if !UNIVERSAL::can($token, 'type');
    }
    unshift @{ $self->{_tokens} }, @tokens;
    return;
}

# The plain text of the first paragraph under the first =head1 that $wanted matches. Every token
# is put back.
sub _section_text {
    my ($self, $wanted, $limit) = @_;
    my (@seen, $heading, $text, $in_index);
    while (my $token = $self->get_token) {
        push @seen, $token;
        if    ($token->is_text)        { $text .= $token->text if !$in_index }
        elsif ($token->tag eq 'X')     { $in_index = $token->is_start }
        elsif ($token->is_start)       { $text     = '' if $token->tag =~ /^(?:head1|Para)\z/ }
        elsif ($token->tag eq 'head1') { $heading  = $text }
        elsif ($token->tag eq 'Para' && ($heading // '') =~ $wanted) {
            $self->unget_token(@seen);
            return length $text <= $limit ? $text =~ s/^\s+|\s+\z//gr : '';
        }
    }
    $self->unget_token(@seen);
    return '';
}

sub get_title {
    my ($self) = @_;
    return $self->_section_text(qr/^NAME\s*\z|\(NAME\)/, 200);
}

sub get_short_title { $_[0]->get_title =~ s/^(\S{1,60})\s+--?\s+.*/$1/sr }
sub get_version     { $_[0]->_section_text(qr/^VERSION\s*\z/i,     90) }
sub get_description { $_[0]->_section_text(qr/^DESCRIPTION\s*\z/i, 3000) }
sub get_author      { $_[0]->_section_text(qr/^AUTHORS?\s*\z/i,    3000) }
sub get_authors     {&get_author}

1;
