# The versions that are acceptable for each of a set of modules.
#
# A module's range is { minimum, maximum, exact, excluded => [...] }; "> 1" is a minimum of 1 with
# 1 excluded.
package CPAN::Meta::Requirements;
use strict;
use warnings;
use Carp 'confess';
use version ();

our $VERSION = '2.140';

my %METHODS_FOR = (
    '==' => ['exact_version'],
    '!=' => ['add_exclusion'],
    '>=' => ['add_minimum'],
    '<=' => ['add_maximum'],
    '>'  => [qw(add_minimum add_exclusion)],
    '<'  => [qw(add_maximum add_exclusion)],
);

sub new {
    my ($class, $options) = @_;
    return bless { ranges => {}, bad_version_hook => $options->{bad_version_hook} }, $class;
}

sub from_string_hash {
    my ($class, $ranges, $options) = @_;
    my $self = $class->new($options);
    $self->add_string_requirement($_, $ranges->{$_}) for keys %$ranges;
    return $self;
}

sub _version {
    my ($self, $module, $text) = @_;
    local $@;
    $text = 0 if !length $text || $text eq 'undef';
    my $version = eval { version->parse($text =~ /\A\./ ? "0$text" : $text) };
    my $error   = $@ =~ s/ at .* line \d+.*//sr;
    $version //= eval { $self->{bad_version_hook}->($text, $module) } if $self->{bad_version_hook};
    die "Can't convert '$text': $error" unless ref $version;
    return $version->is_qv ? version->parse($version->normal) : $version;
}

sub _range_accepts {
    my ($range, $version) = @_;
    return if defined $range->{minimum} && $version < $range->{minimum};
    return if defined $range->{maximum} && $version > $range->{maximum};
    return !grep { $version == $_ } @{ $range->{excluded} };
}

sub _narrow {
    my ($self, $module, $text, @bounds) = @_;
    my $before = $self->{finalized} && $self->requirements_for_module($module);
    my $version = $self->_version($module, $text);
    my %range   = %{ $self->{ranges}{$module} || { excluded => [] } };
    for my $bound (@bounds) {
        my $old = $range{$bound};
        if ($bound eq 'excluded') {
            $range{$bound} = [ (grep { $_ != $version } @$old), $version ];
        }
        elsif (!defined $old || ($bound eq 'minimum' ? $version > $old : $version < $old)) {
            $range{$bound} = $version;
        }
    }
    my ($minimum, $maximum) = @range{qw(minimum maximum)};
    if (defined $minimum && defined $maximum) {
        confess "illegal requirements for $module: minimum $minimum exceeds maximum $maximum"
            if $minimum > $maximum;
        confess "illegal requirements for $module: minimum and maximum are both $minimum, "
            . 'which is excluded'
            if $minimum == $maximum && !_range_accepts(\%range, $minimum);
    }
    if ($self->{finalized}) {
        local $self->{ranges}{$module} = \%range;
        confess "can't add new requirements to finalized requirements"
            if ($before // '') ne $self->requirements_for_module($module);
    }
    $self->{ranges}{$module} = \%range;
    return $self;
}

sub add_minimum   { $_[0]->_narrow(@_[ 1, 2 ], 'minimum') }
sub add_maximum   { $_[0]->_narrow(@_[ 1, 2 ], 'maximum') }
sub add_exclusion { $_[0]->_narrow(@_[ 1, 2 ], 'excluded') }
sub exact_version { $_[0]->_narrow(@_[ 1, 2 ], 'minimum', 'maximum') }

sub add_string_requirement {
    my ($self, $module, $text) = @_;
    return $self->add_minimum($module, $text) if ref \$text eq 'VSTRING' || !length $text;
    for (split /,/, $text) {
        my ($operator, $version) = /^\s*([=!<>]=|[<>])?\s*(.*?)\s*\z/s;
        $self->$_($module, $version) for @{ $METHODS_FOR{ $operator // '>=' } };
    }
    return $self;
}

sub add_requirements {
    my ($self, $other) = @_;
    $self->add_string_requirement($_, $other->requirements_for_module($_))
        for $other->required_modules;
    return $self;
}

sub accepts_module {
    my ($self, $module, $version) = @_;
    my $range = $self->{ranges}{$module} or return 1;
    return _range_accepts($range, $self->_version($module, $version));
}

sub clear_requirement {
    my ($self, $module) = @_;
    confess "can't clear requirements on finalized requirements"
        if $self->{finalized} && $self->{ranges}{$module};
    delete $self->{ranges}{$module};
    return $self;
}

sub structured_requirements_for_module {
    my ($self, $module) = @_;
    my $range = $self->{ranges}{$module} or return;
    my ($minimum, $maximum) = @$range{qw(minimum maximum)};
    return [ [ '==', "$minimum" ] ] if defined $minimum && defined $maximum && $minimum == $maximum;

    my @excluded = grep { _range_accepts({ %$range, excluded => [] }, $_) } @{ $range->{excluded} };
    my @terms;
    for ([ '>', $minimum ], [ '<', $maximum ]) {
        my ($operator, $bound) = @$_;
        next unless defined $bound;
        my @others = grep { $_ != $bound } @excluded;
        push @terms, [ @others == @excluded ? "$operator=" : $operator, "$bound" ];
        @excluded = @others;
    }
    return [ @terms, map { [ '!=', "$_" ] } sort { $a <=> $b } @excluded ];
}

sub requirements_for_module {
    my ($self, $module) = @_;
    my $terms = $self->structured_requirements_for_module($module) or return;
    return $terms->[0][1] if @$terms == 1 && $terms->[0][0] eq '>=';
    return join ', ', map { "@$_" } @$terms;
}

sub as_string_hash {
    my ($self) = @_;
    return { map { $_ => $self->requirements_for_module($_) } $self->required_modules };
}

sub required_modules { keys %{ $_[0]{ranges} } }
sub is_simple        { !grep { /^[<>=!]/ } values %{ $_[0]->as_string_hash } }
sub is_finalized     { $_[0]{finalized} }
sub finalize         { $_[0]{finalized} = 1 }
sub clone            { ref($_[0])->new($_[0])->add_requirements($_[0]) }

1;
