# The constructor and helpers that every TAP:: class inherits.
package TAP::Object;

use strict;
use warnings;
use Carp ();

our $VERSION = '3.44';

sub new {
    my ($class, @arguments) = @_;
    return bless({}, $class)->_initialize(@arguments);
}

sub _initialize { $_[0] }
sub _croak      { shift; Carp::croak(@_) }
sub _confess    { shift; Carp::confess(@_) }

sub _construct {
    my ($self, $class, @arguments) = @_;
    $self->_croak("Bad module name $class") unless $class =~ /\A\w+(?:::\w+)*\z/;
    if (!$class->can('new')) {
        local $@;
        eval { require($class =~ s{::}{/}gr . '.pm') } or $self->_croak("Can't load $class: $@");
    }
    return $class->new(@arguments);
}

# Makes a method of each name, from a function of the name.
sub _generate {
    my ($class, $maker, @names) = @_;
    no strict 'refs';
    *{"${class}::$_"} = $maker->($_) for @names;
    return;
}

sub mk_methods {
    my ($class, @names) = @_;
    my $accessor = sub {
        my ($name) = @_;
        return sub { @_ > 1 ? ($_[0]{$name} = $_[1]) : $_[0]{$name} };
    };
    $class->_generate($accessor, @names);
}

# Takes pairs of an old method and its successor.
sub _deprecate {
    my ($class, %successor) = @_;
    my $forwarder = sub {
        my ($old, $new) = ($_[0], $successor{ $_[0] });
        return sub {
            warn $old eq 'todo_failed'
                ? qq{"$old" is deprecated.  Please use "$new".  See the docs.}
                : qq{$old() is deprecated.  Please use "$new()"};
            return shift->$new(@_);
        };
    };
    $class->_generate($forwarder, keys %successor);
}

sub _reject_unknown {
    my ($self, $class, $arguments, @known) = @_;
    my %unknown = %$arguments;
    delete @unknown{@known};
    $self->_croak("Unknown arguments to ${class}::new (@{[ sort keys %unknown ]})") if %unknown;
}

1;
