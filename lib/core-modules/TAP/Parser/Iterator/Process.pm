# Lines from the output of a command.
package TAP::Parser::Iterator::Process;

use strict;
use warnings;
use parent 'TAP::Parser::Iterator';
use IPC::Open3 ();

our $VERSION = '3.44';

my $READ_SIZE = 65536;

sub _initialize {
    my ($self, $arguments) = @_;
    my @command = @{ $arguments->{command} || [] } or die 'Must supply a command to execute';
    $arguments->{setup}->(@command) if $arguments->{setup};
    my ($input, $output);
    my $errors = $arguments->{merge} ? undef : (fileno(STDERR) // -1) >= 0 ? '>&STDERR' : '>&2';
    my $pid    = eval { IPC::Open3::open3($input, $output, $errors, @command) };
    my $fault  = $@;
    $arguments->{teardown}->(@command) if $arguments->{teardown};
    die "Could not execute (@command): $fault" unless $pid;
    close $input;
    binmode $output;
    %$self = (pid => $pid, output => $output, lines => [], partial => '');
    return $self;
}

# The pipe is read without buffering, so that `select` on it tells the truth.
sub _read_more {
    my ($self) = @_;
    my $count  = sysread $self->{output}, $self->{partial}, $READ_SIZE, length $self->{partial};
    return if !defined $count && $!{EINTR};
    my @lines = split /\n/, $self->{partial}, -1;
    $self->{partial} = pop(@lines) // '' if $count;
    push @{ $self->{lines} }, @lines;
    return if $count;

    close delete $self->{output};
    local $?;
    waitpid $self->{pid}, 0;
    @$self{qw(wait exit)} = ($?, $? >> 8);
}

sub next_raw {
    my ($self) = @_;
    $self->_read_more while $self->{output} && !@{ $self->{lines} };
    my $line = shift @{ $self->{lines} };
    utf8::decode($line) if $self->{is_unicode} && defined $line;
    return $line;
}

sub wait           { $_[0]{wait} }
sub exit           { $_[0]{exit} }
sub handle_unicode { $_[0]{is_unicode} = 1 }

# With lines in hand there is nothing to wait for.
sub get_select_handles { @{ $_[0]{lines} } ? () : $_[0]{output} // () }

1;
