# Stamps warnings and errors with the time and the script's name for the server's log, and can
# show them in the browser.
package CGI::Carp;

use strict;
use warnings;
use Carp     ();
use Exporter ();

our $VERSION   = '4.55';
our @ISA       = ('Exporter');
our @EXPORT    = qw(confess croak carp);
our @EXPORT_OK = qw(carpout fatalsToBrowser warningsToBrowser wrap set_message set_die_handler
    set_progname cluck noTimestamp die);

our ($CUSTOM_MSG, $DIE_HANDLER, $PROGNAME, $WRAP, $WARN, $EMIT_WARNINGS, $NO_TIMESTAMP, $FULL_PATH);
our $TO_BROWSER = 1;
my @held_warnings;

$SIG{__WARN__} = \&warn;

sub import {
    my ($class, @requests) = @_;
    /^name=(.*)/s and set_progname("$1") for @requests;
    my %wanted = map { $_ => 1 } @EXPORT, grep { !/^name=/ } @requests;
    $WRAP         = 1     if $wanted{fatalsToBrowser} || $wanted{wrap};
    $NO_TIMESTAMP = 1     if $wanted{noTimestamp};
    $SIG{__DIE__} = \&die if $wanted{fatalsToBrowser} || $wanted{wrap};
    $WARN         = 1     if $wanted{warningsToBrowser};
    $class->export_to_level(1, $class, keys %wanted);
    no warnings qw(once redefine);
    *CORE::GLOBAL::die = \&die;
    return;
}

sub set_message     { $CUSTOM_MSG   = shift }
sub set_progname    { $PROGNAME     = shift }
sub set_die_handler { $SIG{__DIE__} = \&die; $DIE_HANDLER = shift }
sub noTimestamp     { $NO_TIMESTAMP = 1 }
sub wrap            {&fatalsToBrowser}

sub id {
    my (undef, $file, $line) = caller shift;
    return ($file, $line, $file =~ s{.*/}{}sr);
}

sub stamp {
    my ($level, $script) = (0, $0);
    while (my @frame = caller $level++) { $script = $frame[1] }
    $script = $PROGNAME // ($FULL_PATH ? $script : $script =~ s{.*/}{}sr);
    return $NO_TIMESTAMP ? "$script: " : '[' . localtime() . "] $script: ";
}

sub _stamped {
    my $stamp = stamp();
    return shift =~ s/^/$stamp/gmr;
}

# Adds the place of the caller's caller, as the built-ins would.
sub _located {
    my ($message) = @_;
    my (undef, $file, $line) = caller 1;
    return $message =~ /\n\z/ ? $message : "$message at $file line $line.\n";
}

sub realwarn { CORE::warn(@_) }
sub realdie  { CORE::die(@_) }

sub warn {
    my $message = _located(join '', @_);
    push @held_warnings, $message if $WARN;
    _show_warnings() if $EMIT_WARNINGS;
    local $SIG{__WARN__};
    realwarn(_stamped($message));
}

sub warningsToBrowser {
    $EMIT_WARNINGS = @_ ? shift : 1;
    $WARN ||= $EMIT_WARNINGS;
    _show_warnings() if $EMIT_WARNINGS;
}

# Nothing in the text may end the comment.
sub _show_warnings {
    print STDOUT "<!-- warning: $_ -->\n"
        for map { s/\n\z//r =~ tr/<>-/\253\273\255/r } splice @held_warnings;
}

# $^S is undefined while compiling, and then only the stack tells an eval from a require.
sub ineval {
    return $^S if defined $^S;
    for (my $level = 0; my @frame = caller $level; $level++) {
        next     if $frame[3] ne '(eval)' || $frame[7];
        return 1 if defined $frame[6]     || ((caller $level - 1)[3] // '') !~ /::BEGIN\z/;
    }
    return 0;
}

sub die {
    my $error = @_ > 1 ? join '', @_ : $_[0];
    $error = !length $@ ? 'Died' : ref $@ ? $@ : "$@\t...propagated"
        if !ref $error && !length $error;
    $error = _located($error) if !ref $error;
    realdie($error)           if ineval();

    local $SIG{__DIE__};
    $DIE_HANDLER->($error)  if $DIE_HANDLER;
    fatalsToBrowser($error) if $WRAP && $TO_BROWSER;
    realdie(_stamped("$error" =~ s/\n?\z/\n/r));
}

sub confess { CGI::Carp::die(Carp::longmess(@_)) }
sub croak   { CGI::Carp::die(Carp::shortmess(@_)) }
sub carp    { CGI::Carp::warn(Carp::shortmess(@_)) }
sub cluck   { CGI::Carp::warn(Carp::longmess(@_)) }
$Carp::CarpInternal{ +__PACKAGE__ } = 1;

sub carpout {
    my ($log) = @_;
    $log = caller() . "::$log" if !ref $log && ref \$log ne 'GLOB' && $log !~ /::/;
    no strict 'refs';
    my $descriptor = fileno $log // realdie("Invalid filehandle $log\n");

    # Some servers end the request when its original error stream is closed.
    no warnings 'once';
    open SAVEERR, '>&', \*STDERR;
    open STDERR, '>&', $descriptor or print(SAVEERR "Unable to redirect STDERR: $!\n"), exit 1;
}

sub fatalsToBrowser {
    my %entities = ('&' => 'amp', '<' => 'lt', '>' => 'gt', '"' => 'quot');
    my $message  = "$_[0]" =~ s/([&<>"])/&$entities{$1};/gr;

    if (ref $CUSTOM_MSG eq 'CODE') {
        print STDOUT "Content-type: text/html\n\n";
        eval { $CUSTOM_MSG->($message); 1 }
            or print STDERR "error while executing the error handler: $@";
        return;
    }

    # The position counts what this process has written, even on a pipe.
    print STDOUT "Status: 500\nContent-type: text/html\n\n" if (eval { tell STDOUT } // 0) <= 0;
    warningsToBrowser(1);
    my $admin = $ENV{SERVER_ADMIN};
    my $person =
        $admin ? qq{the webmaster (<a href="mailto:$admin">$admin</a>)} : "this site's webmaster";
    my $advice = $CUSTOM_MSG
        || "For help, please send mail to $person, giving this error message \n"
        . "and the time and date of the error.\n";
    print STDOUT "<h1>Software error:</h1>\n<pre>$message</pre>\n<p>\n$advice\n</p>\n";
}

1;
