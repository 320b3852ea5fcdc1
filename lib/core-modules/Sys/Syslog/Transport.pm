# perl-ts's own: the ways in which Sys::Syslog reaches the log.
package Sys::Syslog::Transport;

use strict;
use warnings;

my $DEFAULT_PATH = '/dev/log';
my $DEFAULT_PORT = 514;

sub _packet {
    my ($message) = @_;
    my $time      = substr localtime, 4, 15;
    return "<$message->{priority}>$time $message->{tag}: $message->{text}"
        . ($message->{nonul} ? '' : "\0");
}

sub _writer {
    my ($handle) = @_;
    return $handle && sub { local $SIG{PIPE} = 'IGNORE'; defined syswrite $handle, _packet(@_) };
}

sub _file {
    my ($path) = @_;
    -e $path && open my $file, '>>', $path or return;
    return _writer($file);
}

sub _internet {
    my ($protocol, %to) = @_;
    require IO::Socket::IP;
    return _writer(
        scalar IO::Socket::IP->new(
            Proto    => $protocol,
            PeerHost => $to{host} // 'localhost',
            PeerPort => $to{port} // $DEFAULT_PORT,
            Timeout  => $to{timeout},
        )
    );
}

# The system's log listens on a Unix datagram socket, which Node cannot open and logger(1) can.
sub _logger {
    my (@options) = @_;
    my ($program) = grep {-x} qw(/usr/bin/logger /bin/logger) or return;
    return sub {
        my ($message) = @_;
        my ($level, $facility) = ($message->{priority} & 7, $message->{priority} & ~7);

        # Taint mode would object to the environment and the words, but no shell sees them.
        local (%ENV, $\);
        local $SIG{PIPE} = 'IGNORE';
        my @words = map {/(.*)/s} @options, '-p', "$facility.$level", '-t', $message->{tag};
        open my $input, '|-', $program, @words or return 0;
        print {$input} $message->{text};
        return close $input;
    };
}

sub _unix {
    my ($path) = @_;
    return unless -S $path;
    require IO::Socket::UNIX;
    return _writer(scalar IO::Socket::UNIX->new(Peer => $path)) || _logger('-u', $path);
}

# Each takes the destination, and returns a function that sends a message, or nothing.
my %OPENER = (
    native  => sub { _logger() },
    tcp     => sub { _internet(tcp => %{ $_[0] }) },
    udp     => sub { _internet(udp => %{ $_[0] }) },
    unix    => sub { _unix($_[0]{path} // $DEFAULT_PATH) },
    pipe    => sub { _file($_[0]{path} // $DEFAULT_PATH) },
    stream  => sub { _file($_[0]{path} // $DEFAULT_PATH) },
    console => sub { _file('/dev/console') },
);

sub is_known { exists $OPENER{ $_[0] } }

# On failure, leaves the reasons in $@.
sub open_first {
    my (%destination) = @_;
    my @faults;
    for my $type (@{ $destination{type} }) {
        my $sender = $OPENER{$type}->(\%destination);
        return $sender if $sender;
        push @faults, "$type connect: $!";
    }
    $@ = join "\n\t- ", @faults;
    return undef;
}

1;
