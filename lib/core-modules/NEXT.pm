package NEXT;

# The pseudo-classes NEXT and EVERY, which call the other methods of the same name.

use strict;
no strict 'refs';
use Carp ();

our $VERSION = '0.69';

# By object and method: the classes still to try, and the subs that have been called.
our (%pending, %called);

sub _identity { no overloading; return "$_[0]" }

sub _depth_first {
    my ($class) = @_;
    return $class, map { _depth_first($_) } @{"${class}::ISA"};
}

# Each class comes before its ancestors, and otherwise they go breadth first.
sub _derived_first {
    my @queue = @_;
    my (@order, %seen);
    while (defined(my $class = shift @queue)) {
        next if $seen{$class}++;
        my ($place) = grep { UNIVERSAL::isa($class, $order[$_]) } 0 .. $#order;
        splice @order, $place // @order, 0, $class;
        push @queue, @{"${class}::ISA"};
    }
    return @order;
}

# A sub of its own, so that the match variables are as the caller left them.
sub _split_name { return $_[0] =~ /\A(?:(.*)::)?(.*)\z/s }

sub _running_sub {
    for (my $level = 2; my $name = (caller $level)[3]; $level++) {
        return $name if $name ne '(eval)';
    }
    return '';
}

sub _install_next {
    my ($pseudo_class) = @_;
    my $distinct = $pseudo_class =~ /DISTINCT|UNSEEN/;
    *{"${pseudo_class}::AUTOLOAD"} = sub {
        # It is not set when AUTOLOAD itself is the method.
        my $wanted = our $AUTOLOAD // "${pseudo_class}::AUTOLOAD";
        undef $AUTOLOAD;
        my ($self) = @_;
        my ($from, $method) = _split_name(_running_sub());
        my (undef, $asked) = _split_name($wanted);
        Carp::croak("Can't call $wanted from ${from}::$method") if $asked ne $method;

        my $key = _identity($self) . " $method";
        my @classes = _depth_first(ref $self || $self);
        1 while @classes && shift @classes ne $from;
        local $pending{$key} = $pending{$key} // \@classes;
        local $called{$key}  = $called{$key}  // { \&{"${from}::$method"} => 1 };

        while (defined(my $class = shift @{ $pending{$key} })) {
            next if !defined &{"${class}::$method"};
            my $code = \&{"${class}::$method"};
            next if $called{$key}{$code}++ && $distinct;
            ${"${class}::AUTOLOAD"} = ${"${from}::AUTOLOAD"} if $method eq 'AUTOLOAD';
            return $code->(@_);
        }
        return if index($pseudo_class, 'ACTUAL') < 0;
        (undef, $method) = _split_name(${"${from}::AUTOLOAD"}) if $method eq 'AUTOLOAD';
        Carp::croak(qq{Can't locate object method "$method" via package "} . (ref $self || $self) . '"');
    };
}

sub _install_every {
    my ($pseudo_class, $reversed) = @_;
    *{"${pseudo_class}::AUTOLOAD"} = sub {
        my (undef, $method) = _split_name(our $AUTOLOAD);
        my $key = _identity($_[0]) . " EVERY::$method";
        return if $pending{$key};
        local $pending{$key} = 1;

        my @names = grep { defined &$_ } map {"${_}::$method"} _derived_first(ref $_[0] || $_[0]);
        @names = reverse @names if $reversed;
        my @arguments = @_;
        return map { $_ => [ &$_(@arguments) ] } @names      if wantarray;
        return { map { $_ => scalar &$_(@arguments) } @names } if defined wantarray;
        &$_(@arguments) for @names;
        return;
    };
}

_install_next("NEXT$_")
  for '', '::ACTUAL', map { ("::$_", "::${_}::ACTUAL", "::ACTUAL::$_") } qw(DISTINCT UNSEEN);
_install_every('EVERY',       0);
_install_every('EVERY::LAST', 1);

1;
