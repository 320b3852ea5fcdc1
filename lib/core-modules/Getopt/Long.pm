# Command-line options with long names. This file holds the interface and the configuration;
# Getopt::Long::Spec reads option specifications and Getopt::Long::Scanner reads the arguments.
package Getopt::Long;

use strict;
use warnings;
use Exporter ();
use Getopt::Long::Scanner;
use Getopt::Long::Spec;

our $VERSION        = 2.52;
our $VERSION_STRING = '2.52';
our @ISA            = ('Exporter');
our @EXPORT         = qw(GetOptions $REQUIRE_ORDER $PERMUTE $RETURN_IN_ORDER);
our @EXPORT_OK = qw(HelpMessage VersionMessage Configure GetOptionsFromArray GetOptionsFromString);

our ($REQUIRE_ORDER, $PERMUTE, $RETURN_IN_ORDER) = 0 .. 2;
our ($major_version, $minor_version) = split /\./, $VERSION_STRING;

# Old programs configure by assigning to these, so they are where the settings live.
our ($error, $debug, $autoabbrev, $getopt_compat, $ignorecase, $bundling, $order, $gnu_compat);
our ($passthrough, $genprefix, $longprefix, $auto_help, $auto_version, $bundling_values, $caller);
my @SETTINGS = \(
    $error,      $debug,        $autoabbrev, $getopt_compat, $ignorecase,
    $bundling,   $order,        $gnu_compat, $passthrough,   $genprefix,
    $longprefix, $auto_version, $auto_help,  $bundling_values,
);
my $requested_version = 0;

sub _set_defaults {
    my ($posix) = @_;
    $autoabbrev = $getopt_compat = $posix ? 0        : 1;
    $genprefix  = $posix                  ? '(--|-)' : '(--|-|\+)';
    $longprefix = '(--)';
    $order      = $posix ? $REQUIRE_ORDER : $PERMUTE;
    $ignorecase = 1;
    $error      = $debug = $bundling = $bundling_values = $passthrough = $gnu_compat = 0;
    return;
}

sub ConfigDefaults () { _set_defaults(defined $ENV{POSIXLY_CORRECT}) }

ConfigDefaults();

sub _set_getopt_compat {
    $getopt_compat = shift;
    $genprefix     = $getopt_compat ? '(--|-|\+)' : '(--|-)';
    return;
}

# Each takes 1, or 0 when the name had "no_" before it.
my %SWITCHES = (
    default       => sub { ConfigDefaults() if $_[0] },
    posix_default => \&_set_defaults,
    auto_abbrev   => sub { $autoabbrev = shift },
    getopt_compat => \&_set_getopt_compat,
    gnu_compat    => sub { ($gnu_compat, $bundling, $bundling_values) = (shift, 0, 1) },
    gnu_getopt    => sub {
        return if !shift;
        ($gnu_compat, $bundling, $bundling_values, $order) = (1, 1, 0, $PERMUTE);
        _set_getopt_compat(0);
    },
    auto_version       => sub { $auto_version    = shift },
    auto_help          => sub { $auto_help       = shift },
    ignore_case        => sub { $ignorecase      = shift },
    ignore_case_always => sub { $ignorecase      = 2 * shift },
    bundling           => sub { $bundling        = shift;     $bundling_values = 0 if $bundling },
    bundling_override  => sub { $bundling        = 2 * shift; $bundling_values = 0 if $bundling },
    bundling_values    => sub { $bundling_values = shift;     $bundling = 0 if $bundling_values },
    require_order      => sub { $order           = $_[0] ? $REQUIRE_ORDER : $PERMUTE },
    permute            => sub { $order           = $_[0] ? $PERMUTE       : $REQUIRE_ORDER },
    pass_through       => sub { $passthrough     = shift },
    debug              => sub { $debug           = shift },
);
my %SWITCH_ALIASES = (
    defaults          => 'default',
    posix_defaults    => 'posix_default',
    autoabbrev        => 'auto_abbrev',
    version           => 'auto_version',
    autoversion       => 'auto_version',
    help              => 'auto_help',
    autohelp          => 'auto_help',
    ignorecase        => 'ignore_case',
    ignorecase_always => 'ignore_case_always',
    passthrough       => 'pass_through',
);

# Returns the previous settings, which a later call accepts in place of a list of words.
sub Configure (@) {
    my @words    = @_;
    my $previous = [ map {$$_} @SETTINGS ];
    if (ref $words[0] eq 'ARRAY') {
        my @saved = @{ shift @words };
        $$_ = shift @saved for @SETTINGS;
    }
    _configure_word($_) for @words;
    return $previous;
}

