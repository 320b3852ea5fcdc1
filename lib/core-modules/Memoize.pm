# Makes functions remember their results.
package Memoize;

use strict;
use warnings;
no warnings 'recursion';
use Carp         qw(croak);
use Exporter     ();
use Scalar::Util ();

our $VERSION   = '1.03_01';
our @ISA       = ('Exporter');
our @EXPORT    = ('memoize');
our @EXPORT_OK = qw(unmemoize flush_cache);

# By the wrapper's address: {original, wrapper, name, SCALAR => $cache, LIST => $cache}.
my %memoized;

my %STORES_ONLY_STRINGS = map { $_ => 1 } qw(DB_File GDBM_File SDBM_File ODBM_File NDBM_File);

sub _qualify { $_[0] =~ /::/ ? $_[0] : "$_[1]::$_[0]" }

sub _code {
    my ($function, $package) = @_;
    return $function                                                if ref $function eq 'CODE';
    croak 'Usage error: memoize \'functionname\'|coderef {OPTIONS}' if ref $function;
    my $name = _qualify($function, $package);
    no strict 'refs';
    return defined &$name ? \&$name : croak "Cannot operate on nonexistent function `$function'";
}

sub _install {
    my ($name, $code) = @_;
    no strict 'refs';
    no warnings qw(redefine prototype);
    *$name = $code if defined $name;
    return;
}

# Returns a hash, 'FAULT' or 'MERGE'.
sub _cache {
    my ($context, $option) = @_;
    my ($kind, @details) = ref $option ? @$option : $option || 'MEMORY';
    return $kind if $kind eq 'FAULT' || $kind eq 'MERGE';
    return {} if $kind eq 'MEMORY';
    croak "Unrecognized option to `${context}_CACHE': `$kind' should be one of"
        . ' (MERGE TIE MEMORY FAULT HASH)'
        if $kind ne 'HASH' && $kind ne 'TIE';

    my $class = $kind eq 'TIE' ? $details[0] : ref tied %{ $details[0] };
    croak "You can't use $class for LIST_CACHE because it can only store scalars"
        if $context eq 'LIST' && $STORES_ONLY_STRINGS{$class};
    return $details[0] if $kind eq 'HASH';

    Carp::carp('TIE option to memoize() is deprecated; use HASH instead') if $^W;
    require(shift(@details) =~ s{::}{/}gr . '.pm');
    tie my %cache, $class, @details or croak "Couldn't tie memoize hash to `$class': $!";
    return \%cache;
}

sub memoize {
    my ($function, %options) = @_;
    my $package = caller;
    croak "Usage: memoize 'functionname'|coderef {OPTIONS}" if !defined $function;
    my $original   = _code($function, $package);
    my $normalizer = $options{NORMALIZER} && _code($options{NORMALIZER}, $package);
    my $name = exists $options{INSTALL} ? $options{INSTALL} : ref $function ? undef : $function;

    my ($scalars, $lists) = map { _cache($_, $options{"${_}_CACHE"}) } qw(SCALAR LIST);
    my $merged = $scalars eq 'MERGE' || $lists eq 'MERGE';
    $scalars = $lists = (grep({ $_ ne 'MERGE' } $scalars, $lists), {})[0] if $merged;

    my $wrapper = sub {
        my $key =
            $normalizer
            ? (wantarray ? ($normalizer->(@_))[0] : $normalizer->(@_)) // ''
            : join "\034", map { $_ // '' } @_;
        if (wantarray) {
            _forbidden($name, 'list')  if !ref $lists;
            return @{ $lists->{$key} } if exists $lists->{$key};
            my @results = &$original;
            $lists->{$key} = \@results;
            return @results;
        }
        _forbidden($name, 'scalar')                             if !ref $scalars;
        return $merged ? $scalars->{$key}[0] : $scalars->{$key} if exists $scalars->{$key};
        my $result = &$original;
        $scalars->{$key} = $merged ? [$result] : $result;
        return $result;
    };
    &Scalar::Util::set_prototype($wrapper, prototype $original);
    $name = _qualify($name, $package) if defined $name;
    _install($name, $wrapper);
    $memoized{$wrapper} = {
        original => $original,
        wrapper  => $wrapper,
        name     => $name,
        SCALAR   => $scalars,
        LIST     => $lists
    };
    return $wrapper;
}

sub _forbidden {
    my ($name, $context) = @_;
    my $subject = defined $name ? "Memoized function `$name'" : 'Anonymous function';
    croak "$subject called in forbidden $context context; faulting";
}

sub flush_cache {
    my ($function) = @_;
    my $record = $memoized{ _code($function, scalar caller) } or die "$function not memoized";
    for my $context (grep { ref $record->{$_} } qw(SCALAR LIST)) {
        my $tied = tied %{ $record->{$context} };
        die "Tied cache hash for \L$context\E-context of function `$function'"
            . " does not support flushing"
            if $tied && !$tied->can('CLEAR');
        %{ $record->{$context} } = ();
    }
    return;
}

sub unmemoize {
    my ($function) = @_;
    my $record = delete $memoized{ _code($function, scalar caller) }
        or croak
        "Could not unmemoize function `$function', because it was not memoized to begin with";
    _install(@$record{qw(name original)});
    return $record->{original};
}

1;
