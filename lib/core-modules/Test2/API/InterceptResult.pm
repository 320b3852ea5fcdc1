# The events that `intercept` caught, with ways to sift and summarise them.
package Test2::API::InterceptResult;
use strict;
use warnings;
use Carp         ();
use Scalar::Util ();
use Test2::API::InterceptResult::Event;
use Test2::API::InterceptResult::Hub;

our $VERSION = '1.302190';

sub new {
    Carp::croak('Called a method that creates a new instance in void context')
        unless defined wantarray;
    my ($class, @events) = @_;
    return bless \@events, $class;
}

sub new_from_ref {
    Carp::croak('Called a method that creates a new instance in void context')
        unless defined wantarray;
    return bless $_[1], $_[0];
}

sub clone      { require Storable; ref($_[0])->new(@{ Storable::dclone([@{ $_[0] }]) }) }
sub event_list { @{ $_[0] } }

sub _upgrade {
    my ($self, $event) = @_;
    my $class = 'Test2::API::InterceptResult::Event';
    return $event if Scalar::Util::blessed($event) && $event->isa($class);
    my $facets = Scalar::Util::blessed($event) ? $event->facet_data : $event;
    return $class->new(facet_data => $facets, result_class => ref $self);
}

sub _upgraded {
    my ($self) = @_;
    CORE::map { $self->_upgrade($_) } @$self
}

sub _result {
    my ($self, $events, %params) = @_;
    return ref($self)->new(@$events) unless $params{in_place};
    @$self = @$events;
    return $self;
}

sub hub {
    my $hub = Test2::API::InterceptResult::Hub->new;
    $hub->process($_->_as_event) for $_[0]->_upgraded;
    $hub->set_ended(1);
    return $hub;
}

sub state {
    my $hub  = $_[0]->hub;
    my $bail = $hub->bailed_out;
    return {
        (CORE::map { $_ => scalar $hub->$_ } qw(count failed is_passing plan skip_reason)),
        follows_plan => $hub->check_plan,
        bailed_out   => $bail && ($bail->facet_data->{control}{details} || 1),
    };
}

sub upgrade {
    my ($self, %params) = @_;
    return $self->_result([CORE::map { $params{in_place} ? $_ : $_->clone } $self->_upgraded],
        %params);
}

# Moves each message into the assertion that was made with the same context, before or after it.
sub squash_info {
    my ($self, %params) = @_;
    my (@kept, @waiting, $assertion);
    for my $event (CORE::map { $_->clone } $self->_upgraded) {
        my $signature = $event->trace_signature;
        my $is_akin   = sub { $signature && $signature eq ($_[0]->trace_signature // '') };
        if ($event->_is_message) {
            if ($assertion && $is_akin->($assertion)) {
                push @{ $assertion->facet_data->{info} }, @{ $event->facet_data->{info} };
                next;
            }
            push @kept,    splice @waiting if @waiting && !$is_akin->($waiting[0]);
            push @waiting, $event;
            undef $assertion;
            next;
        }
        $assertion = $event->has_assert ? $event : undef;
        if ($assertion && @waiting && $is_akin->($waiting[0])) {
            unshift @{ $event->facet_data->{info} },
                CORE::map { @{ $_->facet_data->{info} } } splice @waiting;
        }
        push @kept, splice(@waiting), $event;
    }
    return $self->_result([@kept, @waiting], %params);
}

sub grep {
    my ($self, $call, %params) = @_;
    return $self->_result(
        [CORE::grep { $self->_upgrade($_)->$call(@{ $params{args} // [] }) } @$self], %params);
}

sub map {
    my ($self, $call, %params) = @_;
    return [CORE::map { $_->$call(@{ $params{args} // [] }) } $self->_upgraded];
}

my %FILTERS = (
    asserts  => 'has_assert',
    subtests => 'has_subtest',
    plans    => 'has_plan',
    (CORE::map { $_ => "has_$_" } qw(diags notes errors)),
    (CORE::map { $_ => $_ } qw(causes_fail causes_failure)),
);
my %MAPPINGS = (
    briefs          => 'brief',
    summaries       => 'summary',
    subtest_results => 'subtest_result',
    CORE::map { $_ => $_ } qw(flatten diag_messages note_messages error_messages),
);
{
    no strict 'refs';
    while (my ($name, $call) = each %FILTERS) {
        *$name = sub { shift->grep($call, @_) }
    }
    while (my ($name, $call) = each %MAPPINGS) {
        *$name = sub { shift->map($call, @_) }
    }
}

1;
