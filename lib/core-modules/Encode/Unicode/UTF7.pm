# UTF-7 (RFC 2152).
package Encode::Unicode::UTF7;

use strict;
use Encode       ();
use MIME::Base64 ();

our $VERSION = '2.10';
our @ISA     = ('Encode::Encoding');

__PACKAGE__->Define('UTF-7');

sub needs_lines { 1 }

sub _shifted {
    my ($run) = @_;
    return '+-' if $run eq '+';
    return '+' . MIME::Base64::encode(Encode::encode('UTF-16BE', $run), '') =~ tr/=//dr . '-';
}

sub encode {
    my (undef, $text, $check) = @_;
    return undef if !defined $text;
    $text =~ s/([^\t\n\r\f -*,-\[\]-}]+)/_shifted("$1")/ge;
    utf8::downgrade($text);
    $_[1] = '' if $check && !ref $check && !($check & Encode::LEAVE_SRC);
    return $text;
}

sub decode {
    my (undef, $bytes, $check) = @_;
    return undef if !defined $bytes;
    $bytes =~ s{\+([A-Za-z0-9+/]*)-?}
               {length $1 ? Encode::decode('UTF-16BE', MIME::Base64::decode("$1==")) : '+'}ge;
    utf8::upgrade($bytes);
    $_[1] = '' if $check && !ref $check && !($check & Encode::LEAVE_SRC);
    return $bytes;
}

1;
