# Runs test files and reports on them, by way of this installation's prove.
package Test::Harness;
use strict;
use warnings;
use Config;
use Exporter 'import';

our $VERSION   = '3.44';
our @EXPORT    = qw(runtests);
our @EXPORT_OK = qw(execute_tests $verbose $switches);

our $Verbose  = $ENV{HARNESS_VERBOSE} || 0;
our $Timer    = $ENV{HARNESS_TIMER}   || 0;
our $Color    = $ENV{HARNESS_COLOR}   || 0;
our $Switches = '';
*verbose  = \$Verbose;
*switches = \$Switches;

# The columns that `prove --results` writes.
my @FIGURES = qw(wait planned run passed skipped todo errors skip_all failed todo_passed file);

sub _prove_options {
    my @options = ('--norc', $Color ? '--color' : '--nocolor');
    push @options, '--verbose'     if $Verbose > 0;
    push @options, '--timer'       if $Timer;
    push @options, '--ignore-exit' if $ENV{HARNESS_IGNORE_EXIT};
    for (split /:/, $ENV{HARNESS_OPTIONS} // '') {
        if    (/^j(\d*)\z/) { push @options, '--jobs=' . ($1 || 9) }
        elsif ($_ eq 'c')   { push @options, '--color' }
        else                { die "Unknown HARNESS_OPTIONS item: $_\n" }
    }
    return @options;
}

# Copies prove's report to $out, and returns the figures of each file.
sub _run {
    my ($out, @tests) = @_;
    my %is_standard = map { $_ => 1 } @Config{qw(sitelibexp privlibexp)};
    local $ENV{PERL5LIB}              = join ':', grep { !ref && !$is_standard{$_} } @INC;
    local $ENV{HARNESS_PERL_SWITCHES} =
        join ' ', grep { defined } $Switches, $ENV{HARNESS_PERL_SWITCHES};
    local $ENV{PERL_USE_UNSAFE_INC}   = $ENV{PERL_USE_UNSAFE_INC} // 1;
    local ($/, $\, $,) = ("\n");

    require File::Temp;
    my $results = File::Temp->new;
    my @command = ($Config{perlpath} =~ s/perl\z/prove/r, _prove_options(), "--results=$results");
    if ($out) {
        open my $report, '-|', @command, '--', @tests or die "Could not run prove: $!\n";
        print {$out} $_ while <$report>;
        close $report;
    }
    else {
        system @command, '--', @tests;
    }

    # prove has said why it stopped: a bail-out, or a test that could not be started.
    die "Testing stopped early.\n" if $? != 0 && $? != 1 << 8;
    return map { chomp; my %row; @row{@FIGURES} = split /\t/, $_, @FIGURES; \%row } <$results>;
}

sub _details {
    my ($row, $list) = @_;
    my @numbers = split ' ', $row->{$list};
    return $row->{file} => {
        name   => $row->{file},
        max    => $row->{planned} || $row->{run} || '??',
        failed => @numbers || '??',
        canon  => @numbers ? "@numbers" : '??',
        estat  => $row->{wait} >> 8 || '',
        wstat  => $row->{wait}      || '',
    };
}

sub _tally {
    my @rows  = @_;
    my @bad   = grep { $_->{wait} || $_->{errors} || length $_->{failed} } @rows;
    my %total = (files => 0 + @rows, tests => 0 + @rows, bad => 0 + @bad, good => @rows - @bad);
    $total{$_} = 0 for qw(max ok bonus todo sub_skipped skipped);
    for my $row (@rows) {
        $total{max}         += $row->{run};
        $total{ok}          += $row->{passed};
        $total{todo}        += $row->{todo};
        $total{sub_skipped} += $row->{skipped};
        $total{skipped}     += $row->{skip_all};
        $total{bonus}       += () = $row->{todo_passed} =~ /\d+/g;
    }
    my %failed      = map { _details($_, 'failed') } @bad;
    my %todo_passed = map { _details($_, 'todo_passed') } grep { length $_->{todo_passed} } @rows;
    return \%total, \%failed, \%todo_passed;
}

sub execute_tests {
    my %options = @_;
    return _tally(_run($options{out}, @{ $options{tests} }));
}

sub runtests {
    my ($total) = _tally(@_ ? _run(undef, @_) : ());
    my $failed = $total->{max} - $total->{ok};
    return $total->{max} > 0 unless $total->{bad};
    $! = 255;
    die "Failed $total->{bad}/$total->{files} test programs. ",
        "$failed/$total->{max} subtests failed.\n";
}

1;
