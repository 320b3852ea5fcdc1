# Makes a digest object from the name of its algorithm.
package Digest;
use strict;
use warnings;

our $VERSION = '1.20';

# The classes that may provide an algorithm, each with any arguments for its constructor.
our %MMAP = (
    'SHA-1' => [ [ 'Digest::SHA', 1 ], 'Digest::SHA1', [ 'Digest::SHA2', 1 ] ],
    (map { ("SHA-$_" => [ [ 'Digest::SHA', $_ ], [ 'Digest::SHA2', $_ ] ]) } 224, 256, 384, 512),
    (map { ("SHA3-$_" => [ [ 'Digest::SHA3', $_ ] ]) } 224, 256, 384, 512),
    'HMAC-MD5'   => 'Digest::HMAC_MD5',
    'HMAC-SHA-1' => 'Digest::HMAC_SHA1',
    'CRC-16'     => [ [ 'Digest::CRC', type => 'crc16' ] ],
    'CRC-32'     => [ [ 'Digest::CRC', type => 'crc32' ] ],
    'CRC-CCITT'  => [ [ 'Digest::CRC', type => 'crcccitt' ] ],
    'RIPEMD-160' => 'Crypt::RIPEMD160',
);

sub new {
    my (undef, $algorithm, @arguments) = @_;
    my $providers = $MMAP{$algorithm} || 'Digest::' . $algorithm =~ s/\W+//gr;
    my $first_error;
    local $@;
    for my $provider (ref $providers ? @$providers : $providers) {
        my ($class, @fixed) = ref $provider ? @$provider : $provider;
        local @INC = grep { $_ ne '.' } @INC;
        return $class->new(@fixed, @arguments)
          if $class->can('new') || eval { require($class =~ s{::}{/}gr . '.pm') };
        $first_error ||= $@;
    }
    die $first_error;
}

sub AUTOLOAD {
    my ($class, @arguments) = @_;
    return $class->new(our $AUTOLOAD =~ s/.*:://r, @arguments);
}

1;
