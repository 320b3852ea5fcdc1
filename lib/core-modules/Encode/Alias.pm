# A program's own names for encodings. They are tried newest first, ahead of the standard ones.
package Encode::Alias;

use strict;
use Encode ();
use Exporter 'import';

our $VERSION = '2.24';
our @EXPORT  = qw(define_alias find_alias);
our (@Alias, %Alias);

sub define_alias {
    while (my ($alias, $name) = splice @_, 0, 2) {
        unshift @Alias, $alias, $name if defined $alias;
    }
    %Alias = ();
    return;
}

sub undef_aliases { @Alias = %Alias = () }

# What one alias makes of a name. With a pattern, the target is an expression that may use $1.
sub _apply {
    my ($alias, $target, $name) = @_;
    return $alias->($name) if ref $alias eq 'CODE';
    return lc $alias eq lc $name ? $target : undef if ref $alias ne 'Regexp';
    return undef if $name !~ $alias;
    local $@;
    return ref $target ? $target : eval $target;
}

sub find_alias {
    my (undef, $name) = @_;
    return $Alias{$name} // Encode::_find_standard_encoding($name) if exists $Alias{$name};

    # The entry also stops an alias that leads back to itself.
    $Alias{$name} = undef;
    for (my $i = 0; $i < @Alias; $i += 2) {
        my $target   = _apply(@Alias[ $i, $i + 1 ], $name) // next;
        my $encoding = Encode::find_encoding($target)      // next;
        return $Alias{$name} = $encoding;
    }
    return Encode::_find_standard_encoding($name);
}

1;
