# Comparing files: 0 if they are equal, 1 if they differ and -1 after an error.
package File::Compare;

use strict;
use Carp ();
use Exporter 'import';

our $VERSION   = '1.1007';
our @EXPORT    = ('compare');
our @EXPORT_OK = qw(cmp compare_text);

my $BUFFER_SIZE = 1 << 16;

sub _opened {
    my ($file, $role, $layers) = @_;
    Carp::croak("$role undefined") if !defined $file;
    return $file if ref \$file eq 'GLOB' || grep { UNIVERSAL::isa($file, $_) } qw(GLOB IO::Handle);
    open my $handle, "<$layers", "$file" or return undef;
    return $handle;
}

sub compare {
    Carp::croak('Usage: compare( file1, file2 [, buffersize]) ') if @_ != 2 && @_ != 3;
    my ($from, $to, $size) = @_;
    return compare_text(@_) if ref $size eq 'CODE';
    $from = _opened($from, 'from', ':raw') // return -1;
    $to   = _opened($to,   'to',   ':raw') // return -1;
    $size = $BUFFER_SIZE if !$size || $size < 0;
    while (1) {
        my $count = read($from, my $ours, $size) // return -1;
        read($to, my $theirs, $size) // return -1;
        return 1 if $ours ne $theirs;
        return 0 if $count == 0;
    }
}

sub compare_text {
    Carp::croak('Usage: compare_text( file1, file2 [, cmp-function])') if @_ != 2 && @_ != 3;
    my ($from, $to, $differ) = @_;
    Carp::croak('Third arg to compare_text() function must be a code reference')
        if @_ == 3 && ref $differ ne 'CODE';
    $from = _opened($from, 'from', '') // return -1;
    $to   = _opened($to,   'to',   '') // return -1;
    local $/ = "\n";
    while (defined(my $ours = <$from>)) {
        my $theirs = <$to> // return 1;
        return 1 if $differ ? $differ->($ours, $theirs) : $ours ne $theirs;
    }
    return defined <$to> ? 1 : 0;
}

*cmp = \&compare;

1;
