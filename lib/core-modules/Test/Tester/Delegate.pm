# Stands in for Test::Builder, and passes each call on to whichever builder is in its Object field.
package Test::Tester::Delegate;
use strict;
use warnings;

our $VERSION = '1.302190';
our $AUTOLOAD;

sub new { bless {}, shift }
sub can { ref $_[0] ? $_[0]{Object}->can($_[1]) : UNIVERSAL::can(@_) }
sub isa { UNIVERSAL::isa(@_) || ref $_[0] && $_[0]{Object}->isa($_[1]) }
sub DESTROY { }

# `goto` leaves no frame, which would throw $Test::Builder::Level out.
sub AUTOLOAD {
    my $name   = $AUTOLOAD =~ s/.*:://r;
    my $target = shift->{Object};
    my $method = $target->can($name)
        or die qq{Can't locate object method "$name" via package "}, ref $target, '"';
    unshift @_, $target;
    goto &$method;
}

1;
