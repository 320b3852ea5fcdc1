# Perl 4 library: names for the places in stat's result, and &Stat($file), which sets $st_size etc.
use warnings;

my @fields = qw(dev ino mode nlink uid gid rdev size atime mtime ctime blksize blocks);

${"main::ST_\U$fields[$_]"} = $_ for 0 .. $#fields;

sub Stat {
    my @values = stat shift;
    ${"main::st_$fields[$_]"} = $values[$_] for 0 .. $#fields;
    return @values;
}

1;
