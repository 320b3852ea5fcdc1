# The digest of a file, by the name of its algorithm.
package Digest::file;
use strict;
use warnings;
use Carp qw(croak);
use Digest ();
use parent 'Exporter';

our $VERSION   = '1.20';
our @EXPORT_OK = qw(digest_file_ctx digest_file digest_file_hex digest_file_base64);

sub digest_file_ctx {
    my ($path, @algorithm) = @_;
    croak 'No digest algorithm specified' if !@algorithm;
    open my $file, '<:raw', $path or croak "Can't open '$path': $!";
    my $context = Digest->new(@algorithm);
    $context->addfile($file);
    return $context;
}

sub digest_file        { return digest_file_ctx(@_)->digest }
sub digest_file_hex    { return digest_file_ctx(@_)->hexdigest }
sub digest_file_base64 { return digest_file_ctx(@_)->b64digest }

1;
