# Replaces functions, for a whole package, with ones that die when they fail. It also makes the
# replacements that autodie installs.
package Fatal;

use strict;
use warnings;
use Carp qw(croak);

our $VERSION = '2.34';

# These succeed with any defined result.
my %MAY_RETURN_ZERO =
    map { $_ => 1 } qw(fork recv send open fileno read readlink sysread syswrite sysseek umask);

# These return how many of their arguments they dealt with, not counting the first few.
my %LEADING_ARGUMENTS = (unlink => 0, chmod => 1, kill => 1, chown => 2, utime => 2);

sub import {
    my ($class, @names) = @_;
    my $package = caller;
    my $only_in_void;
    for my $name (
        map {
            /^:(?!void)/
                ? do { require autodie; autodie::_expand($_) }
                : $_
        } @names
        )
    {
        if ($name eq ':void') { $only_in_void = 1; next }
        my ($function, $code, $prototype) = _find($class, $package, $name);
        my $void = $only_in_void;
        _install(
            $package, $name,
            $prototype,
            sub {
                return &$code if $void && defined wantarray;
                my $result = &$code;
                return $result if _succeeded($function, $result, @_);
                local $" = ', ';
                no warnings 'uninitialized';
                croak "Can't $name(@_)" . ($function =~ /^CORE::/ ? ": $!" : qq{, \$! is "$!"});
            }
        );
    }
    return;
}

sub _succeeded {
    my ($function, $result, @arguments) = @_;
    my ($builtin) = $function =~ /^CORE::(\w+)/ or return $result;
    return defined $result if $MAY_RETURN_ZERO{$builtin};
    return $result == @arguments - $LEADING_ARGUMENTS{$builtin}
        if exists $LEADING_ARGUMENTS{$builtin};
    return $builtin eq 'system' ? $result == 0 : $result;
}

# Gives the full name of a sub or built-in, code that calls it, and its prototype.
sub _find {
    my ($class, $package, $name) = @_;
    $name =~ s/^&//;
    croak "Bad subroutine name for $class: $name" if $name !~ /^(?:\w+::)*\w+\z/;
    my $full = $name =~ /::/ ? $name : "${package}::$name";
    no strict 'refs';
    require Sub::Util;
    return (Sub::Util::subname(\&$full), \&$full, prototype $full) if defined &$full;
    my $prototype = eval { prototype "CORE::$name" };
    croak "$name is neither a builtin, nor a Perl subroutine" if $@;
    croak "Cannot make $name fatal since it is not overridable"
        if !defined $prototype && $name !~ /^(?:system|exec)\z/;
    return ("CORE::$name", _builtin_caller($package, $name, $prototype // '@'), $prototype);
}

# A built-in takes its arguments one by one, so there is a call for each number of them. The code is
# compiled in the user's package, where the names of bareword handles belong.
sub _builtin_caller {
    my ($package, $name, $prototype) = @_;
    my (@arguments, @calls, $optional);
    for my $item ($prototype =~ /\\\[.*?\]|\\?./g) {
        if ($item eq ';') { $optional = 1; next }
        my $index = @arguments;
        push @calls, "\@_ == $index ? CORE::$name(" . join(', ', @arguments) . ')'
            if $optional || $item eq '_';
        push @arguments,
              $item eq '@'         ? "\@_[$index .. \$#_]"
            : $item =~ /^\\\[?(.)/ ? "$1\{\$_[$index]}"
            :                        "\$_[$index]";
    }
    my $body = join ' : ', @calls, "CORE::$name(" . join(', ', @arguments) . ')';
    local $@;
    return eval "package $package; no strict; no warnings; sub { $body }" || die $@;
}

sub _install {
    my ($package, $name, $prototype, $code) = @_;
    require Scalar::Util;
    &Scalar::Util::set_prototype($code, $prototype);
    no strict 'refs';
    no warnings qw(redefine prototype);
    *{ $name =~ /::/ ? $name : "${package}::$name" } = $code;
    return;
}

1;
