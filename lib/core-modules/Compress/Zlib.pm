# The older interface to zlib: whole strings, gzip files, and streams that return their output.
package Compress::Zlib;

use strict;
use warnings;
use bytes ();
use Carp 'croak';
use Compress::Raw::Zlib;
use Exporter ();
use Scalar::Util 'dualvar';

our $VERSION = '2.106';
our @ISA     = ('Exporter');
our @EXPORT  = (
    qw(deflateInit inflateInit compress uncompress gzopen $gzerrno),
    @Compress::Raw::Zlib::EXPORT
);
our @EXPORT_OK = qw(memGunzip memGzip zlib_version);
our $gzerrno   = dualvar(Z_OK, '');

*zlib_version = \&Compress::Raw::Zlib::zlib_version;

sub _bytes {
    my ($function, $source) = @_;
    croak 'not a scalar reference' if ref $source && ref $source ne 'SCALAR';
    my $bytes = (ref $source ? $$source : $source) // '';
    utf8::downgrade($bytes, 1) or croak "Wide character in $function";
    return $bytes;
}

# Sets $gzerrno, and gives it.
sub _report {
    my ($status) = @_;
    my $message =
        $status == Z_ERRNO
        ? "$!"
        : { 1, 'stream end', -2, 'stream error', -3, 'data error' }->{$status};
    return $gzerrno = dualvar($status, $message // '');
}

sub compress {
    my ($source, $level) = @_;
    my $bytes    = _bytes(compress => $source);
    my $deflater = Compress::Raw::Zlib::Deflate->new(-AppendOutput => 1, -Level => $level // -1)
        or return undef;
    $deflater->deflate($bytes, my $output);
    return $deflater->flush($output) == Z_OK ? $output : undef;
}

sub uncompress {
    my $bytes  = _bytes(uncompress => $_[0]);
    my $status = Compress::Raw::Zlib::Inflate->new->inflate($bytes, my $output);
    return $status == Z_STREAM_END ? $output : undef;
}

sub memGzip {
    my $bytes = _bytes(memGzip => $_[0]);
    require IO::Compress::Gzip;
    IO::Compress::Gzip::gzip(\$bytes, \my $output, Minimal => 1, Level => Z_BEST_COMPRESSION);
    _report(Z_OK);
    return $output;
}

# The argument is left with whatever followed the compressed data.
sub memGunzip {
    my $source   = ref $_[0] ? $_[0] : \$_[0];
    my $bytes    = _bytes(memGunzip => $source);
    my $inflater = Compress::Raw::Zlib::Inflate->new(-WindowBits => WANT_GZIP);
    my $is_whole = $inflater->inflate($bytes, my $output) == Z_STREAM_END;
    _report($is_whole ? Z_OK : Z_DATA_ERROR);
    $$source = $bytes if $is_whole && !Scalar::Util::readonly($$source);
    return $is_whole ? $output : undef;
}

sub _stream {
    my ($class, $raw_class, @options) = @_;
    my ($stream, $status) = $raw_class->new(@options);
    bless $stream, $class if $stream;
    return wantarray ? ($stream, $status) : $stream;
}

sub deflateInit { _stream('Zlib::OldDeflate', 'Compress::Raw::Zlib::Deflate', @_) }
sub inflateInit { _stream('Zlib::OldInflate', 'Compress::Raw::Zlib::Inflate', @_) }

sub gzopen {
    my ($file, $mode) = @_;
    croak 'gzopen: file parameter is not a filehandle or filename'
        if !length $file
        || ref $file && !UNIVERSAL::isa($file, 'GLOB') && !UNIVERSAL::isa($file, 'IO');
    my $writes = $mode =~ /[wa]/;
    my $class  = $writes ? 'IO::Compress::Gzip' : 'IO::Uncompress::Gunzip';
    require($class =~ s{::}{/}gr . '.pm');
    my @options =
        $writes
        ? (
        Minimal  => 1,
        Append   => scalar($mode =~ /a/),
        Level    => $mode =~ /(\d)/ ? "$1" : Z_DEFAULT_COMPRESSION,
        Strategy => $mode =~ /f/    ? Z_FILTERED : $mode =~ /h/ ? Z_HUFFMAN_ONLY : 0,
        )
        : (MultiStream => 1);
    my $handle = $class->new($file, AutoClose => 1, @options);
    _report($handle ? Z_OK : Z_ERRNO);
    return $handle && bless { ($writes ? 'writer' : 'reader') => $handle },
        'Compress::Zlib::gzFile';
}

package Zlib::OldDeflate {
    our @ISA = ('Compress::Raw::Zlib::deflateStream');

    sub deflate {
        my $status = $_[0]->SUPER::deflate($_[1], my $output);
        return wantarray ? ($output, $status) : $output;
    }

    sub flush {
        my ($self, @type) = @_;
        my $status = $self->SUPER::flush(my $output, @type);
        return wantarray ? ($output, $status) : $output;
    }
}

package Zlib::OldInflate {
    our @ISA = ('Compress::Raw::Zlib::inflateStream');

    sub inflate {
        my $status = $_[0]->SUPER::inflate($_[1], my $output);
        return wantarray ? ($output, $status) : $output;
    }
}

package Compress::Zlib::gzFile {
    use Compress::Raw::Zlib;

    sub _handle { $_[0]{reader} // $_[0]{writer} }

    # Sets $gzerrno by how the handle stands, and passes a result through.
    sub _finish {
        my ($self, $result) = @_;
        my $has_ended = $self->{reader} && $self->{reader}->eof;
        Compress::Zlib::_report(
            $self->_handle->errorNo ? Z_DATA_ERROR : $has_ended ? Z_STREAM_END : Z_OK);
        return $result;
    }

    sub gzread {
        my ($self, undef, $size) = @_;
        my $reader = $self->{reader} or return Compress::Zlib::_report(Z_STREAM_ERROR);
        return $self->_finish($reader->read($_[1], $size // 4096));
    }

    sub gzreadline {
        my ($self) = @_;
        my $reader = $self->{reader} or return Compress::Zlib::_report(Z_STREAM_ERROR);
        local $/ = "\n";
        $_[1] = $reader->getline;
        return $self->_finish(length $_[1] // 0);
    }

    sub gzwrite {
        my ($self, $data) = @_;
        my $writer = $self->{writer} or return Compress::Zlib::_report(Z_STREAM_ERROR);
        return $self->_finish($writer->write(Compress::Zlib::_bytes(gzwrite => $data)));
    }

    sub gzflush {
        my ($self, $type) = @_;
        my $is_flushed = $self->{writer} && $self->{writer}->flush($type);
        return Compress::Zlib::_report($is_flushed ? Z_OK : Z_STREAM_ERROR);
    }

    sub gzsetparams {
        my ($self, @settings) = @_;
        Carp::croak('Usage: Compress::Zlib::gzFile::gzsetparams(file, level, strategy)')
            if @settings != 2;
        my $writer = $self->{writer} or return Compress::Zlib::_report(Z_STREAM_ERROR);
        return $writer->deflateParams(@settings);
    }

    sub gzclose { Compress::Zlib::_report($_[0]->_handle->close ? Z_OK : Z_ERRNO) + 0 }
    sub gzeof   { $_[0]{reader} ? $_[0]{reader}->eof : 0 }
    sub gztell  { $_[0]->_handle->tell }
    sub gzseek  { shift->_handle->seek(@_) }
    sub gzerror {$Compress::Zlib::gzerrno}
}

1;
