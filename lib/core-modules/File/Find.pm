# Walking directory trees.
package File::Find;

use strict;
use warnings;
use warnings::register;
use Cwd ();
use Exporter 'import';
use File::Basename ();
use File::Spec     ();

our $VERSION = '1.40';
our @EXPORT  = qw(find finddepth);

our ($name, $dir, $fullname, $prune, $dont_use_nlink);
our ($topdir, $topdev, $topino, $topmode, $topnlink);

my %IS_OPTION = map { $_ => 1 } qw(
    bydepth dangling_symlinks follow follow_fast follow_skip no_chdir postprocess preprocess untaint
    untaint_pattern untaint_skip wanted
);

sub _croak {
    require Carp;
    goto &Carp::croak;
}

sub _walk_for {
    my ($wanted) = @_;
    _croak('no &wanted subroutine given') if ref $wanted ne 'HASH' && !_is_callable($wanted);
    my %walk    = ref $wanted eq 'HASH' ? %$wanted : (wanted => $wanted);
    my @unknown = grep { !$IS_OPTION{$_} } sort keys %walk;
    warn "Invalid option(s): @unknown"    if @unknown;
    _croak('no &wanted subroutine given') if !_is_callable($walk{wanted});
    $walk{follows} = $walk{follow} || $walk{follow_fast};
    $walk{follow_skip}     //= 1;
    $walk{untaint_pattern} //= qr|^([-+@\w./]+)$|;
    return \%walk;
}

sub _is_callable {
    require overload if ref $_[0] && ref $_[0] ne 'CODE';
    return ref $_[0] && (UNIVERSAL::isa($_[0], 'CODE') || overload::Method($_[0], '&{}'));
}

sub _joined { $_[0] =~ m{/\z} ? "$_[0]$_[1]" : "$_[0]/$_[1]" }

# The path as it may be given to chdir, or undef if the directory is to be skipped.
sub _laundered {
    my ($walk, $path, $shown) = @_;
    return $path if !$walk->{untaint} || !${^TAINT};
    return $1    if $path =~ $walk->{untaint_pattern};
    return $walk->{untaint_skip} ? undef : die "directory $shown is still tainted";
}

# Calls one of the caller's subs with the variables that it may look at.
sub _call {
    my ($walk, $callback, $folder, $path, $base, @args) = @_;
    ($dir, $name) = ($folder, $path);
    local $_ = $walk->{no_chdir} ? $path : $base;
    if ($walk->{follows}) {
        $fullname = -e $_ ? Cwd::abs_path($_) : undef;
        lstat $_;
    }

    # The block lets a `next` in the callback end it.
    my @result;
    { @result = $callback->(@args) }
    return @result;
}

# When links are followed, whether a file is met for the first time.
sub _is_new {
    my ($walk, $place, $path) = @_;
    my ($device, $inode) = stat $place or return _note_dangling($walk, $place, $path);
    my $is_folder = -d _;
    return 1 if !$walk->{follow} && !-l $place;
    return 1 if !$walk->{seen}{"$device $inode"}++;
    return 0 if $walk->{follow_skip} >= ($is_folder ? 2 : 1);
    my $real = Cwd::abs_path($place);
    my ($folder, $base) = "./$place" =~ m{^(?:\./(?=/))?(.*/)(.*)}s;
    my $link = _joined(Cwd::abs_path($folder), $base);
    die "$link is a recursive symbolic link" if index($link, "$real/") == 0;
    die "$real encountered a second time";
}

sub _note_dangling {
    my ($walk, $place, $path) = @_;
    my $handler = $walk->{dangling_symlinks};
    return 1 if !$handler || !-l $place;
    my ($folder, $base) = $path =~ m{^(.*/)?(.*)}s;
    if (ref $handler eq 'CODE') { $handler->($base, $folder) }
    else                        { warnings::warnif("$path is a dangling symbolic link\n") }
    return 1;
}

sub _names_in {
    my ($walk, $path) = @_;
    my $handle;
    if (!opendir $handle, $walk->{no_chdir} ? $path : '.') {
        warnings::warnif("Can't opendir($path): $!\n");
        return;
    }
    my @names = readdir $handle;
    if ($walk->{preprocess} && !$walk->{follows}) {
        $dir   = $path;
        @names = $walk->{preprocess}->(@names);
    }
    return grep { $_ ne '.' && $_ ne '..' } @names;
}

