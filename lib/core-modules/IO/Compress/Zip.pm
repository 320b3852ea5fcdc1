# Writes zip archives. Each stream is a member, whose sizes follow its data.
package IO::Compress::Zip;

use strict;
use warnings;
use constant { ZIP_CM_STORE => 0, ZIP_CM_DEFLATE => 8 };
use parent 'IO::Compress::Base';

__PACKAGE__->_define(our $VERSION = '2.106', zip_method => [qw(ZIP_CM_STORE ZIP_CM_DEFLATE)]);

my ($SIZES_FOLLOW, $NAME_IS_UTF8, $VERSION_NEEDED) = (8, 0x800, 20);

sub _defaults {
    return (
        $_[0]->SUPER::_defaults,
        (map { $_ => 0 } qw(minimal textflag zip64 efs canonicalname)),
        (map { $_ => '' } qw(name comment zipcomment extrafieldlocal extrafieldcentral)),
        (map { $_ => undef } qw(time extime filtername)),
        method  => ZIP_CM_DEFLATE,
        stream  => 1,
        os_code => 3,
        extattr => 0100644 << 16,
    );
}

sub _options_from_file {
    my (undef, $path) = @_;
    my ($mode, $time) = (stat $path)[ 2, 9 ];
    return (Name => $path, Time => $time, ExtAttr => $mode << 16);
}

sub _dos_time {
    my ($second, $minute, $hour, $day, $month, $year) = localtime shift;
    return 1 << 21 | 1 << 16 if $year < 80;
    return $year - 80 << 25 | $month + 1 << 21 | $day << 16 | $hour << 11 | $minute << 5
        | $second >> 1;
}

sub _header {
    my ($self) = @_;
    my %member = (%{ *$self->{options} }, offset => *$self->{emitted} // 0);
    $self->_croak(ref($self) . ': Zip64 is not implemented') if $member{zip64};
    return $self->_fail("Unknown Method '$member{method}'")  if $member{method} !~ /\A[08]\z/;
    for ($member{name}) {
        s{\A(?:\.?/)+}{}, s{/(?:\.?/)+}{/}g if $member{canonicalname};
        $member{filtername}->() if $member{filtername};
    }
    if ($member{efs}) { utf8::encode($_) for @member{qw(name comment)} }
    $member{fields} = pack 'v3 V', $VERSION_NEEDED,
        $SIZES_FOLLOW | ($member{efs} ? $NAME_IS_UTF8 : 0), $member{method},
        _dos_time($member{time} // time);
    my @texts  = @member{qw(name extrafieldlocal)};
    my $header = pack 'a4 a* x12 v2 a* a*', "PK\3\4", $member{fields}, (map {length} @texts),
        @texts;
    *$self->{member} = { %member, crc => 0, start => $member{offset} + length $header };
    return $header;
}

sub _compress {
    my ($self, $bytes) = @_;
    my $member = *$self->{member};
    $member->{crc} = Compress::Raw::Zlib::crc32($bytes, $member->{crc});
    return $member->{method} ? $self->SUPER::_compress($bytes) : $self->_emit($bytes);
}

sub _flush_compressor {
    my ($self, $type) = @_;
    return !*$self->{member}{method} || $self->SUPER::_flush_compressor($type);
}

sub _trailer {
    my ($self) = @_;
    my %member = %{ *$self->{member} };
    $self->_croak(ref($self) . ': Zip64 is not implemented')
        if *$self->{emitted} >= 2**32 || *$self->{position} >= 2**32;
    my $sizes = pack 'V3', $member{crc}, *$self->{emitted} - $member{start}, *$self->{position};
    my @texts = @member{qw(name extrafieldcentral comment)};
    push @{ *$self->{directory} }, pack 'a4 C2 a* a* v5 V2 (a*)3', "PK\1\2", $VERSION_NEEDED,
        $member{os_code}, $member{fields}, $sizes, (map {length} @texts), 0,
        $member{textflag} ? 1 : 0, @member{qw(extattr offset)}, @texts;
    return "PK\7\x08$sizes";
}

sub _finish_output {
    my ($self)    = @_;
    my @entries   = @{ *$self->{directory} // [] };
    my $directory = join '', @entries;
    return $self->_emit(
        pack 'a* a4 x4 v2 V2 v/a',
        $directory, "PK\5\6",
        (scalar @entries) x 2,
        length $directory,
        *$self->{emitted}, *$self->{options}{zipcomment}
    );
}

1;
