# Windows paths, for programs that handle them on another system.
package File::Spec::Win32;

use strict;
use Cwd              ();
use File::Spec::Unix ();

our $VERSION = '3.84';
our @ISA     = ('File::Spec::Unix');

my $VOLUME = qr{[A-Za-z]:|[\\/]{2}[^\\/]+[\\/][^\\/]+};

sub devnull       { 'nul' }
sub rootdir       { '\\' }
sub case_tolerant { 1 }

sub tmpdir {
    my ($self) = @_;
    my ($folder) = grep { defined && -d && -w _ } @ENV{qw(TMPDIR TEMP TMP)}, 'C:/temp', '/tmp', '/';
    return $self->canonpath($folder // $self->curdir);
}

sub path {
    return ('.', grep { length } map { tr/"//dr } split /;/, $ENV{PATH} // '');
}

# 2 if the path names its volume too.
sub file_name_is_absolute {
    my (undef, $path) = @_;
    return $path =~ m{^[A-Za-z]:[\\/]|^[\\/]{2}[^\\/]+[\\/][^\\/]} ? 2 : $path =~ m{^[\\/]} ? 1 : 0;
}

# Unlike on Unix, ".." undoes the name before it.
sub _normalized {
    my ($first, @rest) = map { tr{/}{\\}r } @_;
    my $volume   = $first =~ s/^([A-Za-z]:|\\\\[^\\]+(?:\\[^\\]+)?)// ? ucfirst $1 : '';
    my $is_share = $volume =~ /^\\/;
    my $is_root  = $is_share || $first =~ /^\\/;
    my @names;
    for my $name (grep { length && $_ ne '.' } map { split /\\/ } $first, @rest) {
        if    ($name ne '..')                { push @names, $name }
        elsif (@names && $names[-1] ne '..') { pop @names }
        elsif (!$is_root)                    { push @names, $name }
    }
    return $volume if $is_share && !@names;
    my $path = $volume . ($is_root ? '\\' : '') . join '\\', @names;
    return length $path ? $path : '.';
}

sub canonpath {
    my (undef, $path) = @_;
    return length $path ? _normalized($path) : $path;
}

sub catdir {
    my (undef, $first, @rest) = @_;
    return '' if !defined $first;
    return _normalized($first =~ /^(?:[A-Za-z]:)?\z/ ? "$first\\" : $first, @rest);
}

sub catfile {
    my ($self, @names) = @_;
    return @names == 1 ? $self->canonpath(@names) : $self->catdir(@names);
}

sub splitpath {
    my (undef, $path, $has_no_file) = @_;
    my $volume = $path =~ s/^($VOLUME)// ? $1 : '';
    return ($volume, $path, '') if $has_no_file || $path =~ m{[\\/]\.\.?\z};
    return ($volume, $path =~ m{^(.*[\\/]|)(.*)}s);
}

sub splitdir {
    my (undef, $folders) = @_;
    return split m{[\\/]}, $folders, -1;
}

sub catpath {
    my (undef, $volume, $folder, $file) = @_;
    $volume .= $1 if $volume =~ m{^([\\/])[\\/].*[^\\/]\z}s && $folder =~ m{^[^\\/]};
    my $path = $volume . $folder;
    my $needs_separator = $path =~ m{[^\\/]\z} && $path !~ /^[A-Za-z]:\z/ && $file =~ m{^[^\\/]};
    $path .= $path =~ m{([\\/])} ? $1 : '\\' if $needs_separator;
    return $path . $file;
}

sub rel2abs {
    my ($self, $path, $base) = @_;
    my $anchoring = $self->file_name_is_absolute($path);
    return $self->canonpath($path) if $anchoring == 2;
    return $self->canonpath(($self->splitpath(Cwd::getcwd()))[0] . $path) if $anchoring;
    my ($drive, $folders) = $self->splitpath($path, 1);
    if (length $base) {
        $base = $self->rel2abs($base) if !$self->file_name_is_absolute($base);
    }
    else {
        $base = (defined &Cwd::getdcwd && Cwd::getdcwd($drive)) || Cwd::getcwd();
    }
    return $self->catdir($base, $folders);
}

1;
