# The paths of classic Mac OS: "Volume:folder:file", ":relative:" and "::" for the parent.
package File::Spec::Mac;

use strict;
use Cwd              ();
use File::Spec::Unix ();

our $VERSION = '3.84';
our @ISA     = ('File::Spec::Unix');

sub canonpath     { $_[1] }
sub case_tolerant { 1 }
sub curdir        { ':' }
sub updir         { '::' }
sub rootdir       { '' }
sub devnull       { 'Dev:Null' }
sub path          { return }
sub tmpdir        { defined $ENV{TMPDIR} && -d $ENV{TMPDIR} ? $ENV{TMPDIR} : Cwd::getcwd() }

sub file_name_is_absolute { $_[1] eq '' || $_[1] =~ /^[^:]+:/ ? 1 : 0 }

sub catdir {
    my ($self, @parts) = @_;
    return '' if !@parts;
    $parts[0] = $self->rootdir if $parts[0] eq '';
    my $volume = $parts[0] =~ s/^([^:]+:)/:/ ? $1 : $_[1] eq '' ? '' : ':';

    # Each name is followed by a colon, and each further colon is a step up.
    my $steps = join '', map { s/^://r =~ s/(?<=[^:])\z/:/r } @parts;
    $steps =~ s/^:+// if $volume ne ':' && $_[1] !~ /^[^:]+::/;
    return $volume . $steps;
}

sub catfile {
    my ($self, @names) = @_;
    return $names[0] // '' if @names < 2;
    my $file = pop @names;
    return $self->catdir(@names) . $file =~ s/^://r;
}

sub splitpath {
    my (undef, $path, $has_no_file) = @_;
    my $volume = $path =~ s/^([^:]+:)// ? $1 : '';
    my ($folder, $file) = $has_no_file ? ($path, '') : $path =~ /^(.*:|)(.*)/s;
    if (length $folder) {
        $folder = ":$folder" if length $volume || $folder !~ /^:/;
        $folder .= ':'       if $folder !~ /:\z/;
    }
    return ($volume, $folder, $file);
}

sub splitdir {
    my (undef, $path) = @_;
    return () if !defined $path;
    return ':' if $path eq ':';
    my @volume = $path =~ s/^([^:]+:)/:/ ? $1 : ();
    return (@volume, map { $_ eq ':' ? '::' : s/:\z//r } $path =~ s/^://r =~ /([^:]+:?|:)/g);
}

sub catpath {
    my ($self, $volume, $folder, $file) = @_;
    $folder = ($self->splitpath($folder, 1))[1] if length $folder && length $volume;
    $volume =~ s/(?<=[^:])\z/:/;
    my $path = length $folder ? ($volume || ':') . $folder =~ s/^://r : $volume;
    return $path =~ s/(?<=[^:])\z/:/r . $file =~ s/^://r;
}

sub rel2abs {
    my ($self, $path, $base) = @_;
    return $path if $self->file_name_is_absolute($path);
    $base = length $base ? $self->rel2abs($base) : Cwd::getcwd();
    my ($volume, $start) = $self->splitpath($base);
    my (undef, $folder, $file) = $self->splitpath($path);
    return $self->catpath($volume, $self->catdir($start || ':', $folder), $file);
}

# The names of the directories, with the steps up taken.
sub _descent {
    my ($self, $folders) = @_;
    my @names;
    for my $name (grep { $_ ne ':' } $self->splitdir($folders)) {
        $name eq '::' ? pop @names : push @names, $name;
    }
    return @names;
}

sub abs2rel {
    my ($self, $path, $base) = @_;
    $path = $self->rel2abs($path);
    my ($volume, $folders, $file) = $self->splitpath($path);
    my ($origin, $start) = $self->splitpath(length $base ? $self->rel2abs($base) : Cwd::getcwd());
    return $path if lc $volume ne lc $origin;
    my @down = $self->_descent($folders);
    my @up   = $self->_descent($start);
    while (@down && @up && lc $down[0] eq lc $up[0]) {
        shift @down;
        shift @up;
    }
    return $self->catpath('', $self->catdir(':', ('::') x @up, @down), $file);
}

1;
