# Something that yields TAP, with the facts by which a handler recognises it.
package TAP::Parser::Source;

use strict;
use warnings;
use parent 'TAP::Object';
use File::Basename ();
use Scalar::Util   ();

our $VERSION = '3.44';

__PACKAGE__->_generate(
    sub {
        my ($name) = @_;
        return sub {
            my ($self, @value) = @_;
            return $self->{$name} unless @value;
            $self->{$name} = $value[0];
            return $self;
        };
    },
    qw(raw meta config merge switches test_args)
);

sub _initialize { $_[0]->meta({})->config({}) }
sub has_meta    { %{ $_[0]->meta } ? 1 : 0 }

sub config_for {
    my ($self, $class) = @_;
    return $self->config->{ $class =~ s/.*:://r } || $self->config->{$class};
}

sub shebang {
    my (undef, $path) = @_;
    open my $file, '<', $path or die "Can't open $path. $!\n";
    local $/ = "\n";
    my $line = <$file> // return undef;
    chomp $line;
    return $line;
}

sub _describe_file {
    my ($self, $path) = @_;
    my %file  = (stat => [ stat $path ], size => scalar -s _);
    my @facts = (
        exists  => scalar -e _,
        empty   => scalar -z _,
        read    => scalar -r _,
        write   => scalar -w _,
        setuid  => scalar -u _,
        setgid  => scalar -g _,
        execute => scalar -x _,
        sticky  => scalar -k _,
        is_file => scalar -f _,
        is_dir  => scalar -d _,
        text    => scalar -T _,
        binary  => scalar -B _,
    );
    while (my ($fact, $holds) = splice @facts, 0, 2) { $file{$fact} = $holds ? 1 : 0 }
    $file{lstat} = [ lstat $path ] if $file{is_symlink} = -l $path ? 1 : 0;

    (my $stem, @file{qw(dir ext)}) = File::Basename::fileparse($path, qr/\.[^.]*/);
    @file{qw(basename lc_ext)} = ($stem . $file{ext}, lc $file{ext});
    $file{shebang} = $self->shebang($path) if $file{is_file} && $file{read};
    return \%file;
}

sub assemble_meta {
    my ($self) = @_;
    my ($raw, $meta) = ($self->raw, $self->meta);
    return $meta if $self->has_meta;

    if ($meta->{is_object} = Scalar::Util::blessed($raw) ? 1 : 0) { $meta->{class} = ref $raw }
    else { $meta->{ 'is_' . lc ref $raw } = 1 }
    $meta->{size} = @$raw if $meta->{is_array};
    return $meta unless $meta->{is_scalar};

    $meta->{length}       = length $$raw;
    $meta->{has_newlines} = $$raw =~ /\n/ ? 1 : 0;
    return $meta if $meta->{has_newlines} || !-e $$raw;
    my $file = $meta->{file} = $self->_describe_file($$raw);
    $meta->{$_} = $file->{$_} for qw(is_file is_dir is_symlink);
    return $meta;
}

1;
