package Safe;

# Compiles and runs code in a compartment: a namespace of its own and a mask of denied operators.

# These come first so that the code they run sees no lexical variable and no pragma.
sub _evaluate { eval shift }
sub _run_file { do(shift) }

use strict;
use Carp   ();
use Opcode qw(opset invert_opset verify_opset opset_to_hex);

our $VERSION = '2.43';

my $compartments = 0;

# Subs that perl has built in, which code may take for granted.
my @BUILT_IN = (
    (map {"&utf8::$_"} qw(is_utf8 valid encode decode upgrade downgrade)),
    (map {"&UNIVERSAL::$_"} qw(isa can VERSION DOES)),
    (map {"&re::$_"} qw(is_regexp regname regnames regnames_count regexp_pattern)),
    '$version::()',
    (map {"&version::$_"} grep {/\A\(|\A(?!import)[a-z_]+\z/} keys %version::),
);

sub new {
    my ($class, $root) = @_;
    Carp::croak(qq{Can't use "$root" as root name})
      if defined $root && ($root =~ /\Amain\b/ || $root !~ /\A\w[\w:]*\z/);
    my $self = bless { Root => $root // 'Safe::Root' . $compartments++, Erase => !defined $root },
      $class;
    $self->permit_only(':default');
    $self->share_from('main', \@BUILT_IN, 1);
    return $self;
}

sub DESTROY { $_[0]->erase if $_[0]{Erase} }

sub erase {
    no strict 'refs';
    %{"$_[0]{Root}::"} = ();
    return 1;
}

sub reinit {
    my ($self) = @_;
    $self->erase;
    $self->share_from('main', \@BUILT_IN, 1);
    $self->share_redo;
}

sub root {
    Carp::croak('Safe root method now read-only') if @_ > 1;
    return $_[0]{Root};
}

sub mask {
    my ($self, @mask) = @_;
    return $self->{Mask} if !@mask;
    $self->deny_only(@mask);
}

sub deny_only   { my $self = shift; $self->{Mask} = opset(@_) }
sub permit_only { my $self = shift; $self->{Mask} = invert_opset(opset(@_)) }
sub deny        { my $self = shift; $self->{Mask} |= opset(@_) }
sub permit      { my $self = shift; $self->{Mask} &= invert_opset(opset(@_)) }
sub trap        { shift->deny(@_) }
sub untrap      { shift->permit(@_) }
sub dump_mask   { print opset_to_hex($_[0]{Mask}), "\n" }

sub share {
    my ($self, @symbols) = @_;
    $self->share_from(scalar caller, \@symbols);
}

sub share_from {
    my ($self, $package, $symbols, $unrecorded) = @_;
    no strict 'refs';
    Carp::croak('vars not an array reference')         if ref $symbols ne 'ARRAY';
    Carp::croak(qq{Package "$package" does not exist}) if !%{"${package}::"};
    for my $symbol (@$symbols) {
        my ($sigil, $name) = $symbol =~ /\A(\W?)(.*)\z/s;
        my $source = "${package}::$name";
        *{"$self->{Root}::$name"} =
            $sigil eq '$'                 ? \$$source
          : $sigil eq '@'                 ? \@$source
          : $sigil eq '%'                 ? \%$source
          : $sigil eq '*'                 ? *$source
          : $sigil eq '&' || $sigil eq '' ? \&$source
          :   Carp::croak(qq{Can't share "$symbol" of unknown type});
    }
    push @{ $self->{Shares} }, [ $package, [@$symbols] ] if !$unrecorded;
    return $package;
}

sub share_redo {
    my ($self) = @_;
    $self->share_from(@$_, 1) for @{ $self->{Shares} // [] };
}

sub share_forget { delete $_[0]{Shares} }

sub varglob {
    my ($self, $name) = @_;
    no strict 'refs';
    return *{"$self->{Root}::$name"};
}

sub _call_inside {
    my ($self, @call) = @_;
    return Opcode::_safe_call_sv($self->{Root}, $self->{Mask}, @call);
}

# Subs that come out of the compartment go back into it whenever they are called.
sub _confined_results {
    my ($self, @call) = @_;
    my @results = wantarray ? $self->_call_inside(@call) : scalar $self->_call_inside(@call);
    $self->wrap_code_refs_within(@results);
    return wantarray ? @results : $results[0];
}

sub reval {
    my ($self, $source, $strict) = @_;
    my $pragma = $strict ? 'BEGIN { $^H |= 0x602 }' : '';
    return $self->_confined_results(\&_evaluate, "package main; $pragma$source");
}

sub rdo {
    my ($self, $file) = @_;
    return $self->_confined_results(\&_run_file, $file);
}

sub wrap_code_ref {
    my ($self, $code) = @_;
    Carp::croak('Not a CODE reference') if !UNIVERSAL::isa($code, 'CODE');
    return sub {
        my ($error, @results);
        {
            local $@;
            @results =
              wantarray ? $self->_call_inside($code, @_) : scalar $self->_call_inside($code, @_);
            $error = $@;
        }
        die $error if $error;
        return wantarray ? @results : $results[0];
    };
}

sub wrap_code_refs_within {
    my $self = shift;
    $self->_wrap_all({}, @_);
    return;
}

sub _wrap_all {
    my ($self, $seen) = splice @_, 0, 2;
    no overloading;
    no warnings 'experimental::builtin';
    for my $item (@_) {
        my $type = builtin::reftype($item) // next;
        if    ($type eq 'CODE')  { $item = $self->wrap_code_ref($item) }
        elsif ($seen->{$item}++) { next }
        elsif ($type eq 'ARRAY') { $self->_wrap_all($seen, @$item) }
        elsif ($type eq 'HASH')  { $self->_wrap_all($seen, values %$item) }
        elsif ($type eq 'REF')   { $self->_wrap_all($seen, $$item) }
    }
}

1;
