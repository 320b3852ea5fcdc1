# Single-character switches, with clustering.
package Getopt::Std;

use strict;
use warnings;
use Exporter ();

our $VERSION = '1.13';
our @ISA     = ('Exporter');
our @EXPORT  = qw(getopt getopts);
our ($STANDARD_HELP_VERSION, $OUTPUT_HELP_VERSION);

# Without a hash, switch -x sets $opt_x, which is exported to the caller afterwards.
sub _recorder {
    my ($hash, $exports) = @_;
    return sub { $hash->{ $_[0] } = $_[1] }
        if ref $hash;
    return sub {
        no strict 'refs';
        ${"opt_$_[0]"} = $_[1];
        push @$exports, "opt_$_[0]";
    };
}

sub _export {
    my ($package, @names) = @_;
    no strict 'refs';
    *{"${package}::$_"} = \${$_} for @names;
    return;
}

# Takes the next letter off @ARGV, leaving any cluster after it in place. Gives the letter and
# the rest of its word, or nothing when the switches are over.
sub _next_switch {
    return if !@ARGV || $ARGV[0] !~ /^-(.)(.*)/s;
    my ($letter, $rest) = ($1, $2);
    return if shift(@ARGV) eq '--';
    return ($letter, $rest);
}

sub getopt (;$$) {
    my ($with_value, $hash) = @_;
    my $record = _recorder($hash, \my @exports);
    while (my ($letter, $rest) = _next_switch()) {
        if (index($with_value // '', $letter) >= 0) {
            $record->($letter, length $rest ? $rest : shift @ARGV);
            next;
        }
        $record->($letter, 1);
        unshift @ARGV, "-$rest" if length $rest;
    }
    _export(scalar caller, @exports);
    return;
}

sub getopts ($;$) {
    my ($specification, $hash) = @_;
    my $record = _recorder($hash, \my @exports);
    my $errors = 0;
    while (my ($letter, $rest) = _next_switch()) {
        my $position = index $specification, $letter;
        if ($position >= 0 && substr($specification, $position + 1) =~ /^ *:/) {
            $errors++ if !length $rest && !@ARGV;
            $record->($letter, length $rest ? $rest : shift @ARGV);
            next;
        }
        if ($position >= 0) {
            $record->($letter, 1);
        }
        elsif ($letter eq '-' && ($rest eq 'help' || $rest eq 'version')) {
            version_mess($specification, 'main');
            help_mess($specification, 'main') if $rest eq 'help';
            try_exit();
            next;
        }
        else {
            warn "Unknown option: $letter\n";
            $errors++;
        }
        unshift @ARGV, "-$rest" if length $rest;
    }
    _export(scalar caller, @exports);
    return $errors == 0;
}

sub output_h () { $OUTPUT_HELP_VERSION // ($STANDARD_HELP_VERSION ? \*STDOUT : \*STDERR) }

sub try_exit () {
    exit 0 if $STANDARD_HELP_VERSION;
    print { output_h() }
        "  [Now continuing due to backward compatibility and excessive paranoia.\n",
        "   See 'perldoc Getopt::Std' about \$Getopt::Std::STANDARD_HELP_VERSION.]\n";
}

sub version_mess ($;$) {
    my ($specification, $package) = @_;
    my $out = output_h();
    if (my $custom = $package && $package->can('VERSION_MESSAGE')) {
        return $custom->($out, __PACKAGE__, $VERSION, $specification);
    }
    my $script = $main::VERSION // '[unknown]';
    my $ours   = $STANDARD_HELP_VERSION ? $VERSION : "$VERSION [paranoid]";
    printf {$out} "%s version %s calling Getopt::Std::getopts (version %s),\n"
        . "running under Perl version %vd.\n", $0, $script, $ours, $^V;
}

sub help_mess ($;$) {
    my ($specification, $package) = @_;
    my $out = output_h();
    if (my $custom = $package && $package->can('HELP_MESSAGE')) {
        return $custom->($out, __PACKAGE__, $VERSION, $specification);
    }
    my @valued  = map {"-$_"} $specification =~ /(\S)\s*:/g;
    my @boolean = map {"-$_"} $specification =~ /([^\s:])(?!\s*:)/g;
    my $script  = $0 =~ s{.*[/\\]}{}sr;

    print {$out} "\nUsage: $script [-OPTIONS [-MORE_OPTIONS]] [--] [PROGRAM_ARG1 ...]\n",
        "\nThe following single-character options are accepted:",
        @valued  ? "\n\tWith arguments: @valued"               : '',
        @boolean ? "\n\tBoolean (without arguments): @boolean" : '',
        "\n\nOptions may be merged together.  -- stops processing of options.",
        @valued ? "\nSpace is not required between options and their arguments." : '',
        _script_has_pod() ? "\n\nFor more details run\n\tperldoc -F $0" : '', "\n";
}

sub _script_has_pod {
    open my $script, '<', $0 or return 0;
    return scalar grep {/^=(?:pod|head1)/} readline $script;
}

1;
