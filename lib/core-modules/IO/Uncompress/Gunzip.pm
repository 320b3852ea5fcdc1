# Reads gzip's format (RFC 1952).
package IO::Uncompress::Gunzip;

use strict;
use warnings;
use parent 'IO::Uncompress::Base';

__PACKAGE__->_define(our $VERSION = '2.106');

my @SYSTEMS = (
    qw(MS-DOS Amiga VMS Unix VM/CMS),
    'Atari TOS',
    'HPFS (OS/2, NT)',
    qw(Macintosh Z-System CP/M TOPS-20),
    'NTFS (NT)', 'SMS QDOS', 'Acorn RISCOS',
);

sub _formats    {__PACKAGE__}
sub _recognizes { $_[0]->_peek(2) eq "\x1f\x8b" }

sub _read_header {
    my ($self) = @_;
    my $header = $self->_take(10, 'Header Error: Minimum header size is 10 bytes');
    my ($method, $flags, $time, $effort, $system) = unpack 'x2 C2 V C2', $header;
    die "Header Error: Not Deflate (CM is $method)\n"        if $method != 8;
    die "Header Error: Use of Reserved Bits in FLG field.\n" if $flags & 0xe0;
    my $take = sub {
        my $bytes = $self->_take($_[0], "Header Error: Truncated in $_[1] Section");
        $header .= $bytes;
        return $bytes;
    };
    my %fields = map { $_ => undef } qw(ExtraFieldRaw Name Comment HeaderCRC);
    $fields{ExtraFieldRaw} = $take->(unpack('v', $take->(2, 'FEXTRA Length')), 'FEXTRA Body')
        if $flags & 4;
    for my $field (($flags & 8 ? 'Name' : ()), ($flags & 16 ? 'Comment' : ())) {
        $fields{$field} = '';
        while ((my $byte = $take->(1, "F\U$field")) ne "\0") { $fields{$field} .= $byte }
    }
    if ($flags & 2) {
        my $expected = Compress::Raw::Zlib::crc32($header) & 0xffff;
        $fields{HeaderCRC} = unpack 'v', $take->(2, 'FHCRC');
        die "Header Error: CRC16 mismatch.\n"
            if *$self->{options}{strict} && $fields{HeaderCRC} != $expected;
    }
    my @subfields = eval { unpack '(a2 v/a)*', $fields{ExtraFieldRaw} // '' };
    return {
        %fields,
        Type              => 'gzip',
        FingerprintLength => 2,
        Header            => $header,
        HeaderLength      => length $header,
        TrailerLength     => 8,
        isMinimalHeader   => $header eq "\x1f\x8b\x08\0\0\0\0\0\0\xff" ? 1 : 0,
        MethodID          => $method,
        MethodName        => 'Deflated',
        Flags             => $flags,
        TextFlag          => $flags & 1,
        HeaderCRCFlag     => $flags >> 1 & 1,
        NameFlag          => $flags >> 3 & 1,
        CommentFlag       => $flags >> 4 & 1,
        Time              => $time,
        OsID              => $system,
        OsName            => $SYSTEMS[$system] // 'Unknown',
        ExtraFlags        => $effort,
        ExtraField => [ map { [ @subfields[ 2 * $_, 2 * $_ + 1 ] ] } 0 .. @subfields / 2 - 1 ],
    };
}

# As in perl, the checksum counts only under Strict.
sub _read_trailer {
    my ($self) = @_;
    my $size = length $self->_peek(8);
    my ($crc, $length) = unpack 'V2', $self->_take($size);
    @{ *$self->{headers}[-1] }{qw(CRC32 ISIZE)} = ($crc, $length);
    return if !*$self->{options}{strict};
    my $inflater = *$self->{inflater};
    my $actual   = $inflater->uncompressedBytes % 2**32;
    die "Trailer Error: trailer truncated. Expected 8 bytes, got $size\n" if $size < 8;
    die "Trailer Error: CRC mismatch\n" if $crc != $inflater->crc32;
    die "Trailer Error: ISIZE mismatch. Got $length, expected $actual\n" if $length != $actual;
}

1;
