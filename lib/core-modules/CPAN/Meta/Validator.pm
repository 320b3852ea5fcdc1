# Checks metadata against the version of the CPAN Meta Spec that it claims.
package CPAN::Meta::Validator;

use strict;
use warnings;

our $VERSION = '2.150010';

# A shape is one of:
#   a function   of a value and its key, which returns a complaint or nothing
#   [ SHAPE ]    a list
#   { ... }      a map: its keys' shapes, where "!" marks a mandatory key, and under "*" a pair
#                of shapes for any other key and its value

sub _anything { }
sub _string   { length $_[0] ? () : 'value is an undefined string' }

# In the complaint, %v stands for the value and %k for its key.
sub _matching {
    my ($pattern, $complaint) = @_;
    return sub {
        my ($value, $key) = @_;
        return if defined $value && $value =~ $pattern;
        return $complaint =~ s{%([kv])}{$1 eq 'k' ? $key : $value // '<undef>'}ger;
    };
}

sub _one_of {
    my ($words, $complaint) = @_;
    my $alternatives = join '|', split ' ', $words;
    return _matching(qr/\A(?:$alternatives)\z/, $complaint);
}

sub _url {
    my ($value, $key) = @_;
    return "'' for '$key' is not a valid URL." unless defined $value;
    return "'$value' for '$key' does not have a URL scheme"    if $value !~ m{\A[^:/?#]+:};
    return "'$value' for '$key' does not have a URL authority" if $value !~ m{\A[^:]+://[^/?#]};
    return;
}

my $STRING      = \&_string;
my $URL         = \&_url;
my $BOUND       = qr/\s*(?:[<>]=?|[!=]=)?\s*v?\d[\d._]*/;
my $NOT_VERSION = "'%v' for '%k' is not a valid version.";
my $NUMBER      = _matching(qr/\A(?:$BOUND|\z)/,                   $NOT_VERSION);
my $RANGE       = _matching(qr/\A(?:$BOUND(?:\s*,$BOUND)*)?\s*\z/, $NOT_VERSION);
my $BOOLEAN     = _one_of('0 1', "'%v' for '%k' is not a boolean value.");
my $MODULE     = _matching(qr/\A\w+(?:::\w+)*\z/a, "Key '%v' is not a legal module name.");
my $CUSTOM_KEY = _matching(qr/\Ax_/i,              "Custom key '%v' must begin with 'x_' or 'X_'.");
my $PHASE =
    _one_of('configure build test runtime develop [xX]_.*', "Key '%v' is not a legal phase.");
my $RELATION = _one_of(
    'requires recommends suggests conflicts [xX]_.*',
    "Key '%v' is not a legal prereq relationship."
);

my $ANY      = [ $STRING,     \&_anything ];
my $CUSTOM   = [ $CUSTOM_KEY, \&_anything ];
my $MODULES  = { '*' => [ $MODULE, $RANGE ] };
my $PREREQS  = { '*' => [ $PHASE,  { '*' => [ $RELATION, $MODULES ] } ] };
my %NO_INDEX = map { $_ => [$STRING] } qw(file directory package namespace);
my %PROVIDED = ('file!'   => $STRING, version => $NUMBER);
my %IDENTITY = ('author!' => [$STRING], map { ("$_!" => $STRING) } qw(abstract generated_by name));

my $LICENSE_2 = _one_of(<<'END', "License '%v' is invalid");
agpl_3 apache_1_1 apache_2_0 artistic_[12] bsd freebsd gfdl_1_[23] gpl_[123] lgpl_2_1 lgpl_3_0 mit
mozilla_1_[01] openssl perl_5 qpl_1_0 ssleay sun zlib open_source restricted unrestricted unknown
END
my $LICENSE_1 = _one_of(<<'END', "License '%v' is invalid");
perl apache artistic artistic_2 bsd gpl lgpl mit mozilla open_source restrictive unrestricted
unknown
END

my %SPEC_2 = (
    %IDENTITY,
    'dynamic_config!' => $BOOLEAN,
    'license!'        => [$LICENSE_2],
    'meta-spec!'      => { 'version!' => $NUMBER, url => $URL, '*' => $CUSTOM },
    'release_status!' => _one_of('stable testing unstable', "'%v' for '%k' is invalid"),
    'version!'        => $NUMBER,
    description       => $STRING,
    keywords          => [$STRING],
    no_index          => { %NO_INDEX, '*' => $CUSTOM },
    optional_features =>
        { '*' => [ $STRING, { description => $STRING, prereqs => $PREREQS, '*' => $CUSTOM } ] },
    prereqs   => $PREREQS,
    provides  => { '*' => [ $MODULE, { %PROVIDED, '*' => $CUSTOM } ] },
    resources => {
        homepage   => $URL,
        license    => [$URL],
        bugtracker => { web => $URL, mailto => $STRING, '*'  => $CUSTOM },
        repository => { web => $URL, url    => $URL,    type => $STRING, '*' => $CUSTOM },
        '*'        => $CUSTOM,
    },
    '*' => $CUSTOM,
);

my %REQUIREMENTS_1 = map { $_ => $MODULES } qw(requires recommends build_requires conflicts);
my %COMMON_1 = (%REQUIREMENTS_1, 'version!' => $NUMBER, dynamic_config => $BOOLEAN, '*' => $ANY);
my %SPEC_1_0 = (%COMMON_1,       name => $STRING, generated_by => $STRING, license => $LICENSE_1);

sub _later_spec_1 {
    my ($version) = @_;
    my $address   = "http://module-build.sourceforge.net/META-spec-v$version.html";
    my $own_url   = _matching(qr/\A\Q$address\E\z/, 'Unknown META specification');
    my $capital   = _matching(qr/[A-Z]/,            "Custom resource '%v' must be in CamelCase.");
    return {
        %COMMON_1,
        %IDENTITY,
        'license!'        => $LICENSE_1,
        'meta-spec!'      => { 'version!' => $NUMBER, 'url!' => $own_url, '*' => $ANY },
        keywords          => [$STRING],
        optional_features => { '*' => [ $STRING, { %REQUIREMENTS_1, '*' => $ANY } ] },
        provides          => { '*' => [ $MODULE, { %PROVIDED,       '*' => $ANY } ] },
        resources         => {
            (map { $_ => $URL } qw(license homepage bugtracker repository)),
            '*' => [ $capital, $STRING ],
        },
        ($version eq '1.2' ? 'private' : 'no_index') => { %NO_INDEX, '*' => $ANY },
        $version eq '1.4' ? (configure_requires => $MODULES) : (),
    };
}

my %SPEC = (
    2     => \%SPEC_2,
    '1.0' => \%SPEC_1_0,
    '1.1' => \%SPEC_1_0,
    map { $_ => _later_spec_1($_) } qw(1.2 1.3 1.4),
);

sub new {
    my ($class, $data) = @_;
    my $claim = ref $data->{'meta-spec'} eq 'HASH' && $data->{'meta-spec'}{version};
    return bless { data => $data, spec => $claim || '1.0', errors => [] }, $class;
}

sub errors { @{ $_[0]{errors} } }

sub is_valid {
    my ($self) = @_;
    my ($data, $spec) = @$self{qw(data spec)};
    $self->{errors} = [];
    if ($SPEC{$spec}) { $self->_check({%$data}, $SPEC{$spec}) }
    else              { $self->_complain('Unknown META specification, cannot validate.') }

    my ($status, $version) = map { $_ // '' } @{ {%$data} }{qw(release_status version)};
    $self->_complain("'stable' for 'release_status' is invalid for version '$version'",
        'release_status')
        if $spec eq '2' && $status eq 'stable' && $version =~ /_/;
    return !$self->errors;
}

sub _complain {
    my ($self, $complaint, @path) = @_;
    $complaint .= ' (' . join(' -> ', @path) . ')' if @path;
    push @{ $self->{errors} }, "$complaint [Validation: $self->{spec}]";
}

sub _check {
    my ($self, $value, $shape, @path) = @_;
    return $self->_check_map($value, $shape, @path)  if ref $shape eq 'HASH';
    return $self->_check_list($value, $shape, @path) if ref $shape eq 'ARRAY';
    $self->_complain($_, @path) for $shape->($value, $path[-1]);
}

sub _check_list {
    my ($self, $list, $shape, @path) = @_;
    return $self->_complain('Expected a list structure', @path) if ref $list ne 'ARRAY';
    for my $item (@$list) {
        $self->_complain($_, @path, $item || '<undef>') for $shape->[0]->($item, 'list');
    }
}

sub _check_map {
    my ($self, $map, $shape, @path) = @_;
    return $self->_complain('Expected a map structure from string or file.', @path)
        if ref $map ne 'HASH';
    $self->_complain("Missing mandatory field, '$_'", @path, $_)
        for grep { !defined $map->{$_} } map {/(.*)!\z/} sort keys %$shape;
    for my $key (sort keys %$map) {
        my $known = $key !~ /[*!]/ && ($shape->{$key} || $shape->{"$key!"});
        $self->_check($key,         $shape->{'*'}[0],           @path, $key) unless $known;
        $self->_check($map->{$key}, $known || $shape->{'*'}[1], @path, $key);
    }
}

1;
