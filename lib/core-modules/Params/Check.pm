# Checks named arguments against a template.
package Params::Check;

use strict;
use warnings;
use Carp       qw(carp croak);
use Exporter   ();
use List::Util qw(any);

our $VERSION   = '0.38';
our @ISA       = ('Exporter');
our @EXPORT_OK = qw(check allow last_error);

our ($VERBOSE, $SANITY_CHECK_TEMPLATE, $_ERROR_STRING) = ($^W ? 1 : 0, 1, '');
our ($NO_DUPLICATES, $STRIP_LEADING_DASHES, $STRICT_TYPE, $ALLOW_UNKNOWN, $PRESERVE_CASE) = (0) x 5;
our ($ONLY_ALLOW_DEFINED, $WARNINGS_FATAL, $CALLER_DEPTH) = (0) x 3;

sub last_error {$_ERROR_STRING}

sub allow {
    my ($value, $rule) = @_;
    my $allowed =
          ref $rule eq 'Regexp'           ? ($value // '') =~ $rule
        : ref $rule eq 'CODE'             ? $rule->($value)
        : ref $rule eq 'ARRAY'            ? any { allow($value, $_) } @$rule
        : defined $value && defined $rule ? $value eq $rule
        :                                   !defined($value // $rule);
    return $allowed ? 1 : ();
}

# Why a given value is refused, if it is.
sub _objection {
    my ($key, $value, $rules, $callers) = @_;
    return "Key '$key' must be defined when passed"
        if ($rules->{defined} || $ONLY_ALLOW_DEFINED) && !defined $value;
    return "Key '$key' needs to be of type '" . (ref $rules->{default} || 'SCALAR') . "'"
        if ($rules->{strict_type} || $STRICT_TYPE) && ref $value ne ref $rules->{default};
    return
          "Key '$key' ("
        . ($value // '')
        . ") is of invalid type for '$callers->[0]' provided by $callers->[1]"
        if exists $rules->{allow} && !do { local $_ERROR_STRING; allow($value, $rules->{allow}) };
    return;
}

sub _normal_key {
    my $key = $PRESERVE_CASE ? shift : lc shift;
    return $STRIP_LEADING_DASHES ? $key =~ s/^-//r : $key;
}

sub check {
    my ($template, $arguments, $verbose) = @_;
    $_ERROR_STRING = '';
    return if !$template || !$arguments;
    my @callers = map { (caller $_ + $CALLER_DEPTH)[3] || 'ANON' } 1, 2;
    my %given   = map { _normal_key($_) => $arguments->{$_} } keys %$arguments;
    my (%result, @errors, @remarks);

    for my $key (sort keys %$template) {
        my $rules = $template->{$key};
        push @remarks, map {"Template type '$_' not supported [at key '$key']"}
            grep { !/^(?:required|allow|default|strict_type|no_override|store|defined)\z/ }
            keys %$rules
            if $SANITY_CHECK_TEMPLATE;
        push @errors, "Required option '$key' is not provided for $callers[0] by $callers[1]"
            if $rules->{required} && !exists $given{$key};
        $result{$key} = $rules->{default} if exists $rules->{default};
    }
    for my $key (sort keys %given) {
        my $rules = $template->{$key} // ($ALLOW_UNKNOWN ? {} : undef);
        if (!$rules) {
            push @remarks, "Key '$key' is not a valid key for $callers[0] provided by $callers[1]";
        }
        elsif ($rules->{no_override}) {
            push @remarks,
                "You are not allowed to override key '$key' for $callers[0] from $callers[1]";
        }
        elsif (my $objection = _objection($key, $given{$key}, $rules, \@callers)) {
            push @errors, $objection;
        }
        else { $result{$key} = $given{$key} }
    }

    $_ERROR_STRING = join '', map {"$_\n"} @errors, @remarks;
    croak $_ERROR_STRING if $WARNINGS_FATAL && length $_ERROR_STRING;
    carp $_ for $verbose || $VERBOSE ? (@errors, @remarks) : ();
    return if @errors;
    for my $key (grep { $template->{$_} && ref $template->{$_}{store} } keys %result) {
        ${ $template->{$key}{store} } = $NO_DUPLICATES ? delete $result{$key} : $result{$key};
    }
    return \%result;
}

1;
