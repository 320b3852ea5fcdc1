# What bigint, bigfloat, bignum and bigrat share. Each supplies _classes, which gives the class of
# its integers and of its fractions, and may supply _configure for options of its own.
package Math::BigInt::Pragma;
use strict;
use warnings;
use Carp ();
use Math::BigFloat ();
use overload ();

my @PRAGMAS      = qw(bigint bigfloat bignum bigrat);
my %LONG_NAME    = (a => 'accuracy', p => 'precision', l => 'lib');
my %IS_SETTING   = map { $_ => 1 } qw(accuracy precision round_mode div_scale);
my %IS_LIBRARY   = map { $_ => 1 } qw(lib try only);

# A literal's exact value. In source code, a leading zero means octal.
sub _literal {
    my ($pragma, $source) = @_;
    local $Math::BigFloat::downgrade;
    local ($Math::BigFloat::accuracy, $Math::BigFloat::precision);
    my $method = $source =~ /\A0_*[0-7]/ && $source !~ /[.e](?!.*p)/i ? 'from_oct' : 'new';
    return Math::BigFloat->$method($source);
}

sub _number {
    my ($pragma, $exact) = @_;
    my ($integers, $fractions) = $pragma->_classes;
    return ($exact->is_int || !$exact->is_finite ? $integers : $fractions)->new($exact);
}

sub _radix_number {
    my ($pragma, $function, $text) = @_;
    my ($marker, $digits) = $text =~ /\A\s*(0?[xbo])?(.*)/is;
    $marker = lc substr $marker // '', -1;
    ($marker, $digits) = ('x', $text =~ s/\A0?x//ir) if $function eq 'hex';
    my $digit = { x => '[0-9a-fA-F]', b => '[01]' }->{$marker} // '[0-7]';
    my ($valid) = $digits =~ /\A((?:_?$digit)*)/;
    return $pragma->_number($pragma->_literal('0' . ($marker || 'o') . "0$valid"));
}

# hex and oct are replaced everywhere, and look at their caller's hints to see whether to act.
sub _override_radix_functions {
    my %core = (hex => sub { CORE::hex $_[0] }, oct => sub { CORE::oct $_[0] });
    for my $function (keys %core) {
        no strict 'refs';
        no warnings 'redefine';
        my $name     = "CORE::GLOBAL::$function";
        my $previous = defined &$name ? \&$name : $core{$function};
        *$name = sub : prototype(_) {
            my $hints = (caller 0)[10] || {};
            my ($pragma) = grep { $hints->{$_} } @PRAGMAS;
            return $pragma ? $pragma->_radix_number($function, $_[0]) : $previous->($_[0]);
        };
    }
}

sub _exports {
    my ($pragma) = @_;
    my ($integers) = $pragma->_classes;
    return (
        inf  => sub () { $integers->binf },
        NaN  => sub () { $integers->bnan },
        PI   => sub () { $pragma->_number(Math::BigFloat->bpi(40)) },
        e    => sub () { $pragma->_number(Math::BigFloat->bone->bexp(40)) },
        bpi  => sub : prototype($) { $pragma->_number(Math::BigFloat->bpi($_[0])) },
        bexp => sub : prototype($$) { $pragma->_number(Math::BigFloat->new($_[0])->bexp($_[1])) },
        hex  => sub : prototype(_) { $pragma->_radix_number(hex => $_[0]) },
        oct  => sub : prototype(_) { $pragma->_radix_number(oct => $_[0]) },
    );
}

# Gives a pragma its functions and the methods that forward to its classes.
sub _define {
    my ($pragma) = @_;
    my %subs = $pragma->_exports;
    no strict 'refs';
    *{"${pragma}::$_"} = $subs{$_} for keys %subs;
    for my $setting (keys %IS_SETTING) {
        *{"${pragma}::$setting"} = sub {
            shift;
            my ($result) = map { $_->$setting(@_) } $pragma->_classes;
            return $result;
        };
    }
    *{"${pragma}::in_effect"} = sub { ((caller($_[0] // 0))[10] || {})->{$pragma} };
}

sub _configure { }

my $overridden;

sub import {
    my ($pragma, @options) = @_;
    return if $pragma eq __PACKAGE__;
    my (@names, %own);
    while (@options) {
        my $option = shift @options;
        $option = $LONG_NAME{$option} // $option;
        if    ($IS_SETTING{$option})                 { $pragma->$option(shift @options) }
        elsif ($IS_LIBRARY{$option})                 { shift @options }
        elsif ($option =~ /\A(?:up|down)grade\z/)    { $own{$option} = shift @options }
        elsif ($option =~ /\A(?:PI|e|bpi|bexp|hex|oct)\z/) { push @names, $option }
        elsif ($option =~ /\A(?:v|version)\z/) {
            printf "%-31s v%s\n", $_, $_->VERSION for $pragma, $pragma->_classes;
            exit;
        }
        else { Carp::croak("Unknown option '$option'") }
    }
    $pragma->_configure(%own);
    _override_radix_functions() if !$overridden++;
    delete @^H{@PRAGMAS};
    $^H{$pragma} = 1;
    overload::constant(map { $_ => sub { $pragma->_number($pragma->_literal($_[0])) } }
          qw(integer float binary));
    no strict 'refs';
    no warnings 'redefine';
    *{ caller() . "::$_" } = \&{"${pragma}::$_"} for qw(inf NaN), @names;
}

sub unimport {
    my ($pragma) = @_;
    delete $^H{$pragma};
    overload::remove_constant(map { $_ => undef } qw(integer float binary));
}

1;
