# The types of a tar archive's entries, and the ways to compress one.
package Archive::Tar::Constant;

use strict;
use warnings;
use Exporter 'import';

our $VERSION = '2.40';

my %CONSTANTS;

BEGIN {
    %CONSTANTS = (
        FILE          => 0,
        HARDLINK      => 1,
        SYMLINK       => 2,
        CHARDEV       => 3,
        BLOCKDEV      => 4,
        DIR           => 5,
        FIFO          => 6,
        SOCKET        => 8,
        UNKNOWN       => 9,
        LONGLINK      => 'L',
        LABEL         => 'V',
        TIME_OFFSET   => 0,
        MODE          => 0666 & (0777 & ~umask),
        UID           => $>,
        GID           => 0 + $),
        BLOCK         => 512,
        HEAD          => 512,
        NAME_LENGTH   => 100,
        PREFIX_LENGTH => 155,
        LONGLINK_NAME => '././@LongLink',
        COMPRESS_GZIP => 9,
        COMPRESS_BZIP => 'bzip2',
        COMPRESS_XZ   => 'xz',
    );
}
use constant \%CONSTANTS;

our @EXPORT = keys %CONSTANTS;

1;
