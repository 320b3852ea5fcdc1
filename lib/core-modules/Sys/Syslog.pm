# Sends messages to the system log.
package Sys::Syslog;

use strict;
use warnings;
use Carp qw(carp croak);
use Exporter 'import';
use Sys::Syslog::Transport ();

our $VERSION = '0.36';

my (%LEVEL, %FACILITY);

BEGIN {
    @LEVEL{qw(EMERG ALERT CRIT ERR WARNING NOTICE INFO DEBUG)} = 0 .. 7;
    my @standard = qw(KERN USER MAIL DAEMON AUTH SYSLOG LPR NEWS UUCP CRON AUTHPRIV FTP);
    @FACILITY{ @standard, map {"LOCAL$_"} 0 .. 7 } = map { $_ << 3 } 0 .. 11, 16 .. 23;

    # Other systems' facilities, and what stands in for them.
    $FACILITY{$_} = $FACILITY{AUTH}   for qw(AUDIT RAS REMOTEAUTH SECURITY);
    $FACILITY{$_} = $FACILITY{USER}   for qw(CONSOLE INSTALL LFMT);
    $FACILITY{$_} = $FACILITY{DAEMON} for qw(LAUNCHD NETINFO NTP);

    my %macros = (
        %LEVEL, %FACILITY,
        PID         => 1,
        CONS        => 2,
        ODELAY      => 4,
        NDELAY      => 8,
        NOWAIT      => 16,
        PERROR      => 32,
        PRIMASK     => 7,
        FACMASK     => 0x3f8,
        NFACILITIES => 24,
    );
    require constant;
    constant->import({ _PATH_LOG => '/dev/log', map { ("LOG_$_" => $macros{$_}) } keys %macros });
    our %EXPORT_TAGS = (
        standard => [qw(openlog syslog closelog setlogmask)],
        extended => ['setlogsock'],
        macros   => [ map {"LOG_$_"} qw(MASK UPTO), sort keys %macros ],
    );
    our @EXPORT    = @{ $EXPORT_TAGS{standard} };
    our @EXPORT_OK = map {@$_} @EXPORT_TAGS{qw(extended macros)};
}

my %OLD_LEVEL_NAME = (PANIC => 'EMERG', ERROR => 'ERR', WARN => 'WARNING');

our $host;
my ($ident, $facility, %has_option, $send) = ('', '');
my $mask        = 0xff;
my %destination = (type => [qw(native tcp udp unix pipe stream console)]);

sub LOG_MASK : prototype($) { 1 << $_[0] }
sub LOG_UPTO : prototype($) { (2 << $_[0]) - 1 }

sub _fail { $has_option{nofatal} ? carp(@_) : croak(@_); return }

sub _connect {
    $send = Sys::Syslog::Transport::open_first(%destination, host => $host);
    return $send ? 1 : _fail("no connection to syslog available\n\t- $@");
}

sub openlog {
    ($ident, my $options, $facility) = @_;
    $ident    ||= $0 =~ s{.*/}{}r;
    $facility ||= LOG_USER;
    $has_option{$_} = 1 for ($options // '') =~ /\w+/g;
    return $has_option{ndelay} ? _connect() : 1;
}

sub closelog {
    ($ident, $facility, $send, %has_option) = ('', '', undef);
    return 1;
}

sub setlogmask {
    my $previous = $mask;
    $mask = $_[0] if $_[0];
    return $previous;
}

sub setlogsock {
    croak 'setlogsock(): Invalid number of arguments' if @_ < 1 || @_ > 3;
    my %given;
    if   (ref $_[0] eq 'HASH') { %given                        = %{ $_[0] } }
    else                       { @given{qw(type path timeout)} = @_ }
    my $type  = $given{type} // $destination{type};
    my @types = map { lc eq 'inet' ? qw(tcp udp) : lc } ref $type ? @$type : $type;
    Sys::Syslog::Transport::is_known($_)
        or croak "setlogsock(): type must be one of 'console', 'inet', 'native', 'pipe', 'stream', "
        . "'tcp', 'udp', 'unix'"
        for @types;
    if ("@types" =~ /\A(?:stream|pipe|unix)\z/ && !-w ($given{path} // _PATH_LOG)) {
        warnings::warnif('io', "@types passed to setlogsock, but path not available");
        return undef;
    }
    $host        = $given{host} // $host;
    %destination = (
        %destination,
        type => \@types,
        map { $given{$_} ? ($_ => $given{$_}) : () } qw(path port timeout)
    );
    undef $send;
    return 1;
}

# The level and any facility that a priority names, as numbers.
sub _parse_priority {
    my ($priority) = @_;
    return $priority & LOG_PRIMASK, $priority & LOG_FACMASK || undef if $priority =~ /\A\d+\z/;
    my ($level, $source);
    for my $word ($priority =~ /\w+/g) {
        my $name   = uc($word) =~ s/\ALOG_//r;
        my $number = $word     =~ /\A\d+\z/ ? $word : $LEVEL{ $OLD_LEVEL_NAME{$name} // $name }
            // $FACILITY{$name} // croak "syslog: invalid level/facility: $word";
        if ($number <= LOG_PRIMASK && $name ne 'KERN') {
            croak "syslog: too many levels given: $word" if defined $level;
            $level = $number;
        }
        else {
            croak "syslog: too many facilities given: $word" if defined $source;
            $source = $number;
        }
    }
    return $level, $source;
}

sub syslog {
    my ($priority, $format, @values) = @_;
    my $error = "$!";
    local ($!, $@, $?);
    croak 'syslog: expecting argument $priority' unless defined $priority;
    croak 'syslog: expecting argument $format'   unless defined $format;
    my ($level, $source) = _parse_priority($priority);
    croak 'syslog: level must be given' unless defined $level;
    return 0                            unless $mask & LOG_MASK($level);
    $source //= (_parse_priority($facility || LOG_USER))[1] // LOG_USER;

    $error  =~ s/%/%%/g if @values;
    $format =~ s/%([%m])/$1 eq 'm' ? $error : '%%'/ge;
    my $text = @values ? sprintf $format, @values : $format;
    my $tag  = $ident || ($text =~ s/\A([^\s:]+):\s*// ? $1 : $0 =~ s{.*/}{}r);
    $tag .= "[$$]" if $has_option{pid};
    $text =~ s/\n?\z/\n/ unless $has_option{noeol};
    utf8::downgrade($text, 1) or utf8::encode($text);
    print STDERR "$tag: $text" if $has_option{perror};

    # A connection that has gone stale gets one more chance.
    my %message =
        (priority => $level | $source, tag => $tag, text => $text, nonul => $has_option{nonul});
    return 1 if $send && $send->(\%message);
    return _connect() && ($send->(\%message) || _fail('no connection to syslog available'));
}

1;
