# Private to Archive::Tar: puts an entry on disk. What goes wrong is a `die` with a line's end.
package Archive::Tar::Extraction;

use strict;
use warnings;
use File::Path ();

# An archive must not be able to write outside the current folder, even through its own links.
sub _check_confined {
    my ($path, $label) = @_;
    my $refusal = "under SECURE EXTRACT MODE\n";
    die "$label is an absolute path. Not extracting absolute paths $refusal" if $path =~ m{\A/};
    my @parts = split m{/}, $path;
    die "$label is attempting to leave the current working directory. Not extracting $refusal"
        if grep { $_ eq '..' } @parts;
    for my $folder (map { join '/', @parts[ 0 .. $_ ] } 0 .. $#parts - 1) {
        next if !-l $folder;
        require Cwd;
        next if index((Cwd::abs_path($folder) // '') . '/', Cwd::getcwd() =~ s{/?\z}{/}r) == 0;
        die "$label is attempting to extract to a symlinked directory '$folder'. "
            . "Not extracting $refusal";
    }
}

sub _create {
    my ($entry, $path) = @_;
    my $target = $entry->linkname;
    unlink $path or die "Could not remove old file '$path': $!\n" if -l $path || -e _;
    if ($entry->is_symlink) {
        return symlink($target, $path) || die "Making symbolic link '$path' to '$target' failed\n";
    }
    if ($entry->is_hardlink) {
        _check_confined($target, "Link target '$target'") if !$Archive::Tar::INSECURE_EXTRACT_MODE;
        return link($target, $path) || die "Making hard link from '$target' to '$path' failed\n";
    }
    if ($entry->is_fifo) {
        require POSIX;
        return POSIX::mkfifo($path, 0600) || die "Making fifo '$path' failed\n";
    }
    die "Making device or socket '$path' is not implemented\n" if !$entry->is_file;
    local ($\, $,);
    open my $out, '>:raw', $path or die "Could not open file '$path': $!\n";
    print {$out} $entry->data // '' and close $out or die "Could not write data to '$path'\n";
}

sub extract {
    my ($entry, $chosen_path) = @_;
    my $path = $chosen_path // $entry->full_path;
    _check_confined($path, "Entry '$path'")
        if !defined $chosen_path && !$Archive::Tar::INSECURE_EXTRACT_MODE;
    my $folder = $entry->is_dir ? $path : $path =~ m{\A(.+)/}s ? $1 : '.';
    die "'$folder' exists, but it's not a directory!\n" if -e $folder && !-d _;
    eval { File::Path::make_path($folder); 1 }
        or die "Could not create directory '$folder' for '$path': $@";
    _create($entry, $path) if !$entry->is_dir;
    return                 if -l ($path =~ s{/+\z}{}r);

    utime time, $entry->mtime, $path;
    chown $entry->uid, $entry->gid, $path if $Archive::Tar::CHOWN && $> == 0;
    my $mode = $Archive::Tar::SAME_PERMISSIONS ? $entry->mode : $entry->mode & 0777 & ~umask;
    chmod $mode, $path if $Archive::Tar::CHMOD;
}

1;
