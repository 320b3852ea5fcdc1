# The packages, versions and POD of a Perl file, found without running it.
package Module::Metadata;

use strict;
use warnings;
use Carp    qw(croak);
use version ();

our $VERSION = '1.000037';

my $PACKAGE = qr/[A-Za-z_][\w']*(?:::[\w']+)*/;

sub new_from_file {
    my ($class, $path, %options) = @_;
    return undef if !defined $path || !-f $path;
    open my $handle, '<', $path or croak "Can't open '$path': $!";
    require File::Spec;
    return $class->new_from_handle($handle, File::Spec->rel2abs($path), %options);
}

sub new_from_module {
    my ($class, $module, %options) = @_;
    my ($path, $folder) = $class->_find($module, $options{inc}) or return undef;
    return $class->new_from_file($path, %options, module => $module) if $path !~ /\.js\z/;

    # A built port has no Perl to read, so it is loaded and asked.
    local ($@, @INC) = ('', $folder, @INC);
    eval { require($module =~ s{::}{/}gr . '.pm') } or return undef;
    my $declaration = join ' ', 'package', $module, $module->VERSION // (), ';';
    open my $handle, '<', \$declaration or croak "Can't read from memory: $!";
    return $class->new_from_handle($handle, $path, %options, module => $module);
}

sub new_from_handle {
    my ($class, $handle, $path, %options) = @_;
    return undef if !defined $handle || !defined $path;
    my $self = bless {
        %options,
        filename => $path,
        packages => [],
        versions => {},
        pod      => {},
        headings => []
    }, $class;
    $self->_scan($handle);

    # The file's own package is the one that it is named after.
    my ($base) = $path =~ m{([^/]+)\.pm\z};
    my @named =
        defined $base
        ? grep {/(?:^|::)\Q$base\E\z/} @{ $self->{packages} }
        : grep { $_ eq 'main' } @{ $self->{packages} };
    $self->{module} //= $named[0] // (defined $base ? undef : $self->{packages}[0] // 'main');
    return $self;
}

sub _scan {
    my ($self, $handle) = @_;
    my ($package, $in_pod, $after_code, $heading) = ('main');
    local ($_, $/) = (undef, "\n");
    while (<$handle>) {
        s/^\xEF\xBB\xBF// if $. == 1;
        if (/^=([a-zA-Z]\w*)\s*(.*?)\s*$/) {
            $in_pod = $1 ne 'cut';
            if ($1 =~ /^head[1-4]\z/ ? 1 : 0) {
                push @{ $self->{headings} }, $heading = s/^\S+\s*|\s+\z//gr; next;
            }
        }
        elsif (!$in_pod) {
            $after_code ||= /^__(?:END|DATA)__\b/;
            $self->_scan_code(\$package) if !$after_code && /^\s*[^#\s]/;
        }
        $self->{pod}{$heading} .= $_ if $in_pod && $self->{collect_pod} && defined $heading;
    }
    return;
}

sub _scan_code {
    my ($self, $package) = @_;
    if (/^[\s{;]*package\s+($PACKAGE)(?:\s+(v?[\d._]+))?\s*[;{]/) {
        $$package = $1;
        $self->{versions}{$1} //= version->new("$2") if defined $2;
    }
    push @{ $self->{packages} }, $$package
        if ($$package ne 'main' || /\bVERSION\b|^\s*package/) && !grep { $_ eq $$package }
        @{ $self->{packages} };
    my ($variable, $owner) = /(?<!\\)[\$*]((?:(?:::)?($PACKAGE)?::)?VERSION)\b\s*\)?\s*=[^=~>]/
        or return;
    $self->{versions}{ $owner // $$package } //= _evaluate_version($variable, $_);
    return;
}

sub _evaluate_version {
    my ($variable, $line) = @_;
    ($line) = $line =~ /(.*)/s;
    my $code = "package Module::Metadata::_version; use version; no strict; no warnings;"
        . " sub { local \$$variable; $line;\n \$$variable }";
    my $value = (eval $code or croak "Error evaling version line '$line': $@")->();
    return undef if !defined $value;
    return
        ref $value ? $value : eval { version->new($value) }
        // version->new($value =~ /^(v?[\d.]*\d)/ ? $1 : 0);
}

sub _find {
    my (undef, $module, $folders) = @_;
    my $file = ($module // croak 'find_module_by_name() requires a package name') =~ s{::}{/}gr;
    for my $folder (grep { !ref } @{ $folders // \@INC }) {
        -f and return ($_, $folder) for map {"$folder/$file$_"} '', '.pm', '.js';
    }
    return;
}

sub find_module_by_name     { (&_find)[0] }
sub find_module_dir_by_name { (&_find)[1] }

sub name            { $_[0]{module} }
sub filename        { $_[0]{filename} }
sub packages_inside { @{ $_[0]{packages} } }
sub pod_inside      { @{ $_[0]{headings} } }
sub contains_pod    { scalar @{ $_[0]{headings} } }
sub version         { $_[0]{versions}{ $_[1] || $_[0]{module} // '' } }
sub pod             { $_[0]{pod}{ $_[1]                       // '' } }

sub is_indexable {
    my ($self, $package) = @_;
    return !!grep { $_ ne 'main' && $_ eq ($package // $_) } $self->packages_inside;
}

sub package_versions_from_directory {
    my ($class, $folder, $files) = @_;
    require File::Find;
    require File::Spec;
    my @files = @{ $files // [] };
    File::Find::find({ no_chdir => 1, wanted => sub { push @files, $_ if -f && /\.pm\z/ } },
        $folder)
        if !$files;
    my %provided;
    for my $file (sort @files) {
        my $info = $class->new_from_file($file);
        for my $package (grep { $_ ne 'main' && $_ ne 'DB' && !/(?:^|::)_/ } $info->packages_inside)
        {
            next if $provided{$package} && $package ne ($info->name // '');
            my $version = $info->version($package);
            $provided{$package} = {
                file => File::Spec->abs2rel($file, $folder),
                defined $version ? (version => "$version") : ()
            };
        }
    }
    return \%provided;
}

sub provides {
    my ($class, %options) = @_;
    croak "provides() takes only one of 'dir' or 'files'\n" if $options{dir} && $options{files};
    croak "provides() requires a 'version' argument"        if !defined $options{version};
    my $provided = $class->package_versions_from_directory($options{dir} // '.', $options{files});
    my $prefix   = $options{prefix} // 'lib';
    $_->{file} = "$prefix/$_->{file}" for length $prefix ? values %$provided : ();
    return $provided;
}

1;
