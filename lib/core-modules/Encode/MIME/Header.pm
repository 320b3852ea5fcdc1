# The encoded words of mail headers (RFC 2047).
package Encode::MIME::Header;

use strict;
use Carp         ();
use Encode       ();
use MIME::Base64 ();

our $VERSION = '2.28';
our @ISA     = ('Encode::Encoding');

my $LONGEST_WORD = 75;
my $WORD         = qr/=\?([\w!#\$%&'+^`{|}~-]+)(?:\*[\w-]+)?\?([BbQq])\?([^?]*)\?=/;

for my $name (qw(MIME-Header MIME-B MIME-Q)) {
    my %forms = (reads => $name =~ /-([BQ])$/ ? $1 : 'BQ', writes => $name =~ /Q$/ ? 'Q' : 'B');
    Encode::define_encoding(bless({ Name => $name, %forms }), $name);
}

sub needs_lines { 1 }
sub perlio_ok   { 0 }

sub _octets {
    my ($form, $payload) = @_;
    return MIME::Base64::decode($payload) if uc $form eq 'B';
    return $payload =~ tr/_/ /r =~ s/=([[:xdigit:]]{2})/chr hex $1/ger;
}

# A run of words. Neighbours in one character set may split a character between them.
sub _decode_run {
    my ($self, $run, $check) = @_;
    my @pieces;
    while ($run =~ /(\s*)($WORD)/g) {
        my ($space, $word, $charset, $form, $payload) = ($1, $2, $3, $4, $5);
        my $encoding = Encode::find_mime_encoding($charset) // Encode::find_encoding($charset);
        if (!$encoding && !ref $check) {
            Carp::croak(qq{Unknown charset "$charset"}) if $check & Encode::DIE_ON_ERR;
            Carp::carp(qq{Unknown charset "$charset"})  if $check & Encode::WARN_ON_ERR;
        }
        if (!$encoding || index($self->{reads}, uc $form) < 0) {
            push @pieces, [ undef, $space . $word ];
            next;
        }
        push @pieces, [ undef, $space ] if @pieces && !$pieces[-1][0];
        push @pieces, [ $encoding, '' ] if !@pieces || ($pieces[-1][0] // 0) != $encoding;
        $pieces[-1][1] .= _octets($form, $payload);
    }
    return join '', map { $_->[0] ? $_->[0]->decode($_->[1], $check) : $_->[1] } @pieces;
}

sub decode {
    my ($self, $header, $check) = @_;
    return undef if !defined $header;
    $header =~ s/(?:\r\n?|\n)(?=[ \t])//g;
    $header =~ s/($WORD(?:[ \t]*$WORD)*)/$self->_decode_run("$1", $check || 0)/ge;
    utf8::upgrade($header);
    $_[1] = '' if $check && !ref $check && !($check & Encode::LEAVE_SRC);
    return $header;
}

sub _word {
    my ($self, $text) = @_;
    my $octets = Encode::encode('UTF-8', $text);
    return '=?UTF-8?B?' . MIME::Base64::encode($octets, '') . '?=' if $self->{writes} eq 'B';
    $octets =~ s{([^0-9A-Za-z !*+/-])}{sprintf '=%02X', ord $1}ge;
    return '=?UTF-8?Q?' . $octets =~ tr/ /_/r . '?=';
}

sub encode {
    my ($self, $text, $check) = @_;
    return undef if !defined $text;
    my @pieces;
    for my $character (split //, $text) {
        my $fits = @pieces && length $self->_word($pieces[-1] . $character) <= $LONGEST_WORD;
        push @pieces, '' if !$fits;
        $pieces[-1] .= $character;
    }
    $_[1] = '' if $check && !ref $check && !($check & Encode::LEAVE_SRC);
    return join "\r\n ", map { $self->_word($_) } @pieces;
}

1;
