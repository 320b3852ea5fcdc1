# A handle that uncompresses what is read from it.
#
# A format is a class with three functions of the handle: `_recognizes` looks at the input without
# taking any, `_read_header` gives the header's fields, and `_read_trailer` checks what follows the
# data. The last two die with a message. `_formats` lists those that a class accepts.
package IO::Uncompress::Base;

use strict;
use warnings;
use Compress::Raw::Zlib;
use parent 'IO::Compress::Base::Common';

our $VERSION = '2.106';

$Carp::CarpInternal{ +__PACKAGE__ }++;

sub _defaults {
    return (
        (map { $_ => 0 } qw(append autoclose binmodeout multistream parseextra scan strict)),
        (map { $_ => undef } qw(inputlength prime trailingdata)),
        blocksize   => 16384,
        transparent => 1,
    );
}

sub new {
    my ($class, $input, @options) = @_;
    $class->_croak("$class: Missing Input parameter") if @_ < 2;
    my $self    = $class->_create;
    my $options = *$self->{options} = $self->_options({ $self->_defaults }, @options);
    $self->_attach(input => $input, '<') or return undef;
    @{*$self}{qw(input output position line_number)} = ($options->{prime} // '', '', 0, 0);
    *$self->{unread} = $options->{inputlength} // 9**9**9;
    if (my $buffer = *$self->{buffer}) {
        *$self->{input} .= substr $$buffer // '', 0,
            $options->{inputlength} // length($$buffer // '');
        utf8::downgrade(*$self->{input}, 1) or Carp::croak("Wide character in ${class}::new");
    }
    return $self if $self->_start_stream // return undef;
    return $self->_fail(*$self->{input} eq ''
        ? 'Header Error: Minimum header size is 10 bytes'
        : 'Header Error: Bad Magic')
        if !$options->{transparent};
    @{*$self}{qw(format remaining)} = (undef, 9**9**9);
    push @{ *$self->{headers} },
        { Type => 'plain', HeaderLength => 0, TrailerLength => 0, Header => '' };
    return $self;
}

# Tries to have so many compressed bytes in hand, and gives those that there are.
sub _peek {
    my ($self, $count) = @_;
    while (length *$self->{input} < $count && *$self->{handle} && *$self->{unread} > 0) {
        my ($size) = sort { $a <=> $b } *$self->{options}{blocksize}, *$self->{unread};
        my $got    = CORE::read(*$self->{handle}, my $block, $size) // die "$!\n";
        last if !$got;
        *$self->{unread} -= $got;
        *$self->{input} .= $block;
    }
    return substr *$self->{input}, 0, $count;
}

sub _take {
    my ($self, $count, $complaint) = @_;
    die "$complaint\n" if length $self->_peek($count) < $count;
    return substr *$self->{input}, 0, $count, '';
}

# Runs a step that may die with a message, which becomes the handle's error.
sub _attempt {
    my ($self, $step) = @_;
    local ($@, $SIG{__DIE__});
    my $result = eval { $step->() };
    return $@ ? $self->_fail($@ =~ s/\n\z//r, Z_DATA_ERROR) : $result;
}

# Gives 1 if a stream starts here, 0 if none does, and undef after an error.
sub _start_stream {
    my ($self) = @_;
    return $self->_attempt(
        sub {
            my ($format) = grep { $_->can('_recognizes')->($self) } $self->_formats or return 0;
            my $inflater = Compress::Raw::Zlib::Inflate->new(
                -WindowBits  => -MAX_WBITS,
                -CRC32       => 1,
                -ADLER32     => 1,
                -LimitOutput => 1,
                -Bufsize     => 65536,
            );
            @{*$self}{qw(format inflater remaining ended)} = ($format, $inflater, undef, 0);
            push @{ *$self->{headers} }, $format->can('_read_header')->($self);
            return 1;
        }
    );
}

# Data that is not compressed: `remaining` bytes of it.
sub _copy_block {
    my ($self) = @_;
    $self->_peek(1);
    my ($size) = sort { $a <=> $b } length *$self->{input}, *$self->{remaining};
    die "unexpected end of file\n" if !$size && *$self->{remaining} && *$self->{format};
    my $block = $self->_take($size);
    return $block, !$size || !(*$self->{remaining} -= $size);
}

sub _inflate_block {
    my ($self)    = @_;
    my $had_input = length $self->_peek(1);
    my $status    = *$self->{inflater}->inflate(*$self->{input}, my $block);
    return $block, 1 if $status == Z_STREAM_END;
    die "Inflation Error: $status\n" if $status != Z_OK && $status != Z_BUF_ERROR;
    die "unexpected end of file\n"   if !$had_input     && $block eq '';
    return $block, 0;
}

# Uncompresses some more into `output`. Gives false at the end, and after an error.
sub _fill {
    my ($self) = @_;
    return 0 if *$self->{closed} || defined *$self->{error};
    return *$self->{options}{multistream} && $self->_continue if *$self->{ended};
    return $self->_attempt(
        sub {
            (my $block, *$self->{ended}) =
                defined *$self->{remaining} ? $self->_copy_block : $self->_inflate_block;
            *$self->{output} .= $block;
            *$self->{format}->can('_read_trailer')->($self) if *$self->{ended} && *$self->{format};
            return 1;
        }
    );
}

sub _continue { *{ $_[0] }->{format} && $_[0]->_start_stream }

sub _deliver {
    my ($self, $count) = @_;
    my $data = substr *$self->{output}, 0, $count, '';
    *$self->{position} += length $data;
    return $data;
}

sub read {
    my ($self, undef, $length, $offset) = @_;
    my $method = ref($self) . '::read';
    $self->_croak("$method: not a scalar reference") if ref $_[1] && ref $_[1] ne 'SCALAR';
    my $buffer = ref $_[1] ? $_[1] : \$_[1];
    $self->_croak("$method: buffer parameter is read-only") if Scalar::Util::readonly($$buffer);
    $self->_croak("$method: length parameter is negative") if ($length // 0) < 0;
    1 while length *$self->{output} < ($length // 1) && $self->_fill;
    my $data = $self->_deliver($length // length *$self->{output});
    $$buffer //= '';
    $offset ||= *$self->{options}{append} ? length $$buffer : 0;
    $$buffer .= "\0" x ($offset - length $$buffer) if $offset > length $$buffer;
    substr($$buffer, $offset) = $data;
    return length $data || (defined *$self->{error} ? -1 : 0);
}

sub sysread { shift->read(@_) }

# The length of the next record, by `$/`.
sub _record_length {
    my ($self) = @_;
    my $output = \*$self->{output};
    if (ref $/) {
        1 while length $$output < ${$/} && $self->_fill;
        return ${$/};
    }
    my $separator = defined $/ && $/ eq '' ? "\n\n" : $/;
    my $searched  = 0;
    do {
        my $at = defined $separator ? index $$output, $separator, $searched : -1;
        return $at + length $separator if $at >= 0;
        $searched = length($$output) - length($separator // '');
    } while $self->_fill;
    return length $$output;
}

sub getline {
    my ($self) = @_;
    if (defined $/ && $/ eq '') {
        $self->_deliver(1) while !$self->eof && *$self->{output} =~ /\A\n/;
    }
    my $line = $self->_deliver($self->_record_length);
    return undef if $line eq '';
    $. = ++*$self->{line_number};
    return $line;
}

sub getlines {
    my ($self) = @_;
    $self->_croak(ref($self) . '::getlines: called in scalar context') if !wantarray;
    my @lines;
    while (defined(my $line = $self->getline)) { push @lines, $line }
    return @lines;
}

sub getc { $_[0]->eof ? undef : $_[0]->_deliver(1) }

sub ungetc {
    my ($self, $text) = @_;
    *$self->{position} -= length $text;
    substr *$self->{output}, 0, 0, $text;
    return $text;
}

sub eof {
    my ($self) = @_;
    1 while *$self->{output} eq '' && $self->_fill;
    return *$self->{output} eq '' ? 1 : 0;
}

sub _advance {
    my ($self, $distance) = @_;
    $distance -= length $self->_deliver($distance) while $distance > 0 && !$self->eof;
    return $distance == 0;
}

sub input_line_number {
    my ($self, @number) = @_;
    my $old = *$self->{line_number};
    $. = *$self->{line_number} = $number[0] if @number;
    return $old;
}

sub nextStream {
    my ($self) = @_;
    *$self->{output} = '' while !*$self->{ended} && $self->_fill;
    return -1 if defined *$self->{error};
    my $started = $self->_continue // return *$self->{format} ? -1 : 0;
    @{*$self}{qw(output position line_number)} = ('', 0, 0) if $started;
    return $started;
}

sub getHeaderInfo { my $headers = *{ $_[0] }->{headers}; wantarray ? @$headers : $headers->[-1] }
sub trailingData  { *{ $_[0] }->{input} }

sub close {
    my ($self) = @_;
    return 1 if *$self->{closed};
    *$self->{output} = '';
    return $self->_detach;
}

sub _convert {
    my ($class, $inputs, $output, @options) = @_;
    my $options = $class->_options({ $class->_defaults }, @options);
    my $sink    = $class->_create;
    *$sink->{options} = $options;
    for my $input (@$inputs) {
        my $self = $class->new($input, @options, Append => 0) or return undef;
        if (!*$sink->{buffer} && !*$sink->{handle}) {
            $sink->_attach(output => $output, $options->{append} ? '>>' : '>') or return undef;
            ${ *$sink->{buffer} } = ''
                if *$sink->{buffer} && !($options->{append} && defined $$output);
        }
        local ($\, $,);
        while (my $count = $self->read(my $block)) {
            return undef if $count < 0;
            if (*$sink->{buffer}) { $$output .= $block }
            else { print { *$sink->{handle} } $block or return $self->_fail("$!", $!) }
        }
        ${ $options->{trailingdata} } = $self->trailingData if ref $options->{trailingdata};
    }
    return $sink->close || undef;
}

sub READ     { shift->read(@_) }
sub READLINE { wantarray ? $_[0]->getlines : $_[0]->getline }
sub GETC     { $_[0]->getc }

__PACKAGE__->_refuse(input => qw(print PRINT printf PRINTF write WRITE syswrite));

1;