# Visits what a directory holds: first its files, then its subdirectories. `$absolute` leads back
# to it from anywhere.
sub _visit_contents {
    my ($walk, $path, $absolute) = @_;
    no warnings 'recursion';
    my @folders;
    for my $base (_names_in($walk, $path)) {
        my $child = _joined($path, $base);
        my $place = $walk->{no_chdir} ? $child : $base;
        next if $walk->{follows} && !_is_new($walk, $place, $child);
        $walk->{follows} ? stat $place : lstat $place;
        if (-d _) { push @folders, $base }
        else      { _call($walk, $walk->{wanted}, $path, $child, $base) }
    }
    _visit_folder($walk, $path, $absolute, $_) for @folders;
    _call($walk, $walk->{postprocess}, $path, $path, '.') if $walk->{postprocess} && !$walk->{follows};
}

sub _is_pruned {
    my ($walk, @entry) = @_;
    return 0 if $walk->{bydepth};
    $prune = 0;
    _call($walk, $walk->{wanted}, @entry);
    return $prune;
}

sub _return_to {
    my ($walk, $absolute) = @_;
    $walk->{no_chdir} or chdir $absolute or die "Can't cd to $absolute: $!\n";
}

sub _visit_folder {
    my ($walk, $parent, $parent_absolute, $base) = @_;
    no warnings 'recursion';
    my $path = _joined($parent, $base);
    return if _is_pruned($walk, $parent, $path, $base);
    my $step = $walk->{no_chdir} ? $base : _laundered($walk, $base, "($parent/) $base") // return;
    if (!$walk->{no_chdir} && !chdir $step) {
        warnings::warnif("Can't cd to ($parent/) $step: $!\n");
        return;
    }
    _visit_contents($walk, $path, _joined($parent_absolute, $step));
    _return_to($walk, $parent_absolute);
    _call($walk, $walk->{wanted}, $parent, $path, $base) if $walk->{bydepth};
}

sub _visit_top {
    my ($walk, $top, $start) = @_;
    $topdir = $top =~ s{(?<=.)/\z}{}sr;
    ($topdev, $topino, $topmode, $topnlink) = $walk->{follows} ? stat $top : lstat $top;
    if (!defined $topnlink) {
        return _note_dangling($walk, $top, $top) if $walk->{follows} && -l $top;
        return warnings::warnif("Can't stat $topdir: $!\n");
    }
    my ($path, $is_folder) = ($topdir, -d _);
    return if $walk->{follows} && !_is_new($walk, $top, $path);
    my ($folder, $base) = $is_folder ? ($path, '.') : $path =~ m{^(.*/)?(.*)}s;
    $path = ($folder = './') . $base if !defined $folder;
    my $step = $walk->{no_chdir} ? $folder : _laundered($walk, $folder, $folder) // return;
    if (!$walk->{no_chdir} && !chdir $step) {
        return warnings::warnif("Can't cd to $step: $!\n");
    }
    if (!$is_folder) {
        _call($walk, $walk->{wanted}, $folder, $path, $base);
    }
    elsif (!_is_pruned($walk, $path, $path, '.')) {
        _visit_contents($walk, $path, $step =~ m{^/} ? $step : _joined($start, $step));
        _call($walk, $walk->{wanted}, $path, $path, '.') if $walk->{bydepth};
    }
    _return_to($walk, $start);
}

sub _run {
    my ($walk, @tops) = @_;
    local ($name, $dir, $fullname, $prune, $topdir, $topdev, $topino, $topmode, $topnlink);
    my $start = Cwd::getcwd() // '.';
    if (${^TAINT} && $walk->{untaint} && !$walk->{no_chdir}) {
        ($start) = $start =~ $walk->{untaint_pattern} or die "insecure cwd in find(depth): it is still tainted";
    }
    for my $top (@tops) {
        _croak('invalid top directory') if !defined $top;
        _visit_top($walk, "$top", $start);
    }
    return;
}

sub find { _run(_walk_for(shift), @_) }

sub finddepth {
    my $walk = _walk_for(shift);
    return _run({ %$walk, bydepth => 1 }, @_);
}

1;
