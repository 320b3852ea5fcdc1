# One entry of a tar archive: the fields of its header, and its data.
package Archive::Tar::File;

use strict;
use warnings;
use Archive::Tar::Constant;

our $VERSION = '2.40';

my @FIELDS = qw(
    name mode uid gid size mtime chksum type linkname magic version uname gname devmajor devminor
    prefix
);
my @NUMBERS = qw(mode uid gid size mtime chksum devmajor devminor);
my $LAYOUT  = 'Z100 a8 a8 a8 a12 a12 a8 A1 Z100 A6 A2 Z32 Z32 a8 a8 Z155';
my %TYPES   = (
    file     => FILE,
    dir      => DIR,
    hardlink => HARDLINK,
    symlink  => SYMLINK,
    chardev  => CHARDEV,
    blockdev => BLOCKDEV,
    fifo     => FIFO,
    socket   => SOCKET,
    longlink => LONGLINK,
    label    => LABEL,
    unknown  => UNKNOWN,
);

{
    no strict 'refs';
    for my $field (@FIELDS, qw(raw data)) {
        *$field = sub { @_ > 1 ? ($_[0]{$field} = $_[1]) : $_[0]{$field} };
    }
    for my $kind (keys %TYPES) {
        *{"is_$kind"} = sub { $_[0]{type} eq $TYPES{$kind} };
    }
}

sub new {
    my ($class, $source, @arguments) = @_;
    my $read = { chunk => \&_from_header, file => \&_from_file, data => \&_from_data }->{$source};
    my $self = $read && defined $arguments[0] && $read->(@arguments) or return undef;
    return bless $self, $class;
}

# Octal digits, or for a large number base 256, marked by the top bit.
sub _number {
    my ($field) = @_;
    return $field =~ /([0-7]+)/ ? oct $1 : 0 if ord $field < 0x80;
    my $number = 0;
    $number = $number * 256 + $_ for unpack 'x C*', $field;
    return $number;
}

sub _from_header {
    my ($header) = @_;
    return if length $header < HEAD;
    my %entry = (raw => $header);
    @entry{@FIELDS} = unpack $LAYOUT, $header;
    $_              = _number($_) for @entry{@NUMBERS};
    $entry{prefix}  = ''   if substr($header, 257, 6) ne "ustar\0";
    $entry{type}    = FILE if $entry{type} eq '' || $entry{type} eq '7';
    $entry{type}    = DIR  if $entry{type} eq FILE && $entry{name} =~ m{/\z};
    return \%entry;
}

sub _split_path { $_[0] =~ m{\A(.+)/([^/]+/?)\z}s ? ($1, $2) : ('', $_[0]) }

sub _from_data {
    my ($path, $data, $fields) = @_;
    return if !defined $data;
    my %entry = (
        (map { $_ => 0 } qw(devmajor devminor)),
        data     => $data,
        mode     => 0666 & (0777 & ~umask),
        uid      => $>,
        gid      => 0 + $),
        size     => length $data,
        mtime    => time,
        chksum   => ' ' x 6,
        type     => FILE,
        linkname => '',
        magic    => 'ustar',
        version  => '00',
        uname    => scalar(getpwuid $>) // '',
        gname    => scalar(getgrgid $)) // '',
    );
    @entry{qw(prefix name)} = _split_path($path);
    exists $entry{$_} and $entry{$_} = $fields->{$_} for keys %{ $fields // {} };
    return \%entry;
}

sub _from_file {
    my ($path) = @_;
    my ($mode, $uid, $gid, $time) =
        ($Archive::Tar::FOLLOW_SYMLINK ? stat $path : lstat $path)[ 2, 4, 5, 9 ]
        or return;
    my %by_format = (8, FILE, 4, DIR, 10, SYMLINK, 1, FIFO, 12, SOCKET, 6, BLOCKDEV, 2, CHARDEV);
    my ($type, $data) = ($by_format{ $mode >> 12 } // UNKNOWN, '');
    if ($type == FILE) {
        open my $in, '<:raw', $path or return;
        $data = do { local $/; readline $in }
            // '';
    }
    my %fields = (mode => $mode, uid => $uid, gid => $gid, mtime => $time, type => $type);
    @fields{qw(uname gname)} = (scalar(getpwuid $uid) // '', scalar(getgrgid $gid) // '');
    $fields{linkname}        = readlink $path if $type == SYMLINK;
    return _from_data($path, $data, \%fields);
}

sub _checksum { unpack '%32C*', substr($_[0], 0, 148) . ' ' x 8 . substr $_[0], 156, HEAD - 156 }

# The header, with some fields replaced.
sub _header {
    my ($self, %changes) = @_;
    my %entry = (%$self, magic => 'ustar', version => '00', %changes);
    my $wide  = $Archive::Tar::ZERO_PAD_NUMBERS ? '%011o' : '%11o';
    $entry{mode} &= 07777;
    $_ = sprintf '%06o', $_ for @entry{qw(mode uid gid devmajor devminor)};
    $_ = sprintf $wide, $_ for @entry{qw(size mtime)};
    my $header = pack $LAYOUT =~ tr/AZ/aa/r . ' x12', @entry{@FIELDS};
    substr $header, 148, 8, sprintf $wide =~ s/11/6/r . "\0\0", _checksum($header);
    return $header;
}

sub validate { _checksum($_[0]{raw}) == $_[0]{chksum} ? 1 : 0 }

sub full_path {
    my ($self) = @_;
    return length $self->{prefix} ? $self->{prefix} =~ s{/?\z}{/}r . $self->{name} : $self->{name};
}

sub clone              { bless { %{ $_[0] } }, ref $_[0] }
sub has_content        { length $_[0]{data} ? 1 : 0 }
sub get_content        { $_[0]{data} }
sub get_content_by_ref { \$_[0]{data} }

sub extract {
    require Archive::Tar;
    return Archive::Tar->new->extract_file(@_);
}

sub replace_content {
    my ($self, $content) = @_;
    $self->{size} = length($self->{data} = $content // '');
    return 1;
}

sub rename {
    my ($self, $path) = @_;
    @$self{qw(prefix name)} = _split_path($path // return);
    return 1;
}

sub chmod {
    my ($self, $mode) = @_;
    return if ($mode // '') !~ /\A[0-7]{1,4}\z/;
    $self->{mode} = oct $mode;
    return 1;
}

sub chown {
    my ($self, $user, $group) = @_;
    ($user, $group) = split /:/, $user if ($user // return) =~ /:/;
    $self->{uname} = $user;
    $self->{gname} = $group if length $group;
    return 1;
}

1;
