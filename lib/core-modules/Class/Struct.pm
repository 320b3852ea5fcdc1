# Declares struct-like classes: a constructor and one accessor for each element.
package Class::Struct;

use strict;
use warnings::register;
use Carp     qw(confess croak);
use Exporter ();

our $VERSION = '0.66';
our @ISA     = ('Exporter');
our @EXPORT  = ('struct');

my %CONTAINER_OF_SIGIL = ('@' => 'ARRAY', '%' => 'HASH');

# The accessors are closures, so there is no generated source to print.
sub printem { }

sub import {
    my ($self, @declaration) = @_;
    return $self->export_to_level(1, $self, @EXPORT) if !@declaration;
    return $self->export_to_level(1, $self, @declaration)
        if @declaration == 1 && !ref $declaration[0];
    _declare(scalar caller, @declaration);
}

sub struct { _declare(scalar caller, @_) }

sub _declare {
    my ($class, @declaration) = @_;
    my $layout = ref $declaration[1];
    if ($layout eq 'HASH' || $layout eq 'ARRAY') {
        _usage_error() if @declaration > 2;
        $class       = $declaration[0];
        @declaration = $layout eq 'HASH' ? %{ $declaration[1] } : @{ $declaration[1] };
    }
    _usage_error() if @declaration % 2;

    no strict 'refs';
    croak 'struct class cannot be a subclass (@ISA not allowed)' if @{"${class}::ISA"};
    tie @{"${class}::ISA"}, 'Class::Struct::Tie_ISA';
    croak "function 'new' already defined in package $class" if defined &{"${class}::new"};

    my @elements;
    while (my ($name, $type) = splice @declaration, 0, 2) {
        my $slot = $layout eq 'HASH' ? "${class}::$name" : @elements;
        push @elements, _element($name, $type, _locator($layout, $slot));
    }
    *{"${class}::new"} = _constructor($class, $layout, @elements);
    for my $element (@elements) {
        my $name = $element->{name};
        if (defined &{"${class}::$name"}) {
            warnings::warnif("function '$name' already defined, overrides struct accessor method");
            next;
        }
        *{"${class}::$name"} = _accessor($element);
    }
    return $class;
}

sub _usage_error { confess 'struct usage error' }

# A function from an object to a reference to one of its slots.
sub _locator {
    my ($layout, $slot) = @_;
    return $layout eq 'HASH' ? sub { \$_[0]{$slot} } : sub { \$_[0][$slot] };
}

sub _element {
    my ($name, $type, $locate) = @_;
    my $by_reference = $type =~ s/^\*(?=.)//;
    my %element      = (name => $name, locate => $locate, by_reference => $by_reference);
    if    ($CONTAINER_OF_SIGIL{$type})  { $element{container} = $CONTAINER_OF_SIGIL{$type} }
    elsif ($type =~ /^\w+(?:::\w+)*\z/) { $element{class} = $type }
    elsif ($type ne '$')                { croak "'$type' is not a valid struct element type" }
    return \%element;
}

sub _constructor {
    my ($struct, $layout, @elements) = @_;
    return sub {
        my ($class, %initial) = @_;
        my $self = bless $layout eq 'HASH' ? {} : [], $class || $struct;
        for my $element (@elements) {
            my ($name, $container, $wanted) = @$element{qw(name container class)};
            my $value = $initial{$name};
            if ($container) {
                croak "Initializer for $name must be \L$container\E reference"
                    if defined $value && ref $value ne $container;
                ${ $element->{locate}->($self) } = $container eq 'HASH' ? {} : [];
            }
            else {
                $value = $initial{$name} = $wanted->new(%$value) if $wanted && ref $value eq 'HASH';
                croak "Initializer for $name must be hash or $wanted reference"
                    if $wanted && defined $value && !UNIVERSAL::isa($value, $wanted);
                ${ $element->{locate}->($self) } = undef;
            }
        }

        # Through the accessors, which the class may have overridden.
        for my $name (grep { defined $initial{$_} } map { $_->{name} } @elements) {
            $self->$name($initial{$name});
        }
        return $self;
    };
}

sub _accessor {
    my ($name, $locate, $container, $class, $by_reference) =
        @{ +shift }{qw(name locate container class by_reference)};
    return sub {
        my $self = shift;
        my $slot = $locate->($self);
        if ($container) {
            return $$slot if !@_;
            if (@_ == 1 && ref $_[0] eq $container) {
                $$slot = shift;
                return $self;
            }
            my $key = shift;
            if (!@_ && !$by_reference) {
                return $container eq 'HASH' ? $$slot->{$key} : $$slot->[$key];
            }
            $slot = $container eq 'HASH' ? \$$slot->{$key} : \$$slot->[$key];
        }
        croak "$name argument is wrong class" if $class && @_ && !UNIVERSAL::isa($_[0], $class);
        croak "Too many args to $name"        if @_ > 1;
        $$slot = shift                        if @_;
        return $by_reference ? $slot : $$slot;
    };
}

# Keeps a struct's @ISA empty.
package Class::Struct::Tie_ISA;

sub TIEARRAY  { bless [], shift }
sub FETCH     {undef}
sub FETCHSIZE {0}
sub STORE     { Carp::croak('struct class cannot be a subclass (@ISA not allowed)') }
sub PUSH      { goto &STORE }
sub UNSHIFT   { goto &STORE }
sub CLEAR     { }
sub EXTEND    { }
sub DESTROY   { }

1;
