# Copying and moving files.
package File::Copy;

use strict;
use Exporter 'import';
use File::Basename ();
use File::Spec     ();
use Scalar::Util   ();

our $VERSION   = '2.39';
our @EXPORT    = qw(copy move);
our @EXPORT_OK = qw(cp mv);

my $BUFFER_SIZE = 1 << 16;

sub _croak { require Carp; goto &Carp::croak }
sub _carp  { require Carp; goto &Carp::carp }

sub _is_handle {
    my ($file) = @_;
    return ref \$file eq 'GLOB' if !ref $file;
    return UNIVERSAL::isa($file, 'GLOB') || UNIVERSAL::isa($file, 'IO::Handle');
}

# A file that goes to a directory keeps its name.
sub _destination {
    my ($from, $to) = @_;
    return $to if _is_handle($from) || _is_handle($to) || !-d $to || -d $from;
    return File::Spec->catfile($to, File::Basename::basename($from));
}

sub _are_identical {
    my ($from, $to) = @_;
    no warnings;
    return Scalar::Util::refaddr($from) == Scalar::Util::refaddr($to) || "$from" eq "$to"
        if ref $from && ref $to && _is_handle($from);
    return 1 if "$from" eq "$to";
    my ($source, $target) = map { join ' ', (stat $_)[ 0, 1 ] } $from, $to;
    return $source ne '' && $source eq $target && !-p _;
}

sub _transfer {
    my ($source, $target, $size) = @_;
    while (1) {
        my $count = sysread($source, my $block, $size) // return 0;
        return 1 if $count == 0;
        for (my $sent = 0; $sent < $count;) {
            $sent += syswrite($target, $block, $count - $sent, $sent) || return 0;
        }
    }
}

sub _opened {
    my ($file, $mode) = @_;
    return $file if _is_handle($file);
    open my $handle, "$mode:raw", "$file" or return undef;
    return $handle;
}

sub copy {
    _croak('Usage: copy(FROM, TO [, BUFFERSIZE]) ') if @_ != 2 && @_ != 3;
    my ($from, $to, @size) = @_;
    _croak("Bad buffer size for copy: $size[0]\n") if @size && !($size[0] > 0);
    $to = _destination($from, $to) if "$from" ne "$to";
    if (_are_identical($from, $to)) {
        _carp("'$from' and '$to' are identical (not copied)");
        return 0;
    }
    my $source = _opened($from, '<') // return 0;
    if (!_is_handle($from) && -d $source) {
        require Errno;
        $! = Errno::EISDIR();
        return 0;
    }
    my $target = _opened($to, '>') // return 0;
    $! = 0;
    return 0 if !_transfer($source, $target, $size[0] // $BUFFER_SIZE);
    return _is_handle($to) || close $target ? 1 : 0;
}

# As cp(1): a new file gets the permissions of the original, less the umask.
sub cp {
    my ($from, $to) = @_;
    $to = _destination($from, $to);
    my $existed = _is_handle($to) || -e $to;
    return 0 if !copy($from, $to, @_[ 2 .. $#_ ]);
    return 1 if $existed;
    my ($mode, $user, $group) = (stat $from)[ 2, 4, 5 ];
    my ($new_user, $new_group) = (stat $to)[ 4, 5 ];
    $mode &= ~06000 if $user != $new_user || $group != $new_group;
    return chmod($mode & 07777 & ~umask, $to) ? 1 : 0;
}

sub _move {
    my ($copier, @files) = @_;
    _croak('Usage: move(FROM, TO) ') if @files != 2;
    my ($from, $to) = ($files[0], _destination(@files));
    return 1 if rename $from, $to;
    my $existed = -e $to;
    my @times   = (stat $from)[ 8, 9 ] or return 0;
    if ($copier->($from, $to)) {
        utime @times, $to;
        return 1 if unlink $from;
    }
    {
        local $!;
        unlink $to if !$existed;
    }
    return 0;
}

sub move { _move(\&copy, @_) }
sub mv   { _move(\&cp,   @_) }

*syscopy = \&copy;

1;
