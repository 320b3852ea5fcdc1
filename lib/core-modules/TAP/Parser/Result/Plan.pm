# A plan, such as "1..4".
package TAP::Parser::Result::Plan;

use strict;
use warnings;
use parent 'TAP::Parser::Result';

our $VERSION = '3.44';

sub plan          {"1..$_[0]{tests_planned}"}
sub tests_planned { $_[0]{tests_planned} }
sub directive     { $_[0]{directive} }
sub explanation   { $_[0]{explanation} }
sub todo_list     { $_[0]{todo_list} }

1;
