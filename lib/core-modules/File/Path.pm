# Creating and removing directory trees.
package File::Path;

use strict;
use Cwd ();
use Exporter 'import';
use File::Basename ();
use File::Spec     ();

our $VERSION   = '2.18';
our @EXPORT    = qw(mkpath rmtree);
our @EXPORT_OK = qw(make_path remove_tree);

sub _carp {
    require Carp;
    goto &Carp::carp;
}

# Collects a diagnostic if the caller asked for that. Otherwise warns, or dies if it is `$fatal`.
sub _report {
    my ($options, $path, $message, $fatal) = @_;
    $message .= ": $!" if $! && !$fatal;
    return push @{ ${ $options->{error} } }, { $path // '' => $message } if $options->{error};
    require Carp;
    Carp::croak("mkdir $path: $message") if $fatal;
    Carp::carp(defined $path ? $message =~ s/(?=: |\z)/ for $path/r : $message);
}

sub _is_options { ref $_[0] && UNIVERSAL::isa($_[0], 'HASH') }

sub _take_options {
    my ($args, $function, @known) = @_;
    my %options = @$args && _is_options($args->[-1]) ? %{ pop @$args } : ();
    my %is_known = map { $_ => 1 } @known;
    my @unknown  = sort grep { !$is_known{$_} } keys %options;
    _carp("Unrecognized option(s) passed to $function: @unknown") if @unknown;
    ${ $options{$_} } = [] for grep { $options{$_} } qw(error result);
    return \%options;
}

sub _resolve_owner {
    my ($options) = @_;
    my $user  = $options->{owner} // $options->{user} // $options->{uid};
    my $group = $options->{group};
    my $uid   = !defined $user  ? -1 : $user  =~ /^\d+$/ ? $user  : getpwnam $user;
    my $gid   = !defined $group ? -1 : $group =~ /^\d+$/ ? $group : getgrnam $group;
    local $! = 0;
    _report($options, undef, "unable to map $user to a uid, ownership not changed")
        if !defined $uid;
    _report($options, undef, "unable to map $group to a gid, group ownership not changed")
        if !defined $gid;
    return ($uid // -1, $gid // -1);
}

sub _make {
    my ($options, $path, $uid, $gid) = @_;
    return if !length $path || -d $path;
    my $parent  = File::Basename::dirname($path);
    my @created = $parent eq $path ? () : _make($options, $parent, $uid, $gid);
    print "mkdir $path\n" if $options->{verbose};
    if (!mkdir $path, $options->{mode} // $options->{mask} // 0777) {
        my $errno = $!;
        return @created if -d $path;
        $! = $errno;
        _report($options, $path, "$errno", 'fatal');
        return @created;
    }
    if (($uid != -1 || $gid != -1) && !chown $uid, $gid, $path) {
        _report($options, $path, "Cannot change ownership of $path to $uid:$gid");
    }
    if (defined $options->{chmod} && !chmod $options->{chmod}, $path) {
        _report($options, $path, "Cannot change permissions of $path to $options->{chmod}");
    }
    return (@created, $path);
}

sub make_path {
    my @paths   = @_;
    my @known   = qw(chmod error group mask mode owner uid user verbose);
    my $options = _take_options(\@paths, 'mkpath() or make_path()', @known);
    my @owner   = _resolve_owner($options);
    my @created = map { _make($options, $_, @owner) } @paths;
    return @created;
}

sub mkpath {
    return make_path(@_) if _is_options($_[-1]);
    my ($paths, $verbose, $mode) = @_;
    return make_path(ref $paths eq 'ARRAY' ? @$paths : $paths, { verbose => $verbose, mode => $mode });
}

sub _remove_file {
    my ($options, $name, $path) = @_;
    if ($options->{safe} && !-l $name && !-w $name) {
        print "skipped $path\n" if $options->{verbose};
        return 0;
    }
    print "unlink $path\n" if $options->{verbose};
    return _note_removal($options, $path, scalar unlink($name), 'cannot unlink file');
}

sub _note_removal {
    my ($options, $path, $worked, $complaint) = @_;
    _report($options, $path, $complaint)     if !$worked;
    push @{ ${ $options->{result} } }, $path if $worked && $options->{result};
    return $worked ? 1 : 0;
}

sub _identity { join ' ', (stat $_[0])[ 0, 1 ] }

# Works from inside the directory, once sure that it is the one that was examined, so that a link
# swapped in meanwhile cannot lead the removal elsewhere.
sub _empty_folder {
    my ($options, $name, $path, $identity) = @_;
    my $way_back;
    opendir $way_back, '.' or $way_back = Cwd::getcwd() =~ /(.*)/s && $1;
    if (!chdir $name) {
        _report($options, $path, 'cannot chdir to child');
        return 0;
    }
    my $count = 0;
    if (_identity('.') ne $identity) {
        local $! = 0;
        _report($options, $path, 'directory changed before chdir');
    }
    elsif (opendir my $folder, '.') {
        my @names = map { /(.*)/s } grep { !/^\.\.?\z/ } readdir $folder;
        $count += _remove($options, $_, "$path/$_") for @names;
    }
    else {
        _report($options, $path, 'cannot opendir');
    }
    chdir $way_back or die "cannot chdir back from $path: $!, aborting.";
    return $count;
}

sub _remove {
    my ($options, $name, $path, $keeps_root) = @_;
    my ($device, $inode, $mode) = lstat $name or return 0;
    return _remove_file($options, $name, $path) if !-d _;
    chmod $mode & 07777 | 0700, $name if !$options->{safe} && ($mode & 0700) != 0700;
    my $count = _empty_folder($options, $name, $path, "$device $inode");
    return $count if $keeps_root;
    print "rmdir $path\n" if $options->{verbose};
    return $count + _note_removal($options, $path, rmdir($name), 'cannot remove directory');
}

sub _remove_root {
    my ($options, $root) = @_;
    my $path = $root =~ s{(?<=.)/+\z}{}sr;
    my ($here, $real) = (Cwd::getcwd(), !-l $path && Cwd::abs_path($path));
    if ($real && defined $here && $here ne $real && index($here, $real =~ s{/?\z}{/}r) == 0) {
        local $! = 0;
        _report($options, $path, "cannot remove path when cwd is $here");
        return 0;
    }
    return _remove($options, $path, $path, $options->{keep_root} || $path eq '.');
}

sub remove_tree {
    my @roots   = @_;
    my @known   = qw(error keep_root result safe verbose);
    my $options = _take_options(\@roots, 'remove_tree()', @known);
    my $count   = 0;
    $count += _remove_root($options, $_) for grep { length } @roots;
    return $count;
}

sub rmtree {
    return remove_tree(@_) if _is_options($_[-1]);
    my ($roots, $verbose, $safe) = @_;
    if (!length $roots) {
        _carp("No root path(s) specified\n");
        return 0;
    }
    return remove_tree(ref $roots eq 'ARRAY' ? @$roots : $roots, { verbose => $verbose, safe => $safe });
}

1;
