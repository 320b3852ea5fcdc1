package fields;

# Declares the keys that the objects of a class may have.

use strict;
no strict 'refs';
use warnings ();

our $VERSION = '2.24';

use constant { PUBLIC => 1, PRIVATE => 2, INHERITED => 4, PROTECTED => 8 };

# By class, each field's flags at the number that %FIELDS gives it. Element 0 is the number of the
# class's first own field.
our %attr;

sub _croak { require Carp; goto &Carp::croak }

sub import {
    my (undef, @names) = @_;
    return if !@names;
    my $class   = caller;
    my $numbers = \%{"${class}::FIELDS"};
    my $flags   = $attr{$class} //= [1];
    *{"${class}::FIELDS"} = $numbers;    # So that it is not "used only once".

    # A module that is loaded again declares its fields again, and they keep their numbers.
    my $repeated = grep { ($numbers->{$_} // 0) >= $flags->[0] } @names;
    return if $repeated == @names;

    for my $name (@names) {
        if (my $number = $numbers->{$name}) {
            _croak("Field '$name' already in use") if $number >= $flags->[0];
            warnings::warnif('misc', "Hides field '$name' in base class");
        }
        $numbers->{$name} = @$flags;
        push @$flags, $name =~ /\A_/ ? PRIVATE : PUBLIC;
    }
}

sub inherit {
    my ($class, $base) = @_;
    my $numbers = \%{"${class}::FIELDS"};
    my $theirs  = \%{"${base}::FIELDS"};
    my @flags   = @{ $attr{$base} // [1] };
    warn "$class is inheriting from $base but already has its own fields!\n"
      . "This will cause problems.\nBe sure you use base BEFORE declaring fields.\n"
      if %$numbers;
    for my $name (keys %$theirs) {
        my $number = $theirs->{$name};
        $numbers->{$name} = $number if !(($flags[$number] //= PUBLIC) & PRIVATE);
    }
    $attr{$class} = [ scalar @flags, map { ($_ // 0) | INHERITED } @flags[ 1 .. $#flags ] ];
    return;
}

sub _accessible_keys {
    my ($class) = @_;
    return map { keys %{"${_}::FIELDS"} } @{ mro::get_linear_isa($class) };
}

sub new {
    my $class = ref $_[0] || $_[0];
    my $self  = bless {}, $class;
    require Hash::Util;
    &Hash::Util::lock_keys($self, _accessible_keys($class));
    return $self;
}

sub phash { die 'Pseudo-hashes have been removed from Perl' }

1;
