# What autodie throws: the call that failed, where it was made, and why it failed.
package autodie::exception;

use strict;
use warnings;
use Scalar::Util qw(reftype);
use overload '""' => 'stringify', '~~' => 'matches', fallback => 1;

our $VERSION = '2.34';

my %FORMATTERS = (
    'CORE::open'    => \&_format_open,
    'CORE::close'   => \&_format_close,
    'CORE::flock'   => \&_format_flock,
    'CORE::system'  => \&_format_system,
    'CORE::chmod'   => sub { _format_call($_[0], 0 => \&_octal) },
    'CORE::mkdir'   => sub { _format_call($_[0], 1 => \&_octal) },
    'CORE::dbmopen' => sub {
        _format_call($_[0], 0 => sub {'%hash'}, 2 => \&_octal);
    },
    map { ("CORE::$_" => \&_format_transfer) } qw(read sysread syswrite),
);

for my $field (qw(args function file package caller line context return errno eval_error)) {
    no strict 'refs';
    *$field = sub { $_[0]{ +__PACKAGE__ }{$field} };
}

sub new {
    my ($class, @details) = @_;
    my $self = bless {}, $class;
    $self->_init(@details);
    return $self;
}

sub _init {
    my ($self, %details) = @_;
    my $level = 0;
    $level++
        while grep { $_->isa('Fatal') || $_->isa(__PACKAGE__) || $_->isa('autodie::skip') }
        CORE::caller($level) // ();
    @details{qw(package file line)} = CORE::caller $level;
    do { $details{caller} = (CORE::caller ++$level)[3] } while ($details{caller} // '') eq '(eval)';
    $details{status} = $?;
    $self->{ +__PACKAGE__ } = \%details;
    return $self;
}

sub matches {
    my ($self, $wanted) = @_;
    my $function = $self->function;
    return scalar grep { $function eq $_ || $function eq "CORE::$_" } autodie::_expand($wanted);
}

sub register {
    my (undef, $function, $formatter) = @_;
    $FORMATTERS{$function} = $formatter;
    return;
}

sub stringify {
    my ($self) = @_;
    my $formatter = $FORMATTERS{ $self->function };
    return ($formatter ? $formatter->($self) : $self->format_default) . $self->add_file_and_line;
}

sub add_file_and_line { sprintf " at %s line %d\n", $_[0]->file, $_[0]->line }
sub format_default    { _format_call($_[0]) }

sub _octal { $_[0] =~ /^\d+\z/ ? sprintf '%#04o', $_[0] : $_[0] }

sub _shown {
    my ($value) = @_;
    return !defined $value ? 'undef' : (reftype $value // '') eq 'GLOB' ? '$fh' : "'$value'";
}

# %special gives, by position, other ways to show an argument.
sub _format_call {
    my ($self, %special) = @_;
    my $arguments = $self->args;
    my @shown     = map { ($special{$_} // \&_shown)->($arguments->[$_]) } 0 .. $#$arguments;
    my $call      = $self->function =~ s/.*:://sr . '(' . join(', ', @shown) . ')';
    return "Can't $call" . ($self->errno ? ': ' . $self->errno : '');
}

sub _format_transfer {
    my $bare = sub { $_[0] // 'undef' };
    return _format_call(shift, 0 => $bare, 1 => sub {'<BUFFER>'}, 2 => $bare, 3 => $bare);
}

sub _format_open {
    my ($self) = @_;
    my (undef, $mode, $file, @more) = @{ $self->args };
    return $self->format_default if @more || !defined $mode;
    if (@{ $self->args } == 2) {
        return "Can't open '$mode' for reading: '" . $self->errno . "'" if $mode !~ /[<>|]/;
        ($mode, $file) = $mode =~ /^\s*(<|>>?)\s*([^&>\s].*?)\s*\z/ or return $self->format_default;
    }
    my $purpose = { '<' => 'reading', '>' => 'writing', '>>' => 'appending' }->{$mode};
    $file //= '<undef>';
    return
          "Can't open '$file' "
        . ($purpose ? "for $purpose" : "with mode '$mode'") . ": '"
        . $self->errno . "'";
}

sub _format_close {
    my ($self) = @_;
    my ($handle, $errno) = ($self->args->[0] // '', $self->errno);
    return $handle =~ /^\w+\z/
        ? "Can't close filehandle '$handle': '$errno'"
        : "Can't close($handle) filehandle: '$errno'";
}

sub _format_flock {
    my ($self) = @_;
    my ($handle, $operation) = @{ $self->args };
    my $name   = ref $handle ? '' : " $handle";
    my %action = (
        1 => "lock filehandle$name for shared access",
        2 => "lock filehandle$name for exclusive access",
        8 => "unlock filehandle$name",
    );
    return
          "Can't "
        . ($action{ $operation & ~4 } // "lock filehandle$name with options $operation") . ': '
        . $self->errno;
}

sub _format_system {
    my ($self) = @_;
    my ($command, $status) = ($self->args->[0], $self->{ +__PACKAGE__ }{status});
    return qq{"$command" failed to start: "} . $self->errno . '"' if $status == -1;
    return qq{"$command" died to signal } . ($status & 127) if $status & 127;
    return qq{"$command" unexpectedly returned exit value } . ($status >> 8);
}

1;
