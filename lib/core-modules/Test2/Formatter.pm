# The base class of formatters. Importing one offers it as the formatter of the test file.
package Test2::Formatter;
use strict;
use warnings;

our $VERSION = '1.302190';

my %offered;

sub import {
    my ($class) = @_;
    return if $class eq __PACKAGE__ || $offered{$class}++;
    require Test2::API;
    Test2::API::test2_formatter_add($class);
}

sub new_root        { shift->new(@_) }
sub hide_buffered   { 1 }
sub supports_tables { 0 }
sub terminate       { }
sub finalize        { }

1;
