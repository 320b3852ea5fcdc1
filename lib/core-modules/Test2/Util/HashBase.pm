# Gives a hash-based class a constructor, accessors, and constants for its keys.
package Test2::Util::HashBase;
use strict;
use warnings;
use Carp ();
use mro  ();

our $VERSION = '1.302190';

# An `init` that croaks should blame the caller of `new`.
$Carp::Internal{ +__PACKAGE__ } = 1;

my (%attributes_of, %has_init);

# What each prefix of an attribute's name asks for, besides the constant.
my %METHODS = (
    ''  => [\&_reader, \&_writer],
    '-' => [\&_reader, \&_refusing_writer],
    '^' => [\&_reader, \&_deprecated_writer],
    '<' => [\&_reader],
    '>' => [\&_writer],
    '+' => [],
);

sub _reader {
    my ($key) = @_;
    ($key => sub { $_[0]{$key} })
}
sub _writer {
    my ($key) = @_;
    ("set_$key" => sub { $_[0]{$key} = $_[1] })
}

sub _refusing_writer {
    my ($key) = @_;
    return "set_$key" => sub { Carp::croak("'$key' is read-only") };
}

sub _deprecated_writer {
    my ($key) = @_;
    return "set_$key" => sub { Carp::carp("set_$key() is deprecated"); $_[0]{$key} = $_[1] };
}

my %constant_for;

sub _constant {
    my ($key) = @_;
    return uc $key => $constant_for{$key} //= sub () { $key };
}

sub import {
    my (undef, @specs) = @_;
    my $class = caller;
    my %subs  = $class->can('new') ? () : (new => \&_new);
    for (@specs) {
        my ($prefix, $key) = /\A([-^<>+]?)(.*)/s;
        push @{ $attributes_of{$class} }, $key;
        %subs = (%subs, map { $_->($key) } @{ $METHODS{$prefix} });
    }
    %subs = (%subs, map { _constant($_) } attr_list($class));
    no strict 'refs';
    *{"${class}::$_"} = $subs{$_} for keys %subs;
}

sub attr_list {
    my ($class) = @_;
    my %seen;
    return
        grep { !$seen{$_}++ }
        map  { @{ $attributes_of{$_} // [] } }
        reverse @{ mro::get_linear_isa(ref $class || $class) };
}

sub _fields_from {
    my ($class, $given) = @_;
    return %$given if ref $given eq 'HASH';
    Carp::croak("Not sure what to do with '" . ref($given) . "' in $class constructor")
        unless ref $given eq 'ARRAY';
    my @keys = attr_list($class);
    Carp::croak("Too many arguments for $class constructor") if @$given > @keys;
    return map { $keys[$_] => $given->[$_] } 0 .. $#$given;
}

sub _new {
    my $class = shift;
    my $self  = bless { @_ == 1 ? _fields_from($class, @_) : @_ }, $class;
    $self->init if $has_init{$class} //= !!$class->can('init');
    return $self;
}

1;
