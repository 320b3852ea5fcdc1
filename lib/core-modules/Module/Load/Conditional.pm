# Finds out whether modules are installed, and loads a set of them only if all are.
package Module::Load::Conditional;

use strict;
use warnings;
use Exporter     ();
use Module::Load ();
use version      ();

our $VERSION   = '0.74';
our @ISA       = ('Exporter');
our @EXPORT_OK = qw(check_install can_load requires);
our ($VERBOSE, $FIND_VERSION, $CHECK_INC_HASH, $FORCE_SAFE_INC, $DEPRECATED) = (0, 1, 0, 0, 0);
our ($CACHE, $ERROR);

# Gives the folder and the path of a module, which may be a built port.
sub _locate {
    my ($file) = @_;
    return (undef, $INC{$file}) if $CHECK_INC_HASH && $INC{$file};
    for my $folder (grep { !ref && !($FORCE_SAFE_INC && $_ eq '.') } @INC) {
        -f and return ($folder, $_) for "$folder/$file", "$folder/$file" =~ s/\.pm\z/.js/r;
    }
    return;
}

sub _version {
    my ($module, $path) = @_;
    return eval { Module::Load::load($module); $module->VERSION } if $path =~ /\.js\z/;
    require Module::Metadata;
    my $version = eval { Module::Metadata->new_from_file($path)->version($module) };
    return defined $version ? "$version" : undef;
}

sub check_install {
    my %arguments = @_;
    my $module    = $arguments{module} // return;
    my ($folder, $path) = _locate($module =~ s{::}{/}gr . '.pm') or return;
    my $version       = $FIND_VERSION ? _version($module, $path) : undef;
    my $is_new_enough = !defined $version
        || eval { version->new($version) >= version->new($arguments{version} || 0) };
    return {
        file     => $path,
        dir      => $folder,
        version  => $version,
        uptodate => $is_new_enough ? 1 : 0
    };
}

sub can_load {
    my %arguments = @_;
    my $wanted    = $arguments{modules} // {};
    undef $ERROR;
    for my $module (sort keys %$wanted) {
        next if !$arguments{nocache} && $CACHE->{$module}{usable} && !$wanted->{$module};
        my $found = check_install(module => $module, version => $wanted->{$module});
        $CACHE->{$module} = $found // { usable => 0 };
        $ERROR //= "Could not find or check module '$module'" if !$found || !$found->{uptodate};
    }
    my ($load, $package) = (
        $arguments{autoload} ? \&Module::Load::autoload_remote : \&Module::Load::load_remote,
        scalar caller
    );
    for my $module (sort keys %$wanted) {
        last        if $ERROR;
        $ERROR = $@ if !($CACHE->{$module}{usable} = eval { $load->($package, $module); 1 });
    }
    warn "$ERROR [THIS MAY BE A PROBLEM!]\n" if $ERROR && ($arguments{verbose} // $VERBOSE);
    return $ERROR ? undef : 1;
}

sub requires {
    my ($module) = @_;
    return undef if !check_install(module => $module);
    open my $child, '-|', $^X, (map {"-I$_"} grep { !ref } @INC), "-M$module", '-le',
        'print for keys %INC'
        or return undef;
    return sort grep { $_ ne $module } map { /^(.*)\.pm$/ ? $1 =~ s{/}{::}gr : () } <$child>;
}

1;
