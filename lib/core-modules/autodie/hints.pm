# How a sub shows that it has failed. Without hints, that is by returning undef or an empty list.
package autodie::hints;

use strict;
use warnings;
use Carp      qw(croak);
use Sub::Util qw(subname);

our $VERSION = '2.34';

my $FALSE_SCALAR = sub { !$_[0] };
my $FALSE_LIST   = sub { @_ == 1 && !$_[0] };
my %hints        = map { ("File::Copy::$_" => { scalar => $FALSE_SCALAR, list => $FALSE_LIST }) }
    qw(copy move cp mv);

sub sub_fullname { subname $_[1] }

sub set_hints_for {
    my ($class, $sub, $given) = @_;
    my %hint = exists $given->{fail} ? (scalar => $given->{fail}, list => $given->{fail}) : %$given;
    exists $hint{$_} or croak "$_ hint missing for $sub" for qw(scalar list);
    $hints{ ref $sub ? subname $sub : $sub } = \%hint;
    return;
}

sub get_hints_for {
    my ($class, $code) = @_;
    my $name = subname $code;
    my ($package, $short) = $name =~ /^(.*)::(.*)/s;
    if (!$hints{$name} && $package->can('AUTODIE_HINTS')) {
        my $provided = $package->AUTODIE_HINTS;
        my $given    = $provided->{$short} // $provided->{$name};
        $class->set_hints_for($name, $given) if $given;
    }
    return $hints{$name};
}

sub _matches {
    my ($pattern, $value) = @_;
    return !defined $value    if !defined $pattern;
    return $pattern->($value) if ref $pattern eq 'CODE';
    return defined $value && (ref $pattern ? $value =~ $pattern : $value eq $pattern);
}

sub _failed {
    my ($class, $code, $is_list, $results) = @_;
    local ($@, $!);
    my $hint = $class->get_hints_for($code);
    return $is_list ? @$results < 2 && !defined $results->[0] : !$results->[0] if !$hint;
    return _matches($hint->{scalar}, $results->[0])                            if !$is_list;
    my $pattern = $hint->{list};
    return $pattern->(@$results) if ref $pattern eq 'CODE';
    return scalar grep { _matches($pattern, $_) } @$results if ref $pattern ne 'ARRAY';
    return @$pattern == @$results && !grep { !_matches($pattern->[$_], $results->[$_]) }
        0 .. $#$pattern;
}

1;
