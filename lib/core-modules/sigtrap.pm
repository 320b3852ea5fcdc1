# A pragma that installs simple signal handlers.
package sigtrap;

use strict;
use Carp ();

our $VERSION = '1.10';
our $Verbose ||= 0;

my %SIGNAL_LISTS = (
    'normal-signals'        => [qw(HUP INT PIPE TERM)],
    'error-signals'         => [qw(ABRT BUS EMT FPE ILL QUIT SEGV SYS TRAP)],
    'old-interface-signals' => [qw(ABRT BUS EMT FPE ILL PIPE QUIT SEGV SYS TERM TRAP)],
);

sub import {
    my (undef, @words) = @_;
    my ($handler, $spares_trapped, $has_named_signals) = (\&handler_traceback);
    my $install = sub {
        $has_named_signals = 1;
        for my $signal (@_) {
            next if $spares_trapped && $SIG{$signal} && $SIG{$signal} ne 'DEFAULT';
            print "Installing handler $handler for $signal\n" if $Verbose;
            $SIG{$signal} = $handler;
        }
    };
    my $install_list = sub { $install->(grep { exists $SIG{$_} } @{ $SIGNAL_LISTS{ $_[0] } }) };
    my %actions      = (
        'stack-trace' => sub { $handler        = \&handler_traceback },
        die           => sub { $handler        = \&handler_die },
        untrapped     => sub { $spares_trapped = 1 },
        any           => sub { $spares_trapped = 0 },
        handler       => sub {
            $handler = shift @words // Carp::croak("No argument specified after 'handler'");
            $handler = (caller 1)[0] . "::$handler"
                unless ref $handler || $handler =~ /::|\A(?:IGNORE|DEFAULT)\z/;
        },
    );
    while (defined(my $word = shift @words)) {
        if    ($word =~ /\A[A-Z][A-Z0-9]*\z/) { $install->($word) }
        elsif ($SIGNAL_LISTS{$word})          { $install_list->($word) }
        elsif ($actions{$word})               { $actions{$word}->() }
        else                                  { Carp::croak("Unrecognized argument $word") }
    }
    $install_list->('old-interface-signals') unless $has_named_signals;
}

sub handler_die { Carp::croak("Caught a SIG$_[0]") }

sub _quoted {
    my ($argument) = @_;
    return 'undef' unless defined $argument;
    return $argument =~ /\A-?[0-9.]+\z/ ? $argument : "'" . $argument =~ s/(['\\])/\\$1/gr . "'";
}

sub _describe_frame {
    my ($depth) = @_;
    my (undef, $file, $line, $sub, $has_arguments, $wants_list) = do {
        package DB;
        caller $depth + 1;
    } or return;
    $sub .= '(' . join(', ', map { _quoted($_) } @DB::args) . ')' if $has_arguments;
    return ($wants_list ? '@' : '$') . " = $sub called from $file line $line\n";
}

sub handler_traceback {
    my ($signal) = @_;
    $SIG{ABRT} = 'DEFAULT';
    my (undef, $file, $line) = caller;
    print STDERR "Caught a SIG$signal at $file line $line\n";
    for (my $depth = 1; my $frame = _describe_frame($depth); $depth++) {
        print STDERR $frame;
    }
    kill 'ABRT', $$;
}

1;
