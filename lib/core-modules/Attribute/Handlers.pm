# Lets a sub marked :ATTR handle the attribute that has its name.
package Attribute::Handlers;

use strict;
use warnings;
use Carp         qw(croak);
use Scalar::Util qw(refaddr reftype);
use Sub::Util    qw(subname);

our $VERSION = '1.02';

my @TYPES  = qw(SCALAR ARRAY HASH CODE);
my @PHASES = qw(BEGIN CHECK INIT END);

# Handlers by their subs' addresses: {types, phases, raw}. Uses of attributes wait for their phase.
my (%handlers, %waiting);
my $phases_passed = ${^GLOBAL_PHASE} eq 'START' ? 0 : 2;

sub findsym {
    my ($package, $referent, $type) = @_;
    $type //= reftype $referent;
    no strict 'refs';
    for my $name (grep { !/::\z/ } keys %{"${package}::"}) {
        my $glob = \*{"${package}::$name"};
        return $glob if *{$glob}{$type} && refaddr * {$glob}{$type} == refaddr $referent;
    }
    return undef;
}

sub import {
    my ($class, %options) = @_;
    return if $class ne __PACKAGE__;
    my $package = caller;
    my ($user) = grep { defined && $_ ne $package } map { scalar caller $_ } 1 .. 9;
    for my $option (keys %options) {
        croak "Can't understand $option" if $option !~ /^autotie(?:ref)?\z/;
        while (my ($attribute, $specification) = each %{ $options{$option} }) {
            my $name = $attribute =~ s/^__CALLER__(?=::)/$user/r;
            _define_autotie($name =~ /::/ ? $name : "${package}::$name",
                $specification, $option eq 'autotieref');
        }
    }
    return;
}

sub _define_autotie {
    my ($name, $specification, $passes_referent) = @_;
    my ($class, $imports) = $specification =~ /^\s*([\w:]+)(.*)/s
        or croak "Bad autotie class '$specification'";
    my $is_loaded = grep { $class->can("TIE$_") } @TYPES;
    $is_loaded or eval "use $class $imports; 1" or croak $@;
    my $handler = sub {
        my (undef, undef, $referent, undef, $data) = @_;
        my @arguments =
            ($passes_referent ? $referent : (), ref $data eq 'ARRAY' ? @$data : $data // ());
        my $type = reftype $referent;
              $type eq 'ARRAY' ? tie @$referent, $class, @arguments
            : $type eq 'HASH'  ? tie %$referent, $class, @arguments
            :                    tie $$referent, $class, @arguments;
    };
    _declare($handler, 'VAR');
    no strict 'refs';
    *$name = $handler;
    return;
}

sub _declare {
    my ($code, $text) = @_;
    my %word   = map { $_ => 1 } $text =~ /\w+/g;
    my $raw    = delete $word{RAWDATA};
    my @phases = grep { delete $word{$_} } @PHASES;
    my ($kind, @surplus) = keys %word;
    croak "Bad attribute type: ATTR($text)"
        if @surplus || ($kind //= 'ANY') !~ /^(?:ANY|VAR|SCALAR|ARRAY|HASH|CODE)\z/;
    my @types   = $kind eq 'ANY' ? @TYPES : $kind eq 'VAR' ? @TYPES[ 0 .. 2 ] : $kind;
    my $handler = { code => $code, raw => $raw, phases => @phases ? \@phases : ['CHECK'] };

    # Several subs may share a name, one for each type, so they are filed as they are declared.
    my $name = subname $code;
    $handlers{$_}{$name} = $handlers{$_}{ refaddr $code } = $handler for @types;
    return;
}

sub _handler_for {
    my ($package, $name, $type) = @_;
    require mro;
    for my $class (@{ mro::get_linear_isa($package) }, 'UNIVERSAL') {
        no strict 'refs';
        my $full    = "${class}::$name";
        my $handler = $handlers{$type}{$full}
            // (defined &$full && $handlers{$type}{ refaddr \&$full });
        return $handler if $handler;
    }
    return undef;
}

sub _run {
    my ($use, $phase) = @_;
    my ($handler, $package, $referent, $type, $name, $text, @place) = @$use;
    my $data = $text;
    if (!$handler->{raw} && defined $text) {
        local $@;
        $data = eval "package $package; no strict; no warnings; [$text]" // $text;
    }
    my $symbol = findsym($package, $referent, $type) // ($type eq 'CODE' ? 'ANON' : 'LEXICAL');
    $handler->{code}->($package, $symbol, $referent, $name, $data, $phase, @place);
    return;
}

# Returns the attributes that nobody handles.
sub _modify {
    my ($type, $package, $referent, @attributes) = @_;
    my $level = 0;
    $level++ while caller($level) =~ /^(?:attributes|Attribute::Handlers)\z/;
    my @place = (caller $level)[ 1, 2 ];
    return grep {
        my ($name, $text) = /^(\w+)(?:\((.*)\))?\z/s;
        if    ($name eq 'ATTR' && $type eq 'CODE') { _declare($referent, $text // ''); 0 }
        elsif (my $handler = _handler_for($package, $name, $type)) {
            _schedule([ $handler, $package, $referent, $type, $name, $text, @place ]);
            0;
        }
        else {1}
    } @attributes;
}

sub _schedule {
    my ($use) = @_;
    for my $phase (@{ $use->[0]{phases} }) {
        my ($index) = grep { $PHASES[$_] eq $phase } 0 .. $#PHASES;
        if ($index <= $phases_passed) { _run($use, $phase) }
        else                          { push @{ $waiting{$phase} }, $use }
    }
    return;
}

sub _enter_phase {
    ($phases_passed) = @_;
    my $phase = $PHASES[$phases_passed];
    _run($_, $phase) for splice @{ $waiting{$phase} // [] };
    return;
}

for my $type (@TYPES) {
    no strict 'refs';
    *{"Attribute::Handlers::UNIVERSAL::MODIFY_${type}_ATTRIBUTES"} = sub { _modify($type, @_) };
}
push @UNIVERSAL::ISA, 'Attribute::Handlers::UNIVERSAL';

{
    no warnings 'void';
    CHECK { _enter_phase(1) }
    INIT  { _enter_phase(2) }
}
END { _enter_phase(3) }

1;
