# The options that one call of GetOptions declares, and where their values go.
#
# An option is a hash: name (the primary one), type ('' for a flag, '!', '+', 's', 'i', 'o' or
# 'f'), required, default, counts (for ":+"), collects ('', '@' or '%'), min and max (values
# for each use), and target.
package Getopt::Long::Spec;

use strict;
use warnings;

sub new {
    my ($class, $prefix, $store, $package) = @_;
    return bless { prefix => $prefix, store => $store, package => $package, options => {} }, $class;
}

sub add_all {
    my ($self, @description) = @_;
    my $problems = '';
    while (@description) {
        my $text   = shift @description;
        my $target = ref $description[0] ? shift @description : undef;
        $problems .=
              !defined $text ? "Undefined argument in option spec\n"
            : $text eq '<>'  ? $self->_add_operand_handler($target)
            :                  $self->_add($text =~ s/^(?:$self->{prefix})+//r, $target);
    }
    die $problems if $problems;
    return;
}

# Declares names that the program has not taken for itself.
sub add_fallback {
    my ($self, $names, $handler) = @_;
    return if grep { $self->{options}{$_} } @$names;
    $self->_add(join('|', @$names), $handler);
    return;
}

sub _add_operand_handler {
    my ($self, $handler) = @_;
    $handler //= $self->{store} && $self->{store}{'<>'};
    return "Option spec <> requires a reference to a subroutine\n" if ref $handler ne 'CODE';
    $self->{operand_handler} = $handler;
    return '';
}

# Returns a complaint, or '' when all is well.
sub _add {
    my ($self, $text, $target) = @_;
    my ($names, $argument) =
        $text =~ /^(\w[-\w]*(?:\|[^|!+=:]*|\|[!+=:][^|!+=:]*?)*?)([!+=:].*)?\z/s;
    my $option = defined $names && _read_argument($argument // '')
        or return qq{Error in option spec: "$text"\n};
    if (defined $option->{repeats}) {
        my $problem = _read_repeats($option);
        return qq{$problem: "$text"\n} if $problem;
    }

    my @names = split /\|/, $names, -1;
    $option->{name} = $names[0];
    for my $name (map { _fold($_) } @names) {
        warn qq{Duplicate specification "$text" for option "$name"\n}
            if $^W && $self->{options}{$name};
        $self->{options}{$name} = $option;
        next if $option->{type} ne '!';
        $self->{options}{"no$name"} = $self->{options}{"no-$name"} = { negates => $option };
    }
    return $self->_link($option, $target) ? '' : qq{Invalid option linkage for "$text"\n};
}

# A bundled single letter keeps its case unless ignore_case_always is set.
sub _fold {
    my ($name)    = @_;
    my $threshold = $Getopt::Long::bundling && length $name == 1 ? 1 : 0;
    return $Getopt::Long::ignorecase > $threshold ? lc $name : $name;
}

sub _read_argument {
    my ($text) = @_;
    my %option = (collects => '', min => 0, max => 1);
    return { %option, type => $text, flag => 1 } if $text =~ /^[!+]?\z/;
    if (my ($default, $collects) = $text =~ /^:(-?\d+|\+)([@%]?)\z/) {
        my %absent = $default eq '+' ? (counts => 1) : (default => $default);
        return { %option, %absent, type => 'i', collects => $collects };
    }
    my ($mark, $type, $collects, $repeats) = $text =~ /^([=:])([ionfs])([@%]?)(?:\{(\d*,?\d*)\})?\z/
        or return;
    return {
        %option,
        type     => $type eq 'n' ? 'i' : $type,
        min      => $mark eq '=' ? 1   : 0,
        collects => $collects,
        repeats  => $repeats,
    };
}

sub _read_repeats {
    my ($option) = @_;
    return 'Cannot repeat while bundling' if $Getopt::Long::bundling;
    my ($min, $comma, $max) = $option->{repeats} =~ /(\d*)(,?)(\d*)/;
    $option->{min} = $min if length $min;
    $option->{max} = length $max ? $max : $comma ? undef : $option->{min} || 1;
    return                                       if !defined $option->{max};
    return 'Max must be greater than zero'       if !$option->{max};
    return 'Max must be greater or equal to min' if $option->{max} < $option->{min};
    return;
}

sub _link {
    my ($self, $option, $target) = @_;
    my $store = $self->{store};
    $target //= $store->{ $option->{name} } if $store && ref $store->{ $option->{name} };
    if (!$target) {
        $option->{target} = $self->_global_variable($option) if !$store;
        return 1;
    }
    my $kind = ref $target;
    $option->{target}   = $target;
    $option->{collects} = '@' if $kind eq 'ARRAY';
    $option->{collects} = '%' if $kind eq 'HASH';
    return $kind =~ /^(?:SCALAR|REF|ARRAY|HASH|CODE)\z/;
}

# With nowhere else to go, --foo-bar sets $opt_foo_bar, @opt_foo_bar or %opt_foo_bar.
sub _global_variable {
    my ($self, $option) = @_;
    my $name = "$self->{package}::opt_" . $option->{name} =~ s/\W/_/gr;
    no strict 'refs';
    return $option->{collects} eq '@' ? \@$name : $option->{collects} eq '%' ? \%$name : \$$name;
}

# The declared names that $word may stand for: itself, or those that it abbreviates. Names for
# the same thing count once.
sub candidates {
    my ($self, $word, $may_abbreviate) = @_;
    my $options = $self->{options};
    return $word if $options->{$word};
    return       if !$may_abbreviate || $word eq '';
    my @names = grep { index($_, $word) == 0 } sort keys %$options;
    my %meanings =
        map { $options->{$_}{negates} ? "!$options->{$_}{negates}" : $options->{$_}, 1 } @names;
    return keys %meanings == 1 ? $names[0] : @names;
}

# Stores one value. $key is defined for options that collect a hash.
sub assign {
    my ($self, $option, $given, $key, $value, $adds) = @_;
    my ($target, $collects) = @$option{qw(target collects)};
    if (ref $target eq 'CODE') {
        my $callback = Getopt::Long::CallBack->new(name => $option->{name}, given => $given);
        return $target->($callback, $collects eq '%' ? $key : (), $value);
    }
    $target //= \$self->{store}{ $option->{name} };
    my $holds_reference = ref $target ne 'ARRAY' && ref $target ne 'HASH';
    if    ($collects eq '@') { push @{ $holds_reference ? $$target //= [] : $target }, $value }
    elsif ($collects eq '%') { ($holds_reference ? $$target //= {} : $target)->{$key} = $value }
    elsif ($adds)            { $$target += $value }
    else                     { $$target = $value }
    return;
}

1;
