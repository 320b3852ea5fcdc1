# The base class of the sources of lines that TAP::Parser reads.
package TAP::Parser::Iterator;

use strict;
use warnings;
use parent 'TAP::Object';

our $VERSION = '3.44';

for my $method (qw(next_raw wait exit)) {
    my $abstract = sub { $_[0]->_confess("abstract method $method called directly!") };
    __PACKAGE__->_generate(sub {$abstract}, $method);
}

# Some tests print "not " and "ok" separately, and a line break comes between them.
sub next {
    my ($self) = @_;
    my $line = $self->next_raw;
    return defined $line && $line =~ /\A\s*not\s*\z/ ? $line . ($self->next_raw // '') : $line;
}

sub handle_unicode     { }
sub get_select_handles { }

1;
