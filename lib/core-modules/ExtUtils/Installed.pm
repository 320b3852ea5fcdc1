# What is installed, going by the .packlist files in @INC.
package ExtUtils::Installed;

use strict;
use warnings;
use Carp                ();
use Config              ();
use ExtUtils::MakeMaker ();
use ExtUtils::Packlist  ();
use File::Basename 'dirname';
use File::Find ();
use List::Util 'uniq';

our $VERSION = '2.20';

my $default;

sub new {
    my ($class, %options) = @_;
    return $default if $default && ($options{default_get} || $options{default});
    my %config = %{ $options{config_override} || \%Config::Config };
    my @folders =
        grep { !ref && !($options{skip_cwd} && $_ eq '.') } @{ $options{inc_override} || \@INC },
        @{ $options{extra_libs} || [] };

    my $core = ExtUtils::Packlist->new("$config{archlibexp}/.packlist");
    my $self = bless {
        config  => \%config,
        roots   => [ uniq grep {length} @config{qw(archlibexp sitearchexp)}, @folders ],
        modules => { Perl => { packlist => $core, version => $config{version} } },
        },
        ref $class || $class;
    $self->_add_packlists($_)
        for grep {-d} map { ("$_/auto", "$_/$config{archname}/auto") } @{ $self->{roots} };
    $default = $self if $options{default_set} || $options{default};
    return $self;
}

sub _add_packlists {
    my ($self, $auto) = @_;
    my $add = sub {
        my ($stem)   = m{\A\Q$auto\E/(.+)/\.packlist\z} or return;
        my $packlist = ExtUtils::Packlist->new($_);
        my ($source) = grep { m{/\Q$stem\E\.pm\z} && -r }
            map({"$_/$stem.pm"} @{ $self->{roots} }), keys %$packlist;
        $self->{modules}{ $stem =~ s{/}{::}gr } //=
            { packlist => $packlist, version => $source ? MM->parse_version($source) : '' };
    };
    File::Find::find({ wanted => $add, no_chdir => 1 }, $auto);
}

sub _instance { ref $_[0] ? $_[0] : $_[0]->new(default => 1) }

sub _entry {
    my ($self, $module) = @_;
    return $self->_instance->{modules}{$module} // Carp::croak("$module is not installed");
}

# Unlike `sort`, this gives a count in scalar context.
sub _sorted { my @items = sort(uniq(@_)); @items }

sub modules  { _sorted(keys %{ $_[0]->_instance->{modules} }) }
sub packlist { $_[0]->_entry($_[1])->{packlist} }
sub version  { $_[0]->_entry($_[1])->{version} }
sub validate { $_[0]->packlist($_[1])->validate($_[2]) }

sub _is_under {
    my ($path, @folders) = @_;
    return !@folders || grep { index("$path/", s{/*\z}{/}r) == 0 } @folders;
}

sub _type_of {
    my ($self, $path) = @_;
    my @keys    = map  { ("man${_}direxp", "siteman${_}direxp") } 1, 3;
    my @manuals = grep {length} @{ $self->_instance->{config} }{@keys};
    return @manuals && _is_under($path, @manuals) ? 'doc' : 'prog';
}

sub files {
    my ($self, $module, $type, @folders) = @_;
    my @files = sort keys %{ $self->packlist($module) };
    $type //= 'all';
    Carp::croak('type must be "all", "prog" or "doc"') if $type !~ /\A(?:all|prog|doc)\z/;
    return
        grep { ($type eq 'all' || $self->_type_of($_) eq $type) && _is_under($_, @folders) } @files;
}

sub directories {
    _sorted(map { dirname($_) } shift->files(@_));
}

sub directory_tree {
    my ($self, $module, $type, @limits) = @_;
    my %seen;
    for my $folder ($self->directories($module, $type, @limits)) {
        $folder = dirname($folder) while _is_under($folder, @limits) && !$seen{$folder}++;
    }
    return _sorted(keys %seen);
}

1;
