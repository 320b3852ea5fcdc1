# The page or section that a link names: a tree that reads as its plain text.
package Pod::Simple::LinkSection;

use strict;
use warnings;
use overload '""' => \&stringify, bool => \&stringify, fallback => 1;

our $VERSION = '3.43';

sub new {
    my ($class, @content) = @_;
    my $tree = @content == 1 && ref $content[0] eq 'ARRAY' ? $content[0] : [ '', {}, @content ];
    return bless _copy($tree), ref $class || $class;
}

sub _copy {
    my ($name, $attributes, @children) = @{ $_[0] };
    return [ $name, {%$attributes}, map { ref() ? _copy($_) : $_ } @children ];
}

sub stringify {
    my (undef, undef, @children) = @{ $_[0] };
    return join '', map { ref() ? stringify($_) : $_ } @children;
}

sub as_string {&stringify}

1;
