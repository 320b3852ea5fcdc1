# An intercepted event, seen through its facets whatever its class was.
package Test2::API::InterceptResult::Event;
use strict;
use warnings;
use Carp ();
use Test2::API::InterceptResult::Facet;
use Test2::API::InterceptResult::Hub;
use Test2::Event::V2;
use Test2::Util::HashBase qw(<facet_data <result_class);

our $VERSION = '1.302190';

sub _deep_copy {
    my ($data) = @_;
    return [map { _deep_copy($_) } @$data] if ref $data eq 'ARRAY';
    return { map { $_ => _deep_copy($data->{$_}) } keys %$data } if ref $data eq 'HASH';
    return $data;
}

sub init {
    my ($self) = @_;
    $self->{result_class} ||= 'Test2::API::InterceptResult';
    my $facets = $self->{facet_data} = _deep_copy($self->{facet_data} // {});
    for my $key (grep { defined $facets->{$_} } sort keys %$facets) {
        my $class = Test2::Event->load_facet($key) or next;
        my $type  = ref $facets->{$key};
        Carp::croak("Facet '$key' is a list facet, but got '$type' instead of an arrayref")
            if $class->is_list && $type ne 'ARRAY';
        Carp::croak("Facet '$key' is an only-one facet, but got '$type' instead of a hashref")
            if !$class->is_list && $type eq 'ARRAY';
    }
}

sub clone     { ref($_[0])->new(%{ $_[0] }) }
sub _as_event { bless { %{ $_[0]{facet_data} } }, 'Test2::Event::V2' }

sub _is_message {
    my ($self) = @_;
    return $self->has_info && !grep { $self->can("has_$_")->($self) }
        qw(assert plan errors bailout subtest);
}

sub causes_fail { shift->causes_failure }

sub causes_failure {
    my $hub = Test2::API::InterceptResult::Hub->new;
    $hub->process($_[0]->_as_event);
    return $hub->is_passing ? 0 : 1;
}

sub facet {
    my ($self, $key) = @_;
    my $data  = $self->{facet_data}{$key}      // return;
    my $class = Test2::Event->load_facet($key) // 'Test2::API::InterceptResult::Facet';
    return map { bless {%$_}, $class } ref $data eq 'ARRAY' ? @$data : $data;
}

sub the_facet {
    my ($self, $key) = @_;
    my @facets = $self->facet($key);
    Carp::croak("'the_facet' called for facet '$key', but '$key' has '" . @facets . "' items")
        if @facets > 1;
    return $facets[0];
}

my %FACET_KEY = (subtest => 'parent', map { $_ => $_ } qw(trace assert plan amnesty errors info));

# Parts of a list facet: its key, the method that gives their texts, and which tags belong.
my %SELECTIONS = (
    todos         => [amnesty => todo_reasons          => qr/\Atodo\z/i],
    skips         => [amnesty => skip_reasons          => qr/\Askip\z/i],
    other_amnesty => [amnesty => other_amnesty_reasons => qr/\A(?!(?:todo|skip)\z)/i],
    diags         => [info    => diag_messages         => qr/\Adiag\z/i],
    notes         => [info    => note_messages         => qr/\Anote\z/i],
    other_info    => [info    => other_info_messages   => qr/\A(?!(?:diag|note)\z)/i],
);

sub _amnesty_text { $_[0]{details} || $_[0]{tag} || 'AMNESTY' }

{
    no strict 'refs';
    while (my ($name, $key) = each %FACET_KEY) {
        *$name = sub { $_[0]->facet($key) };
        *{"the_$name"} = sub { $_[0]->the_facet($key) };
        *{"has_$name"} = sub { (my @found = $_[0]->facet($key)) ? 1 : 0 };
    }
    while (my ($name, $selection) = each %SELECTIONS) {
        my ($key, $texts, $tags) = @$selection;
        *$name = sub {
            grep { ($_->{tag} // '') =~ $tags } $_[0]->facet($key)
        };
        *{"has_$name"} = sub { (my @found = $_[0]->$name) ? 1 : 0 };
        *$texts = sub {
            map { $key eq 'amnesty' ? _amnesty_text($_) : $_->{details} // () } $_[0]->$name
        };
    }
}

sub amnesty_reasons {
    map { _amnesty_text($_) } $_[0]->amnesty
}
sub info_messages {
    map { $_->{details} // () } $_[0]->info
}
sub error_messages {
    map { $_->{details} || $_->{tag} || 'ERROR' } $_[0]->errors
}

sub _trace_field    { ($_[0]{facet_data}{trace} // {})->{ $_[1] } }
sub frame           { $_[0]->_trace_field('frame') }
sub trace_details   { $_[0]->_trace_field('details') }
sub trace_package   { ($_[0]->frame // [])->[0] }
sub trace_file      { ($_[0]->frame // [])->[1] }
sub trace_line      { ($_[0]->frame // [])->[2] }
sub trace_subname   { ($_[0]->frame // [])->[3] }
sub trace_tool      { $_[0]->trace_subname }
sub trace_signature { $_[0]->frame ? $_[0]->the_trace->signature : undef }

sub bailout {
    grep { $_->{halt} } $_[0]->facet('control')
}
sub the_bailout { my ($control) = $_[0]->bailout; $control }
sub has_bailout { $_[0]->the_bailout ? 1 : 0 }
sub bailout_reason {
    map { $_->{details} || '' } $_[0]->bailout
}

sub subtest_result {
    my ($self) = @_;
    my $parent = $self->{facet_data}{parent} or return;
    require(Test2::Util::pkg_to_file($self->{result_class}))
        unless $self->{result_class}->can('new');
    return $self->{result_class}->new(@{ $parent->{children} // [] })->upgrade(in_place => 1);
}

sub _with_reason { $_[1] ? "$_[0]: $_[1]" : $_[0] }

sub bailout_brief {
    my ($reason) = $_[0]->bailout_reason or return;
    return _with_reason('BAILED OUT', $reason);
}

sub assert_brief {
    my ($self) = @_;
    my $assert = $self->the_assert or return;
    return ($assert->{pass} ? 'PASS' : 'FAIL') . ($self->has_amnesty ? ' with amnesty' : '');
}

sub plan_brief {
    my $plan = $_[0]->the_plan or return;
    my $kind = $plan->{none} ? 'NO PLAN' : $plan->{skip}
        || !$plan->{count} ? 'SKIP ALL' : "PLAN $plan->{count}";
    return _with_reason($kind, $plan->{details});
}

sub error_brief {
    my ($first, @others) = $_[0]->errors or return;
    my ($line, @lines) = split /\n/, $first->{details} // '';
    my $brief = _with_reason(@others ? 'ERRORS' : uc($first->{tag} || 'ERROR'), $line);
    return @others || @lines ? "$brief [...]" : $brief;
}

sub brief {
    my ($self)  = @_;
    my ($brief) = map { $self->$_ } qw(bailout_brief error_brief assert_brief plan_brief) or return;
    return $brief;
}

sub _selected {
    my ($all, %params) = @_;
    delete @$all{ @{ $params{remove} // [] } };
    return $params{fields}
        ? { map { exists $all->{$_} ? ($_ => $all->{$_}) : () } @{ $params{fields} } }
        : $all;
}

sub summary {
    my ($self, %params) = @_;
    my $summary = {
        brief  => $self->brief || '',
        facets => [sort keys %{ $self->{facet_data} }],
        map { $_ => $self->$_ } qw(causes_failure trace_line trace_file trace_tool trace_details),
    };
    return _selected($summary, %params);
}

my %IS_FLATTENED_APART = map { $_ => 1 } qw(about hubs meta), values %FACET_KEY;

sub flatten {
    my ($self, %params) = @_;
    my %flat = map { $_ => $self->$_ } qw(causes_failure trace_file trace_line);
    $flat{trace_details} = $_ for $self->trace_details // ();
    @flat{qw(pass name)} = @$_{qw(pass details)} for $self->assert;
    $flat{plan}          = s/\APLAN //r for $self->plan_brief;
    $flat{bailed_out}    = $_ || 1 for $self->bailout_reason;

    my $can_fail = $self->has_assert || $self->has_subtest || $self->has_errors;
    push @{ $flat{ lc $_->{tag} } }, $_->{details} for $can_fail ? $self->amnesty : (), $self->info;
    push @{ $flat{ lc $_->{tag} } }, ($_->{fail} ? 'FATAL: ' : '') . $_->{details}
        for $self->errors;
    for my $key (grep { !$IS_FLATTENED_APART{$_} } keys %{ $self->{facet_data} }) {
        my @details = map { $_->{details} // () } $self->facet($key) or next;
        next if $key eq 'control' && $self->has_bailout;
        $flat{$key} = ref $self->{facet_data}{$key} eq 'ARRAY' ? \@details : $details[0];
    }
    for my $result ($self->subtest_result) {
        my $state = $flat{subtest} = $result->state;
        delete @$state{ grep { !defined $state->{$_} } qw(bailed_out skip_reason) };
        $flat{subevents} = $result->flatten(args => [%params]) if $params{include_subevents};
    }
    return _selected(\%flat, %params);
}

1;
