# Combines fragments of metadata, each field by a strategy of its own.
package CPAN::Meta::Merge;

use strict;
use warnings;
use Carp 'croak';
use CPAN::Meta::Converter ();
use CPAN::Meta::Prereqs   ();
use List::Util            ();
use Scalar::Util          ();

our $VERSION = '2.150010';

sub _is_same {
    my ($left, $right) = @_;
    return !defined $left && !defined $right if !defined $left || !defined $right;
    return $left eq $right if ref $left ne ref $right || ref($left) !~ /\A(?:ARRAY|HASH)\z/;
    return @$left == @$right && !grep { !_is_same($left->[$_], $right->[$_]) } keys @$left
        if ref $left eq 'ARRAY';
    return keys %$left == keys %$right
        && !grep { !exists $right->{$_} || !_is_same($left->{$_}, $right->{$_}) } keys %$left;
}

# Merges two hashes, where $strategy_for gives the strategy for a key that both have. A strategy
# takes two values and the path of keys to them, and returns their merger.
sub _merge_maps {
    my ($left, $right, $path, $strategy_for) = @_;
    my %merged = (%$right, %$left);
    $merged{$_} = $strategy_for->($_)->($left->{$_}, $right->{$_}, [ @$path, $_ ])
        for grep { exists $left->{$_} } sort keys %$right;
    return \%merged;
}

sub _identical {
    my ($left, $right, $path) = @_;
    return $left if _is_same($left, $right);
    croak "Can't merge attribute " . join('.', @$path) . ": '$left' does not equal '$right'";
}

sub _set_addition { [ List::Util::uniq(@{ $_[0] }, @{ $_[1] }) ] }
sub _uniq_map {
    _merge_maps(@_, sub { \&_unique_value });
}

sub _unique_value {
    my ($left, $right, $path) = @_;
    return $left      if _is_same($left, $right);
    return &_uniq_map if ref $left eq 'HASH' && ref $right eq 'HASH';
    croak 'Duplication of element ' . join '.', @$path;
}

sub _improvise {
    my ($left, $right, $path) = @_;
    croak "Can't merge '" . join('.', @$path) . "'" unless grep {/\Ax_/i} @$path;
    my $type = ref $left eq ref $right ? ref $left : '';
    return $type eq 'ARRAY' ? &_set_addition : $type eq 'HASH' ? &_uniq_map : &_identical;
}

sub _prereqs {
    my ($left, $right) = map { CPAN::Meta::Prereqs->new($_) } @_[ 0, 1 ];
    return $left->with_merged_prereqs($right)->as_string_hash;
}

sub _feature_field {
    my ($left, $right, $path) = @_;
    my ($feature, $field) = @$path[ -2, -1 ];
    return &_prereqs if $field eq 'prereqs';
    return $left     if _is_same($left, $right);
    croak "Cannot merge two optional_features named '$feature' with different '$field' values";
}

my %STRATEGY = (
    identical    => \&_identical,
    set_addition => \&_set_addition,
    uniq_map     => \&_uniq_map,
    improvise    => \&_improvise,
);

my %MAPPING = (
    (map { $_ => 'identical' } qw(abstract description name release_status version)),
    (map { $_ => 'set_addition' } qw(author keywords license)),
    dynamic_config => sub { $_[0] || $_[1] },
    generated_by   => sub {
        join ', ', List::Util::uniq(map { split /, / } @_[ 0, 1 ]);
    },
    'meta-spec'       => 'identical',
    no_index          => { map { $_ => 'set_addition' } qw(file directory package namespace) },
    optional_features => { ':default' => { ':default' => \&_feature_field } },
    prereqs           => \&_prereqs,
    provides          => 'uniq_map',
    resources         => {
        license  => 'set_addition',
        homepage => 'identical',
        map { $_ => 'uniq_map' } qw(bugtracker repository),
    },
);

sub _compile {
    my ($mapping, @path) = @_;
    return $mapping if ref $mapping eq 'CODE';
    return $STRATEGY{$mapping} // croak "Don't know what to do with " . join '.', @path
        if ref $mapping ne 'HASH';
    my %strategies = map { $_ => _compile($mapping->{$_}, @path, $_) } keys %$mapping;
    my $lookup     = sub { $strategies{ $_[0] } // $strategies{':default'} // \&_improvise };
    return sub { _merge_maps(@_, $lookup) };
}

sub new {
    my ($class, %options) = @_;
    croak 'default version required' unless exists $options{default_version};
    my $strategy = _compile({ %MAPPING, %{ $options{extra_mappings} || {} } });
    return bless { default_version => $options{default_version}, strategy => $strategy }, $class;
}

sub _upgraded {
    my ($self, $fragment) = @_;
    my $data =
        Scalar::Util::blessed($fragment) && $fragment->isa('CPAN::Meta')
        ? $fragment->as_struct
        : CPAN::Meta::Converter->new($fragment, %$self{default_version})->upgrade_fragment;
    return { %$data, 'meta-spec' => CPAN::Meta::Converter::spec_field(2) };
}

sub merge {
    my ($self, @fragments) = @_;
    my $merged = {};
    $merged = $self->{strategy}->($merged, $self->_upgraded($_), []) for @fragments;
    return $merged;
}

1;
