# Times code. A Benchmark object is [real, user, system, child user, child system, iterations].
package Benchmark;

use strict;

# Kept above every lexical, so that timed strings see none of them.
sub _evaluate { no strict; eval shift }

use Carp     qw(croak);
use Exporter ();

our $VERSION     = '1.23';
our @ISA         = ('Exporter');
our @EXPORT      = qw(timeit timethis timethese timediff timestr);
our @EXPORT_OK   = qw(timesum cmpthese countit clearcache clearallcache disablecache enablecache);
our %EXPORT_TAGS = (all => [ @EXPORT, @EXPORT_OK ]);

our ($Debug, $Min_Count, $Min_CPU, $Default_Format, $Default_Style, $Do_Cache, %Cache);
my $clock = sub {time};

sub init {
    ($Debug, $Min_Count, $Min_CPU, $Default_Format, $Default_Style) = (0, 4, 0.4, '5.2f', 'auto');
    disablecache();
    clearallcache();
}

init();

sub import {
    my ($class, @names) = @_;
    if (grep { $_ eq ':hireswallclock' } @names) {
        require Time::HiRes;
        $clock = \&Time::HiRes::time;
    }
    $class->export_to_level(1, $class, grep { $_ ne ':hireswallclock' } @names);
}

my %USAGE = (
    clearcache    => 'clearcache($count);',
    clearallcache => 'clearallcache();',
    enablecache   => 'enablecache();',
    disablecache  => 'disablecache();',
    timediff      => '$result_diff = timediff($result1, $result2);',
    timesum       => '$sum = timesum($result1, $result2);',
    timestr       => '$formatted_result = timestr($result1);',
    timeit        => "\$result = timeit(\$count, 'code' );        or\n"
        . '       $result = timeit($count, sub { code } );',
    countit => "\$result = countit(\$time, 'code' );        or\n"
        . '       $result = countit($time, sub { code } );',
    timethis => "\$result = timethis(\$time, 'code' );        or\n"
        . '       $result = timethis($time, sub { code } );',
    timethese => "timethese(\$count, { Name1 => 'code1', ... });        or\n"
        . '       timethese($count, { Name1 => sub { code1 }, ... });',
    cmpthese => "cmpthese(\$count, { Name1 => 'code1', ... });        or\n"
        . "       cmpthese(\$count, { Name1 => sub { code1 }, ... });  or\n"
        . '       cmpthese($result, $style);',
);

sub _usage { die "usage: $USAGE{ $_[0] }\n" }

sub _is_code { !ref $_[0] || ref $_[0] eq 'CODE' }

sub debug { $Debug = $_[1] != 0 }

sub clearcache    { _usage('clearcache')    if @_ != 1; delete @Cache{ "$_[0]c", "$_[0]s" } }
sub clearallcache { _usage('clearallcache') if @_; %Cache    = () }
sub enablecache   { _usage('enablecache')   if @_; $Do_Cache = 1 }
sub disablecache  { _usage('disablecache')  if @_; $Do_Cache = 0 }

sub new {
    my @reading = ($clock->(), times, @_ == 2 ? $_[1] : 0);
    print STDERR "new=@reading\n" if $Debug;
    return bless \@reading;
}

sub real  { $_[0][0] }
sub cpu_p { $_[0][1] + $_[0][2] }
sub cpu_c { $_[0][3] + $_[0][4] }
sub cpu_a { $_[0]->cpu_p + $_[0]->cpu_c }
sub iters { $_[0][5] }

