use strict;
use warnings;
use Test::More;

package Gauge {
    use warnings::register 'range';
    sub is_on    { warnings::enabled() }
    sub is_fatal { warnings::fatal_enabled('Gauge::range') }
    sub complain { warnings::warnif('Gauge::range', 'too high') }
    sub for_self { warnings::enabled($_[0]) }
    sub at_level { warnings::enabled_at_level('void', $_[0]) }
}

sub heard {
    my $heard = '';
    local $SIG{__WARN__} = sub { $heard .= $_[0] };
    eval "#line 7 snippet\n$_[0]; 1" or $heard .= "died: $@";
    return $heard;
}

ok eval('use warnings; Gauge::is_on()'),         'a registered category is part of all';
ok !eval('no warnings "Gauge"; Gauge::is_on()'), 'and can be turned off';
ok eval('use warnings FATAL => "Gauge::range"; Gauge::is_fatal()'), 'fatal_enabled';
ok !eval('no warnings "Gauge"; sub { bless([], "Gauge")->for_self }->()'),
  'an object names its class';
ok !eval('no warnings "void"; Gauge::at_level(0)'),                 'enabled_at_level';
is heard('Gauge::complain()'), "too high at snippet line 7.\n", 'warnif blames the caller';
is heard('use warnings FATAL => "all"; Gauge::complain()'), "died: too high at snippet line 7.\n",
  'FATAL';
like heard('use warnings FATAL => "all", NONFATAL => "numeric"; my $s = "x"; $s += 1'),
  qr/^Argument/, 'NONFATAL';
is heard('use warnings qw(all -numeric); my $s = "x"; $s += 1'), '', 'a minus sign';
is heard('no warnings "io"; print NOWHERE 1'),                   '', 'a parent category';
like heard('use warnings "nonsense"'), qr/Unknown warnings category 'nonsense'/, 'unknown';
is $warnings::Offsets{uninitialized}, 82, "perl's offsets";

done_testing;
