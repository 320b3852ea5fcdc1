# Stacks of filters for the keys and values of a DBM file. The DBM classes inherit from Tie::Hash.
package DBM_Filter;

use strict;
use warnings;
use Carp 'croak';
use Hash::Util::FieldHash ();

our $VERSION = '0.06';

Hash::Util::FieldHash::fieldhash(my %stack_of);

sub _canned {
    my ($method, $name, @parameters) = @_;
    my $class      = $name =~ /::/ ? $name : "DBM_Filter::$name";
    my $is_defined = do {
        no strict 'refs';
        grep { !/::\z/ } keys %{"${class}::"};
    };
    $is_defined
        or eval { require($class =~ s{::}{/}gr . '.pm') }
        or croak "$method: Cannot Load DBM Filter '$class': $@";

    my %filter = map { $class->can($_) ? ($_ => $class->can($_)) : () } qw(Fetch Store);
    my $maker  = $class->can('Filter');
    croak "$method: No methods (Filter, Fetch or Store) found in class '$class'"
        if !$maker && !%filter;
    croak "$method: Can't mix Filter with Store and Fetch in class '$class'" if $maker && %filter;
    if (!$maker) {
        $filter{$_} or croak "$method: Missing method '$_' in class '$class'" for qw(Fetch Store);
        return \%filter;
    }
    my $made = $maker->(@parameters);
    croak "$method: '${class}::Filter' did not return a hash reference" if ref $made ne 'HASH';
    return $made;
}

sub _filter {
    my ($method, @arguments) = @_;
    croak "$method: no parameters present" unless @arguments;
    my $is_immediate = $arguments[0] =~ /\A(?:Fetch|Store)\z/ || ref $arguments[1] eq 'CODE';
    croak "$method: not even params" if $is_immediate && @arguments % 2;
    my $filter =
          ref $arguments[0] eq 'HASH' ? $arguments[0]
        : $is_immediate               ? {@arguments}
        :                               _canned($method, @arguments);
    for my $key (sort keys %$filter) {
        croak "$method: Unknown key '$key'" if $key !~ /\A(?:Fetch|Store)\z/;
        croak "$method: value associated with key '$key' is not a code reference"
            if ref $filter->{$key} ne 'CODE';
    }
    croak "$method: expected both Store & Fetch - got " . ((keys %$filter)[0] // 'neither')
        if keys %$filter != 2;
    return $filter;
}

# Filters store in the order in which they were pushed, and fetch in the reverse.
sub _install {
    my ($database) = @_;
    for my $part (qw(key value)) {
        my @filters = map { $_->{$part} // () } @{ $stack_of{$database} };
        my %steps   = (
            store => [ map { $_->{Store} } @filters ],
            fetch => [ map { $_->{Fetch} } reverse @filters ],
        );
        while (my ($direction, $steps) = each %steps) {
            my $hook = "filter_${direction}_$part";
            $database->$hook(
                @$steps
                ? sub {
                    for my $step (@$steps) { $step->() }
                    }
                : undef
            );
        }
    }
    return;
}

sub _push {
    my ($method, $parts, $database, @arguments) = @_;
    my $filter = _filter($method, @arguments);
    push @{ $stack_of{$database} }, { map { $_ => $filter } @$parts };
    return _install($database);
}

sub Tie::Hash::Filter_Push       { _push(Filter_Push       => [qw(key value)], @_) }
sub Tie::Hash::Filter_Key_Push   { _push(Filter_Key_Push   => ['key'],         @_) }
sub Tie::Hash::Filter_Value_Push { _push(Filter_Value_Push => ['value'],       @_) }
sub Tie::Hash::Filtered          { !!@{ $stack_of{ $_[0] } // [] } }

sub Tie::Hash::Filter_Pop {
    my ($database) = @_;
    _install($database) if pop @{ $stack_of{$database} };
    return;
}

1;