sub _configure_word {
    my ($word) = @_;
    if (my ($which, $text) = $word =~ /^(prefix|prefix_pattern|long_prefix_pattern)=(.+)\z/is) {
        my $pattern = lc $which eq 'prefix' ? quotemeta $text : $text;
        $pattern = "($pattern)" if $pattern !~ /^\(.*\)\z/s;
        eval {qr/$pattern/} or die qq{Getopt::Long: invalid pattern "$pattern"\n};
        (lc $which eq 'long_prefix_pattern' ? $longprefix : $genprefix) = $pattern;
        return;
    }
    my $name    = lc $word;
    my $enabled = $name =~ s/^no_?// ? 0 : 1;
    my $switch  = $SWITCHES{ $SWITCH_ALIASES{$name} // $name }
        or die qq{Getopt::Long: unknown or erroneous config parameter "$word"\n};
    $switch->($enabled);
    return;
}

sub config (@) { Configure(@_) }

sub import {
    my ($class, @arguments) = @_;
    my @symbols;
    while (@arguments) {
        my $argument = shift @arguments;
        last if $argument eq ':config';
        push @symbols, $argument;
    }
    local $Exporter::ExportLevel = 1;
    $class->SUPER::import(@symbols ? (@symbols, '&GetOptions') : ());
    Configure(@arguments);
    return;
}

# Asking for 2.3203 or later turns on --help and --version.
sub VERSION {
    $requested_version = $_[1] if @_ > 1;
    return shift->SUPER::VERSION(@_);
}

sub GetOptions (@) {
    unshift @_, \@ARGV;
    goto &GetOptionsFromArray;
}

sub GetOptionsFromString (@) {
    my ($string, @description) = @_;
    require Text::ParseWords;
    my @arguments = Text::ParseWords::shellwords($string);
    local $caller = $caller || caller;
    my $succeeded = GetOptionsFromArray(\@arguments, @description);
    return ($succeeded, \@arguments) if wantarray;
    return $succeeded                if !@arguments;
    warn qq{GetOptionsFromString: Excess data "@arguments" in string "$string"\n};
    return 0;
}

sub GetOptionsFromArray (@) {
    my ($arguments, @description) = @_;
    my $store =
        UNIVERSAL::isa($description[0], 'HASH') && ref $description[0]
        ? shift @description
        : undef;

    # A first word of punctuation lists the characters that start an option.
    my $prefix = $genprefix;
    if (@description && !ref $description[0] && $description[0] =~ /^\W+\z/) {
        my $is_handler = $description[0] eq '<>' && ref $description[1];
        $prefix = '([' . quotemeta(shift @description) . '])' if !$is_handler;
    }

    my $spec = Getopt::Long::Spec->new($prefix, $store, $caller || scalar caller);
    $spec->add_all(@description);
    my $automatic = $requested_version >= 2.3203;
    $spec->add_fallback(['version'],     \&VersionMessage) if $auto_version // $automatic;
    $spec->add_fallback([ 'help', '?' ], \&HelpMessage)    if $auto_help    // $automatic;

    $error = Getopt::Long::Scanner->new($spec, $prefix, $arguments)->run;
    return $error == 0;
}

# The arguments that HelpMessage and VersionMessage share with pod2usage.
sub _message_settings {
    my @arguments = @_;
    @arguments = () if UNIVERSAL::isa($arguments[0], 'Getopt::Long::CallBack');
    my ($only) = @arguments;
    my %settings =
          @arguments != 1     ? @arguments
        : ref $only eq 'HASH' ? %$only
        : $only =~ /^-?\d+\z/ ? (-exitval => $only)
        :                       (-message => $only);
    $settings{-message} //= delete $settings{-msg} if exists $settings{-msg};
    return (-verbose => 0, -exitval => 0, %settings);
}

sub VersionMessage (@) {
    my %settings = _message_settings(@_);
    my $status   = $settings{-exitval};
    my $keep_on  = $status eq 'NOEXIT';
    my $out      = $settings{-output} || ($keep_on || $status < 2 ? \*STDOUT : \*STDERR);
    print {$out} $settings{-message} // '', $0,
        defined $main::VERSION ? " version $main::VERSION" : '',
        sprintf("\n(Getopt::Long::GetOptions version %s; Perl version %vd)\n", $VERSION, $^V);
    exit $status if !$keep_on;
}

sub HelpMessage (@) {
    require Pod::Usage;
    Pod::Usage::pod2usage({ _message_settings(@_) });
}

# A parser with settings of its own.
package Getopt::Long::Parser;

my $default_settings = Getopt::Long::Configure();

sub new {
    my ($class, %arguments) = @_;
    my $self = bless { caller_pkg => scalar caller, settings => $default_settings },
        ref $class || $class;
    my $words = delete $arguments{config};
    die __PACKAGE__, ': unhandled attributes: ', join(' ', sort keys %arguments), "\n"
        if %arguments;
    $self->configure(@$words) if $words;
    return $self;
}

sub configure {
    my ($self, @words) = @_;
    my $outer = Getopt::Long::Configure($self->{settings}, @words);
    return $self->{settings} = Getopt::Long::Configure($outer);
}

sub getoptions {
    my $self = shift;
    return $self->getoptionsfromarray(\@ARGV, @_);
}

sub getoptionsfromarray {
    my ($self, @arguments) = @_;
    local $Getopt::Long::caller = $self->{caller_pkg};
    my $outer     = Getopt::Long::Configure($self->{settings});
    my $succeeded = eval {
        local $SIG{__DIE__} = 'DEFAULT';
        Getopt::Long::GetOptionsFromArray(@arguments);
    };
    my $failure = $@;
    Getopt::Long::Configure($outer);
    die $failure if $failure;
    return $succeeded;
}

# What a handler gets as its first argument: the option, which reads as its name.
package Getopt::Long::CallBack;

use overload '""' => \&name, fallback => 1;

sub new {
    my ($class, %fields) = @_;
    return bless \%fields, $class;
}

sub name  {"$_[0]{name}"}
sub given { $_[0]{given} }

1;
