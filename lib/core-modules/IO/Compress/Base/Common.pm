# What the compressing and the uncompressing classes share. An object is a glob tied to itself, so
# that it serves as a handle, and its state is in the glob's hash.
package IO::Compress::Base::Common;

use strict;
use warnings;
use Carp         ();
use Exporter     ();
use IO::File     ();
use Scalar::Util ();
use Symbol       ();

our $VERSION = '2.106';
our @ISA     = ('IO::File');

$Carp::CarpInternal{ +__PACKAGE__ }++;

# Gives a class, say IO::Compress::Gzip, its function `gzip` and its variable `$GzipError`.
sub _define {
    my ($class, $version, %tags) = @_;
    my ($name) = $class =~ /(\w+)\z/;
    no strict 'refs';
    ${"${class}::VERSION"}         = $version;
    ${"${class}::${name}Error"}    = '';
    *{"${class}::_error_variable"} = sub { \${"${class}::${name}Error"} };
    *{"${class}::\L$name"}         = sub { $class->_one_shot(lc $name, @_) };
    my %seen;
    my @constants = grep { !$seen{$_}++ } map {@$_} values %tags;
    @{"${class}::EXPORT_OK"} = (lc $name, "\$${name}Error", @constants);
    %{"${class}::EXPORT_TAGS"} =
        (%tags, constants => \@constants, all => \@{"${class}::EXPORT_OK"});
    *{"${class}::import"} = \&Exporter::import;
}

sub _create {
    my ($class) = @_;
    my $self    = bless Symbol::gensym(), ref $class || $class;
    tie *$self, __PACKAGE__, $self;
    ${ $self->_error_variable } = '';
    return $self;
}

sub TIEHANDLE { $_[1] }
sub UNTIE     { }