sub timediff {
    my ($later, $earlier) = @_;
    _usage('timediff') if !ref $later || !ref $earlier;
    return bless [ map { $later->[$_] - $earlier->[$_] } 0 .. $#$later ];
}

sub timesum {
    my ($first, $second) = @_;
    _usage('timesum') if !ref $first || !ref $second;
    return bless [ map { $first->[$_] + $second->[$_] } 0 .. $#$first ];
}

sub _cpu {
    my ($result, $style) = @_;
    return $style eq 'nop' ? $result->cpu_c : $style eq 'noc' ? $result->cpu_p : $result->cpu_a;
}

sub timestr {
    my ($result, $style, $format) = @_;
    _usage('timestr') if !ref $result;
    $style ||= $Default_Style;
    return '' if $style eq 'none';
    $style = $result->cpu_c > 0 ? 'all' : 'noc' if $style eq 'auto';
    my $show = sub { sprintf '%' . ($format // $Default_Format), shift };
    my ($user, $system, $child_user, $child_system) = map { $show->($_) } @$result[ 1 .. 4 ];
    my %parts = (
        all => "$user usr $system sys + $child_user cusr $child_system csys",
        noc => "$user usr + $system sys",
        nop => "$child_user cusr + $child_system csys",
    );
    my $cpu = _cpu($result, $style);
    return "@$result $style" if !$parts{$style};
    my $text = sprintf '%2g wallclock secs (%s = %s CPU)', $result->real, $parts{$style},
        $show->($cpu);
    my $count = $result->iters;
    return $count && $cpu ? "$text @ " . $show->($count / $cpu) . "/s (n=$count)" : $text;
}

sub runloop {
    my ($count, $code) = @_;
    $count += 0;
    croak "negative loopcount $count" if $count < 0;
    my $loop = ref $code
        ? sub {
        for (1 .. $count) { local $_; &$code }
        }
        : _compile($count, $code);
    my $start = Benchmark->new(0);
    $loop->();
    return timediff(Benchmark->new($count), $start);
}

sub _compile {
    my ($count, $source) = @_;
    my $level = 0;
    $level++ while (caller $level // '') eq __PACKAGE__;
    my $package = caller($level) // 'main';
    my $loop    = "sub { for (1 .. $count) { local \$_; package $package; $source;} }";
    return _evaluate($loop) || croak "runloop unable to compile '$source': $@\ncode: $loop\n";
}

# The cost of the loop itself is measured with an empty body, and taken off.
sub timeit {
    my ($count, $code) = @_;
    _usage('timeit') if @_ != 2 || !_is_code($code);
    my $key      = $count . (ref $code ? 'c' : 's');
    my $overhead = $Do_Cache && $Cache{$key} || runloop($count, ref $code ? sub { } : '');
    $overhead->[5] = 0;
    $Cache{$key} = $overhead;
    return timediff(runloop($count, $code), $overhead);
}

sub _seconds_wanted {
    my ($name, $seconds) = @_;
    $seconds = abs($seconds // 0) || 3;
    die "$name($seconds, ...): timelimit cannot be less than 0.1.\n" if $seconds < 0.1;
    return $seconds;
}

sub countit {
    my ($seconds, $code) = @_;
    _usage('countit') if !@_ || !_is_code($code);
    $seconds = _seconds_wanted('countit', $seconds);

    # Double the count until it takes long enough to give a rate, then run for the time asked.
    my ($count, $trial) = (1);
    while (($trial = timeit($count, $code))->cpu_p < 0.1) {
        $count *= 2;
        die "Timing is consistently zero in estimation loop, cannot benchmark. N=$count\n"
            if $count > 2**31;
    }
    my $rate  = $count / $trial->cpu_p;
    my $total = bless [ (0) x 6 ];
    while ($total->cpu_p < $seconds) {
        my $share = int(1.05 * $rate * ($seconds - $total->cpu_p)) || 1;
        $total = timesum($total, timeit($share, $code));
    }
    return $total;
}

sub timethis {
    my ($count, $code, $title, $style) = @_;
    _usage('timethis')                            if @_ < 2 || !_is_code($code);
    croak "non-integer loopcount $count, stopped" if $count > 0 && int $count < $count;
    my $result = $count > 0 ? timeit($count, $code) : countit(-$count, $code);
    $title //=
        $count > 0 ? "timethis $count" : 'timethis for ' . _seconds_wanted('timethis', $count);
    return $result if ($style //= '') eq 'none';

    local $| = 1;
    printf "%10s: %s\n", $title, timestr($result, $style, $Default_Format);
    print "            (warning: too few iterations for a reliable count)\n"
        if $result->iters < $Min_Count
        || $result->real < 1 && $result->iters < 1000
        || $result->cpu_a < $Min_CPU;
    return $result;
}

sub timethese {
    my ($count, $alternatives, $style) = @_;
    _usage('timethese')                           if ref $alternatives ne 'HASH';
    croak "non-integer loopcount $count, stopped" if $count > 0 && int $count < $count;
    my @names = sort keys %$alternatives;
    if (($style //= '') ne 'none') {
        my $list = join ', ', @names;
        print $count > 0
            ? "Benchmark: timing $count iterations of $list...\n"
            : "Benchmark: running $list"
            . (@names > 1 ? ', each' : '')
            . ' for at least '
            . _seconds_wanted('timethese', $count)
            . " CPU seconds...\n";
    }
    return { map { $_ => timethis($count, $alternatives->{$_}, $_, $style) } @names };
}

sub _figure {
    my ($number) = @_;
    my $places   = grep { $number < $_ } 100, 10, 1;
    return $number < 0.1 ? sprintf('%0.2e', $number) : sprintf '%0.*f', $places, $number;
}

sub cmpthese {
    my ($results, $style);
    if (ref $_[0] eq 'HASH') { ($results, $style) = @_ }
    else {
        _usage('cmpthese') if ref $_[1] ne 'HASH';
        $style   = $_[2];
        $results = timethese($_[0], $_[1], $style || 'none');
    }
    $style //= '';
    my %rate =
        map { $_ => $results->{$_}->iters / (_cpu($results->{$_}, $style) + 1e-15) } keys %$results;
    my @names = sort { $rate{$a} <=> $rate{$b} or $a cmp $b } keys %rate;
    my $fast  = @names && $rate{ $names[ $#names >> 1 ] } > 1;

    my @rows = [ '', $fast ? 'Rate' : 's/iter', @names ];
    for my $name (@names) {
        push @rows,
            [
            $name,
            $fast ? _figure($rate{$name}) . '/s' : _figure(1 / $rate{$name}),
            map { $_ eq $name ? '--' : sprintf '%.0f%%', 100 * $rate{$name} / $rate{$_} - 100 }
                @names,
            ];
    }
    _print_chart(@rows) if $style ne 'none';
    return \@rows;
}

sub _print_chart {
    my @rows = @_;
    my @widths;
    for my $row (@rows) {
        length $row->[$_] > ($widths[$_] // -1) and $widths[$_] = length $row->[$_] for 0 .. $#$row;
    }

    # The percentage columns are evened out while the chart fits a screen.
    my ($narrowest, $total);
    while (@widths > 2) {
        ($narrowest, my @wider) = sort { $widths[$a] <=> $widths[$b] } 2 .. $#widths;
        $total = 0;
        $total += $_ + 1 for @widths;
        last if !@wider || $widths[$narrowest] == $widths[ $wider[-1] ] || $total > 80;
        $widths[$narrowest]++;
    }
    my $format = join(' ', "%-$widths[0]s", map {"%${_}s"} @widths[ 1 .. $#widths ]) . "\n";
    printf $format, @$_ for @rows;
    return;
}

1;
