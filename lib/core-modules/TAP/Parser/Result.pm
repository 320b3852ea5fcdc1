# One line of TAP, or one YAML block, as TAP::Parser reports it.
package TAP::Parser::Result;

use strict;
use warnings;
use parent 'TAP::Object';

our $VERSION = '3.44';

__PACKAGE__->_generate(
    sub {
        my $type = $_[0] =~ s/is_//r;
        sub { $_[0]->type eq $type }
    },
    map {"is_$_"} qw(plan pragma test comment bailout version unknown yaml)
);
__PACKAGE__->_deprecate(passed => 'is_ok');

sub _initialize {
    my ($self, $token) = @_;
    %$self = %{ $token || {} };
    return $self;
}

sub raw           { $_[0]{raw} }
sub type          { $_[0]{type} }
sub as_string     { $_[0]{raw} }
sub is_ok         {1}
sub has_todo      { ($_[0]{directive} // '') eq 'TODO' }
sub has_skip      { ($_[0]{directive} // '') eq 'SKIP' }
sub has_directive { $_[0]->has_todo || $_[0]->has_skip }
sub set_directive { $_[0]{directive} = $_[1] }

1;