sub _fail {
    my ($self, $message, $number) = @_;
    ${ $self->_error_variable } = $message;
    @{*$self}{qw(error error_number)} = ($message, $number // -1) if ref $self;
    return undef;
}

sub _croak {
    my ($self, $message) = @_;
    $self->_fail($message);
    Carp::croak($message);
}

sub error   { *{ $_[0] }->{error}        // '' }
sub errorNo { *{ $_[0] }->{error_number} // 0 }

# Options by their names in lower case, which the caller may write in any case and with a dash.
sub _options {
    my ($self, $defaults, @pairs) = @_;
    my $class = ref $self || $self;
    @pairs = %{ $pairs[0] } if @pairs == 1 && ref $pairs[0] eq 'HASH';
    $self->_croak("$class: Expected even number of parameters, got " . @pairs) if @pairs % 2;
    my (%options, @unknown);
    while (my ($written, $value) = splice @pairs, 0, 2) {
        my $name = lc $written =~ s/\A-//r;
        exists $defaults->{$name} ? ($options{$name} = $value) : push @unknown, $written;
    }
    $self->_croak("$class: unknown key value(s) @unknown") if @unknown;
    return { %$defaults, %options };
}

# One of handle, buffer, list, pattern or file; nothing for what cannot be read or written.
sub _kind_of {
    my (undef, $target) = @_;
    my $type = Scalar::Util::reftype($target) // '';
    return 'handle' if ref \$target eq 'GLOB' || $type eq 'GLOB' || $type eq 'IO';
    return { SCALAR => 'buffer', ARRAY => 'list' }->{ ref $target } // '' if $type;
    return ''                                                             if !length $target;
    return $target eq '-' ? 'handle' : $target =~ /\A<.*>\z/s ? 'pattern' : 'file';
}

sub _checked_kind {
    my ($self, $caller, $role, $target, @allowed) = @_;
    my $kind = $self->_kind_of($target);
    return $kind if grep { $_ eq $kind } @allowed, qw(handle buffer file);
    $self->_croak(
        ref $target
        ? "$caller: $role parameter not a filename, filehandle, array ref or scalar ref"
        : "$caller: $role filename is undef or null string"
    );
}

# Sets `buffer` or `handle` in the object, and for a file that it opened, `owns_handle`.
sub _attach {
    my ($self, $role, $target, $mode) = @_;
    my $kind = $self->_checked_kind(ref $self, $role, $target);
    return *$self->{buffer} = $target if $kind eq 'buffer';
    my $handle = $target eq '-' ? ($mode eq '<' ? \*STDIN : \*STDOUT) : $target;
    if ($kind eq 'file') {
        CORE::open $handle = undef, $mode, $target
            or return $self->_fail("cannot open file '$target': $!", $!);
    }
    CORE::binmode $handle if !tied *$handle;
    *$self->{owns_handle} = $kind eq 'file' || *$self->{options}{autoclose};
    return *$self->{handle} = $handle;
}

sub _detach {
    my ($self) = @_;
    *$self->{closed} = 1;
    my $handle = delete *$self->{handle};
    untie *$self;
    return 1 if !$handle || !*$self->{owns_handle} || CORE::close $handle;
    return $self->_fail("$!", $!) // 0;
}

# The function of each class: `gzip $input => $output, OPTIONS`. Either may be several files.
sub _one_shot {
    my ($class, $name, $input, $output, @options) = @_;
    $class->_croak("$name: expected at least 1 parameters") if @_ < 3;
    ${ $class->_error_variable } = '';
    my ($from, $to) =
        map { $class->_checked_kind($name, @$_, qw(list pattern)) } [ input => $input ],
        [ output => $output ];
    my @inputs =
          $from eq 'list'    ? @$input
        : $from eq 'pattern' ? glob substr $input, 1, -1
        :                      $input;
    return $class->_fail('input array reference is empty') if $from eq 'list' && !@inputs;
    for my $source (@inputs) {
        my $kind = $class->_kind_of($source);
        $class->_croak("$name: input and output " . ($kind =~ s/file/filename/r) . ' are identical')
            if $kind eq $to && $source eq $output && $source ne '-';
        next                                                        if $kind ne 'file';
        return $class->_fail("input file '$source' does not exist") if !-e $source;
        return $class->_fail("input file '$source' is a directory") if -d _;
    }
    if ($to eq 'pattern') {
        require File::GlobMapper;
        my $pairs = File::GlobMapper::globmap($input, $output)
            or return $class->_fail($File::GlobMapper::Error);
        $class->_convert([ $_->[0] ], $_->[1], @options) or return undef for @$pairs;
        return scalar @$pairs;
    }
    return $class->_convert(\@inputs, $output, @options) if $to ne 'list';
    for my $source (@inputs) {
        $class->_convert([$source], \my $result, @options) or return undef;
        push @$output, \$result;
    }
    return 1;
}

sub opened  { !*{ $_[0] }->{closed} }
sub binmode {1}
sub tell    { *{ $_[0] }->{position} }
sub fileno  { my $handle = *{ $_[0] }->{handle}; $handle ? CORE::fileno $handle : undef }

sub autoflush {
    my ($self, @setting) = @_;
    return *$self->{handle} ? IO::Handle::autoflush(*$self->{handle}, @setting) : undef;
}

# Only forward, by calling `_advance`.
sub seek {
    my ($self, $offset, $whence) = @_;
    my $class = ref $self;
    $self->_croak("${class}::seek: unknown value, $whence, for whence parameter")
        if $whence !~ /\A[012]\z/;
    $self->_croak("${class}::seek: SEEK_END not allowed")
        if $whence == 2 && !$self->isa('IO::Compress::Base');
    my $distance = $whence == 0 ? $offset - *$self->{position} : $offset;
    $self->_croak("${class}::seek: cannot seek backwards") if $distance < 0;
    return $self->_advance($distance) ? 1 : 0;
}

sub _refuse {
    my ($class, $purpose, @names) = @_;
    for my $name (@names) {
        no strict 'refs';
        *{"${class}::$name"} =
            sub { Carp::croak("$name Not Available: File opened only for $purpose") };
    }
}

sub BINMODE {1}
sub CLOSE   { $_[0]->close }
sub EOF     { $_[0]->eof }
sub FILENO  { $_[0]->fileno }
sub SEEK    { shift->seek(@_) }
sub TELL    { $_[0]->tell }

sub DESTROY {
    local ($., $@, $!, $?);
    $_[0]->close;
}

1;
