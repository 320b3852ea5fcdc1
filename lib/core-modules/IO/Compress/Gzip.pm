# Writes gzip's format (RFC 1952).
package IO::Compress::Gzip;

use strict;
use warnings;
use List::Util ();
use parent 'IO::Compress::Base';

__PACKAGE__->_define(our $VERSION = '2.106');

sub _defaults {
    return (
        $_[0]->SUPER::_defaults,
        (map { $_ => 0 } qw(minimal time textflag headercrc)),
        (map { $_ => undef } qw(name comment extrafield extraflags)),
        os_code => 3,
    );
}

sub _options_from_file { (Name => $_[1], Time => (stat $_[1])[9]) }

# The field may be given whole, or as subfields: a hash, a flat list, or a list of pairs.
sub _extra_field {
    my ($field) = @_;
    return $field if !ref $field;
    my @pairs = ref $field eq 'HASH' ? %$field : map { ref ? @$_ : $_ } @$field;
    return join '', List::Util::pairmap { pack 'a2 v/a', $a, $b } @pairs;
}

sub _header {
    my ($self) = @_;
    my %option = %{ *$self->{options} };
    return pack 'C4 V C2', 0x1f, 0x8b, 8, 0, 0, 0, 255 if $option{minimal};
    my ($flags, $fields) = ($option{textflag} ? 1 : 0, '');
    if (defined $option{extrafield}) {
        $flags |= 4;
        $fields .= pack 'v/a', _extra_field($option{extrafield});
    }
    for ([ Name => 8 ], [ Comment => 16 ]) {
        my ($label, $bit) = @$_;
        my $text = $option{ lc $label } // next;
        return $self->_fail("Null Character found in $label") if $option{strict} && $text =~ /\0/;
        $flags |= $bit;
        $fields .= pack 'Z*', $text =~ s/\0.*//sr;
    }
    $flags |= 2 if $option{headercrc};
    my $effort = $option{extraflags} // { 9 => 2, 1 => 4 }->{ $option{level} } // 0;
    my $header = pack('C4 V C2', 0x1f, 0x8b, 8, $flags, $option{time}, $effort, $option{os_code});
    $header .= $fields;
    return $header . ($flags & 2 ? pack 'v', Compress::Raw::Zlib::crc32($header) & 0xffff : '');
}

sub _trailer {
    my ($self) = @_;
    return pack 'V2', *$self->{deflater}->crc32, *$self->{position} % 2**32;
}

1;
