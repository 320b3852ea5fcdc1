# The base class of events. A subclass gives either `facet_data` or the older methods.
package Test2::Event;
use strict;
use warnings;
use Carp         ();
use Scalar::Util ();
use Test2::EventFacet::Trace;
use Test2::Util ();
use Test2::Util::ExternalMeta;
use Test2::Util::HashBase qw(trace -amnesty uuid -_eid -hubs);

our $VERSION = '1.302190';

my @CORE_FACETS = qw(about amnesty assert control errors hubs info meta parent plan trace);
my %facet_class;

# The older API. Unless a subclass says otherwise, an event has no effect on anything.
my %DEFAULT_ANSWERS = (
    (map { $_ => [0] } qw(causes_fail diagnostics increments_count no_display)),
    (map { $_ => [] } qw(global sets_plan terminate)),
    subtest_id => [undef],
);
while (my ($method, $answer) = each %DEFAULT_ANSWERS) {
    no strict 'refs';
    *$method = sub { wantarray ? @$answer : $answer->[0] };
}

sub callback { }
sub summary  { ref $_[0] }

sub eid { $_[0]{_eid} ||= Test2::Util::gen_uid }

sub nested {
    my ($self) = @_;
    my $place  = $self->{hubs} && $self->{hubs}[0] || $self->{trace};
    return $place && $place->{nested};
}

sub in_subtest {
    my ($self) = @_;
    return $self->nested ? ($self->{hubs} && $self->{hubs}[0] || $self->{trace})->{hid} : undef;
}

sub related {
    my @uuids = map { $_->trace && $_->trace->uuid || () } @_[0, 1];
    return $uuids[0] eq $uuids[1] ? 1 : 0 if @uuids == 2;
    my @signatures = map { $_->trace ? $_->trace->signature : undef } @_[0, 1];
    return undef if grep { !$_ } @signatures;
    return $signatures[0] eq $signatures[1] ? 1 : 0;
}

sub add_hub { my $self = shift; unshift @{ $self->{hubs} }, @_ }

sub add_amnesty {
    my ($self, @grants) = @_;
    my $class = $self->load_facet('amnesty');
    push @{ $self->{amnesty} }, map { $class->new({%$_}) } @grants;
}

sub load_facet {
    my (undef, $key) = @_;
    return $facet_class{$key} if exists $facet_class{$key};
    local ($@, $!, $SIG{__DIE__});
    my ($class) = grep {
        eval { require(Test2::Util::pkg_to_file($_)) }
    } map { "Test2::EventFacet::\u$_" } $key, $key =~ /s\z/ ? $key =~ s/s\z//r : "${key}s";
    return $facet_class{$key} = $class;
}

sub FACET_TYPES {
    __PACKAGE__->load_facet($_) for @CORE_FACETS;
    my %seen;
    return grep { $_ && !$seen{$_}++ } @facet_class{ sort keys %facet_class };
}

sub meta_facet_data { $_[0]{_meta} && { %{ $_[0]{_meta} } } }

sub common_facet_data {
    my ($self) = @_;
    my %facets = (about => { package => ref $self || undef, eid => $self->eid });
    if (my $uuid  = $self->uuid)            { $facets{about}{uuid} = $uuid }
    if (my $trace = $self->trace)           { $facets{trace}       = {%$trace} }
    if (my $meta  = $self->meta_facet_data) { $facets{meta}        = $meta }
    $facets{hubs}    = $self->{hubs} if $self->{hubs};
    $facets{amnesty} = [map { +{%$_} } @{ $self->{amnesty} }] if $self->{amnesty};
    return \%facets;
}

sub _plan_facet {
    my ($count, $directive, $reason) = @_;
    my %plan = (count => $count, defined $reason ? (details => $reason) : ());
    $plan{skip} = 1 if ($directive // '') eq 'SKIP';
    $plan{none} = 1 if ($directive // '') eq 'NO PLAN';
    return \%plan;
}

sub facet_data {
    my ($self)  = @_;
    my $facets  = $self->common_facet_data;
    my $summary = $self->summary;
    $facets->{about}{details}    = $summary          || undef;
    $facets->{about}{no_display} = $self->no_display || undef;
    $facets->{control}           = {
        global       => $self->global || 0,
        terminate    => scalar $self->terminate,
        has_callback => $self->can('callback') == \&callback ? 0 : 1,
    };

    if ($self->increments_count) {
        $facets->{assert} =
            { no_debug => 1, pass => $self->causes_fail ? 0 : 1, details => $summary };
        if (my $hid = $self->subtest_id) { $facets->{parent} = { hid => $hid } }
    }
    elsif ($self->causes_fail) {
        $facets->{errors} = [{ tag => 'FAIL', fail => 1, details => $summary }];
    }
    if (my @plan = $self->sets_plan) {
        $facets->{plan} = _plan_facet(@plan);
        $facets->{control}{terminate} ||= 0 if $facets->{plan}{skip};
    }
    if ($self->diagnostics && !$self->no_display && !grep { $facets->{$_} } qw(assert errors plan))
    {
        $facets->{info} = [{ tag => 'DIAG', debug => 1, details => $summary }];
    }
    return $facets;
}

sub facets {
    my ($self) = @_;
    my $facets = $self->facet_data;
    Carp::croak(join "\n", @$_) for grep { @$_ } [$self->validate_facet_data($facets)];
    my %blessed;
    for my $key (grep { defined $facets->{$_} } keys %$facets) {
        my ($data, $class) = ($facets->{$key}, $self->load_facet($key));
        $blessed{$key} =
             !$class          ? $data
            : $class->is_list ? [map { $class->new({%$_}) } @$data]
            :                   $class->new({%$data});
    }
    return \%blessed;
}

sub validate_facet_data {
    my $self   = shift;
    my $facets = @_ && ref $_[0] eq 'HASH' ? shift : ref $self && $self->facet_data;
    my %params = @_;
    Carp::croak('No facet data') unless $facets;
    my @errors;
    for my $key (sort keys %$facets) {
        my $class = $self->load_facet($key);
        if (!$class) {
            push @errors, "Could not find a facet class for facet '$key'"
                if $params{require_facet_class};
            next;
        }
        my $data    = $facets->{$key} // next;
        my $is_list = (Scalar::Util::reftype($data) // '') eq 'ARRAY';
        next if !$is_list == !$class->is_list;
        push @errors,
            $is_list
            ? "Facet '$key' should not be a list, but got a a list ($data)"
            : "Facet '$key' should be a list, but got a single item ($data)";
    }
    return @errors;
}

1;
