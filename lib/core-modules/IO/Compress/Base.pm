# A handle that compresses what is written to it. A subclass gives its options in `_defaults`, and
# what goes round the compressed data in `_header` and `_trailer`.
package IO::Compress::Base;

use strict;
use warnings;
use Compress::Raw::Zlib;
use parent 'IO::Compress::Base::Common';

our $VERSION = '2.106';

$Carp::CarpInternal{ +__PACKAGE__ }++;

sub _defaults {
    return (
        (map { $_ => 0 } qw(append autoclose binmodein merge)),
        strict   => 1,
        encode   => undef,
        level    => Z_DEFAULT_COMPRESSION,
        strategy => Z_DEFAULT_STRATEGY,
    );
}

sub _header            {''}
sub _trailer           {''}
sub _options_from_file { () }

# As the base's, and lets the class export zlib's constants.
sub _define {
    my ($class, $version, %tags) = @_;
    $tags{$_} = $Compress::Raw::Zlib::EXPORT_TAGS{$_} for qw(flush level strategy);
    no strict 'refs';
    *{"${class}::$_"} = \&$_ for map { @{ $tags{$_} } } qw(flush level strategy);
    $class->SUPER::_define($version, %tags);
}

sub new {
    my ($class, $output, @options) = @_;
    $class->_croak("$class: Missing Output parameter") if @_ < 2;
    my $self    = $class->_create;
    my $options = *$self->{options} = $self->_options({ $self->_defaults }, @options);
    $self->_croak("$class: Merge is not implemented") if $options->{merge};
    $self->_attach(output => $output, $options->{append} ? '>>' : '>') or return undef;
    if (my $buffer = *$self->{buffer}) {
        $self->_croak("$class: output buffer is read-only") if Scalar::Util::readonly($$buffer);
        $$buffer = '' if !$options->{append} || !defined $$buffer;
    }
    elsif ($options->{append}) {
        CORE::seek *$self->{handle}, 0, 2;
    }
    return $self->_start_stream ? $self : undef;
}

sub _start_stream {
    my ($self) = @_;
    my $options = *$self->{options};
    if (defined(my $name = $options->{encode})) {
        require Encode;
        *$self->{encoding} = Encode::find_encoding($name)
            // $self->_croak(ref($self) . ": Encoding '$name' is not available");
    }
    (*$self->{deflater}, my $status) = Compress::Raw::Zlib::Deflate->new(
        -Level      => $options->{level},
        -Strategy   => $options->{strategy},
        -WindowBits => -MAX_WBITS,
        -CRC32      => 1,
        -ADLER32    => 1,
    );
    return $self->_fail("Cannot create Deflate object: $status", $status) if $status != Z_OK;
    @{*$self}{qw(position is_started)} = (0, 1);
    return $self->_emit($self->_header // return undef);
}

sub _emit {
    my ($self, $bytes) = @_;
    *$self->{emitted} += length $bytes;
    if (my $buffer = *$self->{buffer}) { $$buffer .= $bytes; return 1 }
    local ($\, $,);
    return print({ *$self->{handle} } $bytes) || $self->_fail("$!", $!);
}

sub _compress {
    my ($self, $bytes) = @_;
    my $status = *$self->{deflater}->deflate($bytes, my $compressed);
    return $status == Z_OK ? $self->_emit($compressed) : $self->_fail("Deflate Error: $status");
}

sub _flush_compressor {
    my ($self, $type) = @_;
    my $status = *$self->{deflater}->flush(my $compressed, $type);
    return $status == Z_OK ? $self->_emit($compressed) : $self->_fail("Deflate Error: $status");
}

sub _finish_stream {
    my ($self) = @_;
    return 1 if !delete *$self->{is_started};
    return $self->_flush_compressor(Z_FINISH) && $self->_emit($self->_trailer);
}

sub syswrite {
    my ($self, $data, $length, $offset) = @_;
    my $method = ref($self) . '::write';
    if (ref $data) {
        $self->_croak("$method: not a scalar reference") if ref $data ne 'SCALAR';
        $data = $$data;
    }
    $data //= '';
    $self->_croak("$method: offset outside string") if abs($offset // 0) > length $data;
    $data = substr $data, $offset // 0, $length // length $data if @_ > 2;
    return 0 if *$self->{closed};
    my $bytes = *$self->{encoding} ? *$self->{encoding}->encode("$data") : $data;
    utf8::downgrade($bytes, 1) or Carp::croak("Wide character in $method:");
    $self->_compress($bytes)   or return undef;
    *$self->{position} += length $bytes;
    return length $data;
}

sub write { shift->syswrite(@_) }

sub print {
    my $self = shift;
    return defined $self->syswrite(join($, // '', @_) . ($\ // ''));
}

sub printf {
    my ($self, $format, @values) = @_;
    return defined $self->syswrite(sprintf $format, @values);
}

sub flush {
    my ($self, $type) = @_;
    $self->_flush_compressor($type // Z_FINISH) or return 0;
    return
           !*$self->{handle}
        || tied *{ *$self->{handle} }
        || IO::Handle::flush(*$self->{handle}) ? 1 : 0;
}

sub deflateParams {
    my ($self, $level, $strategy) = @_;
    my $status = *$self->{deflater}->deflateParams(-Level => $level, -Strategy => $strategy);
    return $status == Z_OK ? 1 : $self->_fail("Deflate Error: $status") // 0;
}

sub newStream {
    my ($self, @options) = @_;
    $self->_finish_stream or return 0;
    *$self->{options} = $self->_options(*$self->{options}, @options);
    return $self->_start_stream ? 1 : 0;
}

sub _finish_output {1}

sub close {
    my ($self) = @_;
    return 1 if *$self->{closed};
    my $finished = !*$self->{deflater} || $self->_finish_stream && $self->_finish_output;
    return $self->_detach && $finished ? 1 : 0;
}

sub eof      { *{ $_[0] }->{closed} ? 1 : 0 }
sub _advance { defined $_[0]->syswrite("\0" x $_[1]) }

sub _convert {
    my ($class, $inputs, $output, @options) = @_;
    my $self;
    for my $input (@$inputs) {
        my $kind = $class->_checked_kind($class, input => $input);
        my @own  = ($kind eq 'file' ? $class->_options_from_file($input) : (), @options);
        if   ($self) { $self->newStream(@own)             or return undef }
        else         { $self = $class->new($output, @own) or return undef }
        my $source = $kind eq 'handle' ? ($input eq '-' ? \*STDIN : $input) : undef;
        if ($kind eq 'buffer') { $self->syswrite($input) // return undef; next }
        $source
            or CORE::open $source, '<', $input
            or return $self->_fail("cannot open file '$input': $!", $!);
        CORE::binmode $source;

        while (CORE::read($source, my $block, 65536) // return $self->_fail("$!", $!)) {
            $self->syswrite($block) // return undef;
        }
        CORE::close $source if *$self->{options}{autoclose};
    }
    return !$self || $self->close || undef;
}

sub PRINT  { shift->print(@_) }
sub PRINTF { shift->printf(@_) }
sub WRITE  { shift->syswrite(@_) }

__PACKAGE__->_refuse(output => qw(read READ readline READLINE getline getlines getc GETC));

1;
