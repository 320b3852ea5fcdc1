# The broken-down time that Time::localtime and Time::gmtime return.
package Time::tm;

use strict;
use warnings;
use Class::Struct qw(struct);

our $VERSION = '1.00';

my @FIELDS = qw(sec min hour mday mon year wday yday isdst);

struct('Time::tm' => [ map { $_ => '$' } @FIELDS ]);

sub _variable_names {
    map {"\$tm_$_"} @FIELDS;
}

# Makes an object of a built-in's result, and sets $tm_sec and the rest in $package.
sub _record {
    my ($package, @values) = @_;
    return if !@values;
    no strict 'refs';
    ${"${package}::tm_$FIELDS[$_]"} = $values[$_] for 0 .. $#FIELDS;
    return bless \@values, __PACKAGE__;
}

1;
