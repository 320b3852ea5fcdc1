# Small helpers that Test2 and its tools share.
package Test2::Util;
use strict;
use warnings;
use Carp   ();
use Config ();
use Exporter 'import';

our $VERSION = '1.302190';

our @EXPORT_OK = qw(
    try protect pkg_to_file get_tid gen_uid ipc_separator do_rename do_unlink try_sig_mask clone_io
    CAN_FORK CAN_REALLY_FORK CAN_SIGSYS CAN_THREAD IS_WIN32 USE_THREADS
);

sub CAN_FORK ()        { $Config::Config{d_fork} ? 1 : 0 }
sub CAN_REALLY_FORK () { CAN_FORK }
sub CAN_SIGSYS ()      { exists $SIG{SYS} ? 1 : 0 }
sub IS_WIN32 ()        { 0 }

# There are no interpreter threads, so every test runs in thread 0.
sub CAN_THREAD ()  { 0 }
sub USE_THREADS () { 0 }
sub get_tid ()     { 0 }

sub ipc_separator () { '~' }

my $serial = 0;
sub gen_uid () { join ipc_separator, $$, get_tid, time, ++$serial }

sub pkg_to_file { $_[0] =~ s{::|'}{/}gr . '.pm' }

sub try (&;@) {
    my $code = shift;
    local ($!, $@, $SIG{__DIE__});
    return (1, undef) if eval { $code->(@_); 1 };
    return (0, $@ || "Error was squashed!\n");
}

sub protect (&) {
    my ($ok, $error) = &try($_[0]);
    die $error unless $ok;
    return $ok;
}

sub do_rename { rename($_[0], $_[1]) ? 1 : (0, "$!") }
sub do_unlink { unlink($_[0])        ? 1 : (0, "$!") }

sub try_sig_mask (&) {
    my ($code) = @_;
    require POSIX;
    my $held = POSIX::SigSet->new(map { POSIX->can("SIG$_")->() } qw(INT ALRM HUP TERM USR1 USR2));
    my $before = POSIX::SigSet->new;
    my $masked = POSIX::sigprocmask(POSIX::SIG_BLOCK(), $held, $before);
    my @result = &try($code);
    POSIX::sigprocmask(POSIX::SIG_SETMASK(), $before, POSIX::SigSet->new) if $masked;
    return @result;
}

# A second handle on the same file, with the same layers. One that has no descriptor is shared.
sub clone_io {
    my ($handle) = @_;
    local ($@, $!, $SIG{__DIE__});
    return $handle if (eval { fileno $handle } // -1) < 0;
    open my $copy, '>&', $handle or Carp::croak("Can't dup $handle: $!");
    return $copy;
}

1;
