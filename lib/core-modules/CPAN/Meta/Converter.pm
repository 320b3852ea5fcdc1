# Converts metadata between version 2 of the CPAN Meta Spec and version 1.4. Versions before 1.4
# are read as 1.4, of which they are subsets.
package CPAN::Meta::Converter;
use strict;
use warnings;
use Scalar::Util qw(blessed reftype);
use CPAN::Meta::Prereqs;

our $VERSION = '2.150010';

my %SPEC_URL = (
    2     => 'http://search.cpan.org/perldoc?CPAN::Meta::Spec',
    '1.4' => 'http://module-build.sourceforge.net/META-spec-v1.4.html',
);

# Where each list of modules in version 1.4 belongs in version 2.
my %PLACE_OF = (
    requires           => [qw(runtime requires)],
    recommends         => [qw(runtime recommends)],
    conflicts          => [qw(runtime conflicts)],
    build_requires     => [qw(build requires)],
    test_requires      => [qw(test requires)],
    configure_requires => [qw(configure requires)],
);

my %NEW_LICENSE = (
    perl     => 'perl_5',      apache      => 'apache_2_0', artistic => 'artistic_1',
    gpl      => 'open_source', lgpl        => 'open_source', mozilla => 'open_source',
    restrictive => 'restricted', artistic2 => 'artistic_2',
);
my $KNOWN_LICENSE = qr/^(?:a?gpl_\d|lgpl_[\d_]+|apache_[\d_]+|artistic_[12]|(?:free)?bsd|gfdl_1_[23]
    |mit|mozilla_1_[01]|open_source|openssl|perl_5|qpl_1_0|(?:un)?restricted|ssleay|sun|zlib)\z/x;

my %IS_FIELD = map { $_ => 1 } qw(
    abstract author description dynamic_config generated_by keywords license meta-spec name
    no_index optional_features prereqs provides release_status resources version
);

sub clone {
    my ($value) = @_;
    my $type = reftype($value) // '';
    return "$value" if blessed $value && $value->isa('version');
    return [ map { clone($_) } @$value ] if $type eq 'ARRAY';
    return { map { $_ => clone($value->{$_}) } keys %$value } if $type eq 'HASH';
    return $value;
}

sub spec_field { +{ version => $_[0] < 2 ? '1.4' : 2, url => $SPEC_URL{ $_[0] } } }

sub new {
    my ($class, $data, %options) = @_;
    my $version = ($data->{'meta-spec'} || {})->{version} // $options{default_version};
    $version //= $data->{prereqs} || $data->{release_status} ? 2 : '1.4';
    return bless { data => $data, spec => $version }, $class;
}

# Upgrades only the fields that are present, for merging into other metadata.
sub upgrade_fragment {
    my ($self) = @_;
    my $data = clone($self->{data});
    _upgrade($data) if $self->{spec} < 2;
    delete $data->{'meta-spec'};
    for my $key (keys %$data) {
        if    (!defined $data->{$key})                { delete $data->{$key} }
        elsif (!$IS_FIELD{$key} && $key !~ /^x_/i) { $data->{"x_$key"} = delete $data->{$key} }
    }
    $data->{$_} = [ $data->{$_} ] for grep { $data->{$_} && !ref $data->{$_} } qw(author license);
    $_ = $NEW_LICENSE{ +lc } // (/$KNOWN_LICENSE/ ? $_ : 'unknown') for @{ $data->{license} || [] };
    return $data;
}

sub convert {
    my ($self, %options) = @_;
    my $version = $options{version} || 2;
    die "Can't convert metadata to version $version of the specification\n"
        unless $SPEC_URL{$version};

    my $data = $self->upgrade_fragment;
    $data->{$_} ||= 'unknown'   for qw(name abstract);
    $data->{$_} ||= ['unknown'] for qw(author license);
    $data->{version} = length $data->{version} ? "$data->{version}" : '0';
    $data->{release_status} //= $data->{version} =~ /_/ ? 'testing' : 'stable';
    $data->{dynamic_config} = ($data->{dynamic_config} // 1) ? 1 : 0;
    $_ = CPAN::Meta::Prereqs->new($_)->as_string_hash for $data->{prereqs} || ();
    my $credit = __PACKAGE__ . " version $VERSION";
    $data->{generated_by} = join ', ', $data->{generated_by} || (), $credit
        if index($data->{generated_by} // '', $credit) < 0;

    _downgrade($data) if $version < 2;
    $data->{'meta-spec'} = spec_field($version);
    return $data;
}

sub _gather_prereqs {
    my ($data) = @_;
    for my $field (grep { exists $data->{$_} } keys %PLACE_OF) {
        my ($phase, $type) = @{ $PLACE_OF{$field} };
        $data->{prereqs}{$phase}{$type} = delete $data->{$field} || {};
    }
}

sub _upgrade {
    my ($data) = @_;
    _gather_prereqs($_) for $data, values %{ $data->{optional_features} || {} };
    delete @$data{qw(distribution_type license_uri)};
    $data->{no_index} //= delete $data->{private};
    my $no_index = $data->{no_index} || {};
    $no_index->{directory} = delete $no_index->{dir} if $no_index->{dir};

    my $resources = $data->{resources} or return;
    for my $name (grep { $_ ne 'homepage' && !/^x_/i && !ref $resources->{$_} } keys %$resources) {
        my $url = delete $resources->{$name} // next;
        if    ($name eq 'license')    { $resources->{$name}     = [$url] }
        elsif ($name eq 'bugtracker') { $resources->{$name}     = { web => $url } }
        elsif ($name eq 'repository') { $resources->{$name}     = { url => $url } }
        else                          { $resources->{"x_$name"} = $url }
    }
}

sub _scatter_prereqs {
    my ($data) = @_;
    my $prereqs = CPAN::Meta::Prereqs->new(delete $data->{prereqs});

    # Version 1.4 has no test phase.
    $prereqs->requirements_for(qw(build requires))
        ->add_requirements($prereqs->requirements_for(qw(test requires)));
    for my $field (grep { $_ ne 'test_requires' } keys %PLACE_OF) {
        my $modules = $prereqs->requirements_for(@{ $PLACE_OF{$field} })->as_string_hash;
        $data->{$field} = $modules if %$modules;
    }
}

sub _downgrade {
    my ($data) = @_;
    _scatter_prereqs($_) for $data, values %{ $data->{optional_features} || {} };
    delete @$data{qw(description release_status)};
    my $license = $data->{license}[0] =~ s/^restricted\z/restrictive/r;
    $data->{license} = $license =~ /^(perl|apache|artistic(?=_1)|l?gpl|mozilla)_/ ? $1 : $license;

    my $resources = $data->{resources} or return;
    for my $name (keys %$resources) {
        my $value = delete $resources->{$name};
        $value = $value->[0]                    if ref $value eq 'ARRAY';
        $value = $value->{url} // $value->{web} if ref $value eq 'HASH';
        $resources->{ $name =~ s/^x_(.)/\u$1/ir } = $value if defined $value;
    }
}

1;
