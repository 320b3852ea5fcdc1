# Reads zip archives from the front. Each member is a stream.
package IO::Uncompress::Unzip;

use strict;
use warnings;
use Time::Local ();
use parent 'IO::Uncompress::Base';

__PACKAGE__->_define(our $VERSION = '2.106');

my ($IS_ENCRYPTED, $SIZES_FOLLOW, $NAME_IS_UTF8) = (1, 8, 0x800);
my $DESCRIPTOR = "PK\7\x08";

sub _defaults   { ($_[0]->SUPER::_defaults, name => undef, efs => 0, stream => 0) }
sub _formats    {__PACKAGE__}
sub _recognizes { $_[0]->_peek(4) eq "PK\3\4" }

sub new {
    my $self = shift->SUPER::new(@_) or return undef;
    my $name = *$self->{options}{name} // return $self;
    until (($self->getHeaderInfo->{Name} // '') eq $name) {
        $self->nextStream > 0 or return $self->_fail($self->error || "Cannot find '$name'");
    }
    return $self;
}

sub _epoch_time {
    my ($time) = @_;
    my @fields = (2 * ($time & 31), $time >> 5 & 63, $time >> 11 & 31, $time >> 16 & 31);
    return
        eval { Time::Local::timelocal(@fields, ($time >> 21 & 15) - 1, ($time >> 25) + 1980) } // 0;
}

# A member that is stored as it is, with its sizes after it, ends at a descriptor that fits.
sub _stored_length {
    my ($self) = @_;
    for (my ($wanted, $at) = (4096, -1);; $wanted *= 2) {
        my $input = $self->_peek($wanted);
        while (($at = index $input, $DESCRIPTOR, $at + 1) >= 0) {
            return $at if substr($input, $at, 12) =~ /\A.{8}(.{4})/s && unpack('V', $1) == $at;
        }
        die "unexpected end of file\n" if length $input < $wanted;
    }
}

sub _read_header {
    my ($self) = @_;
    my $header = $self->_take(30, 'Header Error: Minimum header size is 30 bytes');
    my ($flags, $method, $time, $crc, $packed, $size, @lengths) = unpack 'x6 v2 V4 v2', $header;
    my ($name, $extra) =
        map { $self->_take($_, 'Header Error: Truncated in Filename Section') } @lengths;
    die "Header Error: Encrypted content not supported\n"        if $flags & $IS_ENCRYPTED;
    die "Header Error: Unsupported Compression format $method\n" if $method != 0 && $method != 8;
    my %extra = eval { unpack '(v v/a)*', $extra };
    ($size, $packed) = unpack 'Q<2', $extra{1} if $extra{1} && $packed == 0xffffffff;
    *$self->{remaining} = $flags & $SIZES_FOLLOW ? _stored_length($self) : $packed if $method == 0;
    $header .= $name . $extra;
    utf8::decode($name) if $flags & $NAME_IS_UTF8 && *$self->{options}{efs};
    return {
        Type               => 'zip',
        FingerprintLength  => 4,
        Header             => $header,
        HeaderLength       => length $header,
        Name               => $name,
        Time               => _epoch_time($time),
        MethodID           => $method,
        MethodName         => $method                ? 'Deflated' : 'Stored',
        Stream             => $flags & $SIZES_FOLLOW ? 1          : 0,
        efs                => $flags & $NAME_IS_UTF8 ? 1          : 0,
        Zip64              => $extra{1}              ? 1          : 0,
        CRC32              => $crc,
        CompressedLength   => $packed,
        UncompressedLength => $size,
        ExtraFieldRaw      => $extra,
    };
}

sub _read_trailer {
    my ($self) = @_;
    my $member = *$self->{headers}[-1];
    if ($member->{Stream}) {
        $self->_take(4) if $self->_peek(4) eq $DESCRIPTOR;
        my $sizes = $self->_take($member->{Zip64} ? 20 : 12, 'Trailer Error: trailer truncated');
        @$member{qw(CRC32 CompressedLength UncompressedLength)} =
            unpack $member->{Zip64} ? 'V Q<2' : 'V3', $sizes;
    }
    die "Trailer Error: CRC mismatch\n"
        if *$self->{options}{strict}
        && $member->{MethodID}
        && $member->{CRC32} != *$self->{inflater}->crc32;
}

1;
