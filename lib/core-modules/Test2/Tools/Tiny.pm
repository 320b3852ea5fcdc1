# The few tools with which Test2 and the modules under Test2::Suite are tested.
package Test2::Tools::Tiny;
use strict;
use warnings;
use Carp ();
use Exporter 'import';
use Scalar::Util ();
use Test2::API   qw(context run_subtest test2_stack);
use Test2::Util  ();

our $VERSION = '1.302190';

our @EXPORT = qw(
    ok is isnt like unlike is_deeply diag note skip_all todo plan done_testing
    warnings exception tests capture
);

sub _report {
    my ($context, $pass, $name, @diagnostics) = @_;
    return $pass
        ? $context->pass_and_release($name)
        : $context->fail_and_release($name, @diagnostics);
}

sub _same { defined $_[0] && defined $_[1] ? $_[0] eq $_[1] : !defined $_[0] && !defined $_[1] }

sub ok ($;$@) { _report(context(), @_[0, 1], @_[2 .. $#_]) }

sub is ($$;$@) {
    my ($got, $want, $name, @diagnostics) = @_;
    my @shown = map { $_ // '*NOT DEFINED*' } $got, $want;
    return _report(
        context(), _same($got, $want),
        $name,
        "GOT:      $shown[0]",
        "EXPECTED: $shown[1]", @diagnostics
    );
}

sub isnt ($$;$@) {
    my ($got, $unwanted, $name, @diagnostics) = @_;
    return _report(context(), !_same($got, $unwanted),
        $name, 'Strings are the same (they should not be)', @diagnostics);
}

sub like ($$;$@) {
    my ($got, $pattern, $name, @diagnostics) = @_;
    return _report(context(), 0, $name, 'Got an undefined value.', @diagnostics)
        unless defined $got;
    return _report(context(), scalar($got =~ $pattern),
        $name, "Value: $got", "Does not match: $pattern", @diagnostics);
}

sub unlike ($$;$@) {
    my ($got, $pattern, $name, @diagnostics) = @_;
    return _report(context(), 0, $name, 'Got an undefined value.', @diagnostics)
        unless defined $got;
    return _report(
        context(), scalar($got !~ $pattern),
        $name,
        'Unexpected pattern match (it should not match)',
        "Value:   $got",
        "Matches: $pattern", @diagnostics
    );
}

# A copy in which objects are plain structures, since is_deeply does not compare classes.
sub _unblessed {
    my ($data, $enclosing) = @_;
    my $type = Scalar::Util::reftype($data) // return defined $data ? "$data" : undef;
    return $data unless $type eq 'ARRAY' || $type eq 'HASH';
    my $address = Scalar::Util::refaddr($data);
    return "(cycle to depth $enclosing->{$address})" if exists $enclosing->{$address};
    local $enclosing->{$address} = keys %$enclosing;
    return [map { _unblessed($_, $enclosing) } @$data] if $type eq 'ARRAY';
    return { map { $_ => _unblessed($data->{$_}, $enclosing) } keys %$data };
}

sub is_deeply ($$;$@) {
    my ($got, $want, $name, @diagnostics) = @_;
    my $context = context();
    require Data::Dumper;
    my @dumps = map { Data::Dumper->new([_unblessed($_, {})])->Sortkeys(1)->Dump } $got, $want;
    return _report($context, $dumps[0] eq $dumps[1], $name, @dumps, @diagnostics);
}

sub _with_context {
    my ($context, $method, @arguments) = @_;
    $context->$method(@arguments);
    $context->release;
}

sub diag         { _with_context(context(), diag => join '', @_) }
sub note         { _with_context(context(), note => join '', @_) }
sub plan         { _with_context(context(), plan => $_[0]) }
sub skip_all     { _with_context(context(), plan => 0, SKIP => $_[0]) }
sub done_testing { _with_context(context(), 'done_testing') }

sub todo {
    my ($reason, $code) = @_;
    my $context = context();
    my $hub     = $context->hub;
    $context->release;
    my $filter = $hub->pre_filter(
        sub {
            my ($active, $event) = @_;
            my $is_inherited = $active != $hub;
            $event->set_todo($reason) if !$is_inherited && $event->can('set_todo');
            $event->add_amnesty(
                { tag => 'TODO', details => $reason, $is_inherited ? (inherited => 1) : () });
            return $event;
        },
        inherit => 1,
        todo    => $reason,
    );
    my ($ok, $error) = &Test2::Util::try($code);
    $hub->pre_unfilter($filter);
    die $error unless $ok;
}

sub warnings (&) {
    my @warnings;
    local $SIG{__WARN__} = sub { push @warnings, @_ };
    $_[0]->();
    return \@warnings;
}

sub exception (&) { (&Test2::Util::try($_[0]))[1] }

sub tests {
    my ($name, $code) = @_;
    my $context = context();
    if (my $before_each = caller->can('before_each')) { $before_each->($name) }
    my $pass = run_subtest($name, $code, 1);
    $context->release;
    return $pass;
}

sub capture (&) {
    my ($code)    = @_;
    my %output    = (STDOUT => '', STDERR => '');
    my $formatter = test2_stack->top->format;
    my $handles   = $formatter && $formatter->handles;
    local (*STDOUT, *STDERR);
    open STDOUT, '>', \$output{STDOUT} or Carp::croak("Can't capture STDOUT: $!");
    open STDERR, '>', \$output{STDERR} or Carp::croak("Can't capture STDERR: $!");
    $formatter->set_handles([\*STDOUT, \*STDERR, \*STDOUT]) if $formatter;
    my ($ok, $error) = &Test2::Util::try($code);
    $formatter->set_handles($handles) if $formatter;
    die $error unless $ok;

    # Spaces at the ends of lines are made visible.
    s/ $/_/mg for values %output;
    return \%output;
}

1;
