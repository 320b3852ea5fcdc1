# The family that an operating system, as $^O names it, belongs to.
package Perl::OSType;

use strict;
use warnings;
use Exporter ();

our $VERSION     = '1.010';
our @ISA         = ('Exporter');
our @EXPORT_OK   = qw(os_type is_os_type);
our %EXPORT_TAGS = (all => \@EXPORT_OK);

my %MEMBERS = (
    Unix => 'aix android beos bitrig bsdos cygwin darwin dec_osf dgux dragonfly dynixptx freebsd gnu
        gnukfreebsd haiku hpux interix iphoneos irix linux machten midnightbsd minix mirbsd netbsd
        next nto openbsd qnx sco sco_sv solaris sunos svr4 unicos unicosmk',
    Windows => 'dos MSWin32 os2',
    EBCDIC  => 'os390 os400 posix-bc vmesa',
    Amiga   => 'amigaos',
    MPEiX   => 'mpeix',
    RiscOS  => 'riscos',
    map { $_ => $_ } qw(MacOS VMS VOS),
);
my %FAMILY = map {
    my $family = $_; map { $_ => $family } split ' ', $MEMBERS{$family}
} keys %MEMBERS;

sub os_type    { $FAMILY{ $_[0] // $^O } // '' }
sub is_os_type { $_[0] ? os_type($_[1]) eq $_[0] : () }

1;
