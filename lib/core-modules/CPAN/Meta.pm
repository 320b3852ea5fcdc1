# A distribution's metadata, held in the form of version 2 of the CPAN Meta Spec.
package CPAN::Meta;
use strict;
use warnings;
use Carp 'croak';
use CPAN::Meta::Converter;
use CPAN::Meta::Feature;
use CPAN::Meta::Prereqs;
use CPAN::Meta::Validator;
use Parse::CPAN::Meta;

our $VERSION = '2.150010';

my @STRINGS = qw(abstract description dynamic_config generated_by name release_status version);
my %LISTS   = (author => 'author', authors => 'author', keywords => 'keywords',
    license => 'license', licenses => 'license');
my @MAPS = qw(meta-spec resources provides no_index prereqs optional_features);

*_clone = \&CPAN::Meta::Converter::clone;

{
    no strict 'refs';
    for my $field (@STRINGS) {
        *$field = sub { $_[0]{$field} };
    }
    for my $field (@MAPS) {
        *{ $field =~ tr/-/_/r } = sub { _clone($_[0]{$field} || {}) };
    }
    for my $method (keys %LISTS) {
        *$method = sub {
            croak "$method must be called in list context" unless wantarray;
            return @{ $_[0]{ $LISTS{$method} } || [] };
        };
    }
}

sub new {
    my ($class, $data, $options) = @_;
    if (!$options->{lazy_validation}) {
        my $validator = CPAN::Meta::Validator->new($data);
        $validator->is_valid
            or croak 'Invalid metadata structure. Errors: ' . join(', ', $validator->errors) . "\n";
    }
    return bless CPAN::Meta::Converter->new($data)->convert(version => 2), $class;
}

sub create {
    my ($class, $data) = @_;
    my %defaults = (generated_by => "CPAN::Meta version $VERSION", 'meta-spec' => { version => 2 });
    return $class->new({ %defaults, %$data }, { lazy_validation => 1 });
}

sub _load {
    my ($class, $reader, $source, $options) = @_;
    my ($data) = Parse::CPAN::Meta->$reader($source);
    return $class->new($data, { lazy_validation => 1, %{ $options || {} } });
}

sub load_file {
    my ($class, $file, $options) = @_;
    croak 'load_file() requires a valid, readable filename' unless -r $file;
    return $class->_load(load_file => $file, $options);
}

sub load_yaml_string { shift->_load(load_yaml_string => @_) }
sub load_json_string { shift->_load(load_json_string => @_) }
sub load_string      { shift->_load(load_string      => @_) }

sub as_struct {
    my ($self, $options) = @_;
    my $version = $options->{version} or return _clone($self);
    return CPAN::Meta::Converter->new($self)->convert(version => $version);
}

sub TO_JSON { +{ %{ $_[0] } } }

sub as_string {
    my ($self, $options) = @_;
    my $data = $self->as_struct($options);
    if (($options->{version} || 2) >= 2) {
        require JSON::PP;
        $data->{x_serialization_backend} = 'JSON::PP version ' . JSON::PP->VERSION;
        return JSON::PP->new->pretty->canonical->encode($data);
    }
    require CPAN::Meta::YAML;
    $data->{x_serialization_backend} = 'CPAN::Meta::YAML version ' . CPAN::Meta::YAML->VERSION;
    return CPAN::Meta::YAML::Dump($data);
}

sub save {
    my ($self, $file, $options) = @_;
    my $extension = ($options->{version} || 2) >= 2 ? '.json' : '.yml';
    Carp::carp("'$file' should end in '$extension'") unless $file =~ /\Q$extension\E\z/;
    open my $out, '>:utf8', $file or die "Error opening '$file' for writing: $!\n";
    print {$out} $self->as_string($options);
    close $out or die "Error closing '$file': $!\n";
    return 1;
}

sub meta_spec_version { $_[0]{'meta-spec'}{version} }
sub custom_keys       { grep { /^x_/i } keys %{ $_[0] } }
sub custom            { _clone($_[0]{ $_[1] }) }

sub features {
    my ($self) = @_;
    return map { $self->feature($_) } sort keys %{ $self->{optional_features} || {} };
}

sub feature {
    my ($self, $name) = @_;
    my $feature = $self->optional_features->{$name} or croak "no feature named $name";
    return CPAN::Meta::Feature->new($name, $feature);
}

sub effective_prereqs {
    my ($self, $features) = @_;
    return CPAN::Meta::Prereqs->new($self->prereqs)
        ->with_merged_prereqs([ map { $self->feature($_)->prereqs } @{ $features || [] } ]);
}

sub _is_indexed {
    my ($self, $name, $exact, $prefixes, $separator) = @_;
    my $excluded = $self->no_index;
    return if grep { $_ eq $name } @{ $excluded->{$exact} || [] };
    return if grep { index($name, s/(?:$separator)?\z/$separator/r) == 0 }
        @{ $excluded->{$prefixes} || [] };
    return 1;
}

sub should_index_file    { $_[0]->_is_indexed($_[1], 'file',    'directory', '/') }
sub should_index_package { $_[0]->_is_indexed($_[1], 'package', 'namespace', '::') }

1;
