# Finds the files that hold POD, below some folders and @INC.
package Pod::Simple::Search;

use strict;
use warnings;
use Carp qw(croak);

our $VERSION = '3.43';

my @EXTENSIONS = ('.pod', '.pm', '.pl', '.plx', '');

# Setting an option gives the searcher, so that calls can be chained.
for my $name (
    qw(callback dir_prefix inc is_case_insensitive laborious limit_glob limit_re name2path),
    qw(path2name progress recurse shadows verbose)
    )
{
    no strict 'refs';
    *$name = sub {
        my ($self, @value) = @_;
        return $self->{$name} if !@value;
        $self->{$name} = $value[0];
        return $self;
    };
}

sub new {
    my $class = shift;
    return bless { inc => 1, recurse => 1, verbose => 0 }, ref $class || $class;
}

sub contains_pod {
    my (undef, $path) = @_;
    open my $in, '<', $path or return undef;
    local $/;
    return (readline($in) // '') =~ /^=(?:head\d|pod|over|item)\b/m ? 1 : 0;
}

sub _folders {
    my ($self, @folders) = @_;
    return grep { !ref && -d } @folders, $self->inc ? @INC : ();
}

sub find {
    my ($self, $name, @folders) = @_;
    $self = $self->new if !ref $self;
    croak 'Usage: $self->find($podname, ...)' if !length $name;
    my $file = $name =~ s{::}{/}gr;
    for my $folder ($self->_folders(@folders)) {
        for my $path ((map {"$folder/$file$_"} @EXTENSIONS), "$folder/pod/$file.pod") {
            return $path if -f $path && $self->contains_pod($path);
        }
    }
    return undef;
}

# Returns a hash from names to paths and, in list context, its inverse too.
sub survey {
    my ($self, @folders) = @_;
    $self = $self->new if !ref $self;
    my $glob = $self->limit_glob;
    $self->limit_re('^' . quotemeta($glob) =~ s/\\\*/.*/gr =~ s/\\\?/./gr . '$') if length $glob;
    @$self{qw(name2path path2name visited)} = ({}, {}, {});
    my @prefix = grep {length} split m{::|/}, $self->dir_prefix // '';
    $self->_visit(join('/', $_, @prefix), @prefix) for $self->_folders(@folders);
    return wantarray ? @$self{qw(name2path path2name)} : $self->{name2path};
}

sub _visit {
    my ($self, $folder, @parents) = @_;
    opendir my $listing, $folder or return;
    return if $self->{visited}{ join ' ', (stat $folder)[ 0, 1 ], @parents ? 'inner' : 'top' }++;

    # In reverse order Foo.pod comes before Foo.pm, and so stands for the name.
    for my $entry (reverse sort grep { !/^\./ } readdir $listing) {
        my $path = "$folder/$entry";
        if (-d $path) {
            next if !$self->recurse || !$self->laborious && $entry !~ /^[A-Za-z]\w*\z/;
            $self->_visit($path, @parents, $entry);
        }
        elsif ($entry =~ /^([-\w]+)\.(?:pod|pm|plx?)\z/i) { $self->_note($path, @parents, "$1") }
    }
    return;
}

sub _note {
    my ($self, $path, @parts) = @_;
    shift @parts if @parts == 2 && $parts[0] =~ /^pods?\z/ && $path =~ /\.pod\z/;
    my $name = join '::', @parts;
    return if $self->limit_re           && $name !~ $self->limit_re;
    return if $self->{name2path}{$name} && !$self->shadows || !$self->contains_pod($path);
    $self->{name2path}{$name} //= $path;
    $self->{path2name}{$path} = $name;
    $self->callback->($path, $name) if $self->callback;
    return;
}

1;
