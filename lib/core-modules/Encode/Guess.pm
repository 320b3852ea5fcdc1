# Picks, from a list of suspects, the one encoding in which some bytes are valid.
package Encode::Guess;

use strict;
use Carp   ();
use Encode ();

our $VERSION = '2.08';
our @ISA     = ('Encode::Encoding');
our $NoUTFAutoGuess = 0;

my $guesser = __PACKAGE__->Define('Guess');
my @suspects;

sub import {
    my ($class, @names) = @_;
    no strict 'refs';
    *{ caller() . '::guess_encoding' } = \&guess_encoding;
    $class->set_suspects(@names);
}

sub needs_lines { 1 }
sub perlio_ok   { 0 }

sub _encodings {
    return map { Encode::find_encoding($_) or Carp::croak("Unknown encoding: $_") } @_;
}

sub set_suspects { shift; @suspects = _encodings(@_) }
sub add_suspects { shift; push @suspects, _encodings(@_) }

sub guess_encoding { $guesser->guess(@_) }

# A byte-order mark settles it, and so does the side on which the NUL bytes lie.
sub _unicode_form {
    my ($bytes) = @_;
    return 'utf8'   if utf8::is_utf8($bytes) || $bytes =~ /^\xef\xbb\xbf/;
    return 'UTF-32' if $bytes =~ /^(?:\0\0\xfe\xff|\xff\xfe\0\0)/;
    return 'UTF-16' if $bytes =~ /^(?:\xfe\xff|\xff\xfe)/;
    return undef    if $bytes !~ /\0/;
    my $bits   = $bytes =~ /\0\0/ ? 32 : 16;
    my @units  = unpack '(a' . $bits / 8 . ')*', $bytes;
    my $excess = grep(/^\0/, @units) - grep(/\0\z/, @units);
    return $excess ? "UTF-$bits" . ($excess > 0 ? 'BE' : 'LE') : undef;
}

sub _is_valid {
    my ($encoding, $bytes) = @_;
    $encoding->decode($bytes, Encode::FB_QUIET);
    return $bytes eq '';
}

sub guess {
    my (undef, $bytes, @names) = @_;
    return 'Empty string, empty guess' if !length $bytes;
    my $form = $NoUTFAutoGuess ? undef : _unicode_form($bytes);
    return Encode::find_encoding($form) if $form;
    return Encode::find_encoding('ascii') if $bytes !~ /[\e\x80-\xff]/;
    my @candidates = (_encodings($NoUTFAutoGuess ? () : 'utf8', @names), @suspects);
    my %valid      = map { $_->name => $_ } grep { _is_valid($_, $bytes) } @candidates;

    # Seven-bit encodings are the only ones with escapes, and have no other bytes than those.
    my @escaped = grep { /^7bit|2022/ } keys %valid;
    if    ($bytes =~ /[\x80-\xff]/) { delete @valid{@escaped} }
    elsif (@escaped)                { %valid = %valid{@escaped} }
    return 'No appropriate encodings found!' if !%valid;
    return keys %valid == 1 ? (values %valid)[0] : join ' or ', sort keys %valid;
}

sub decode {
    my $self     = shift;
    my $encoding = $self->guess($_[0] // return undef);
    return ref $encoding ? $encoding->decode(@_) : Carp::croak($encoding);
}

1;
