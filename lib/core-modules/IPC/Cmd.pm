# Finds programs, and runs them with their output captured.
package IPC::Cmd;

use strict;
use warnings;
use Exporter ();

our $VERSION   = '1.04';
our @ISA       = ('Exporter');
our @EXPORT_OK = qw(can_run run QUOTE);
our ($VERBOSE, $INSTANCES, $ALLOW_NULL_ARGS, $USE_IPC_RUN, $USE_IPC_OPEN3) = (0, 0, 0, 0, 1);

sub QUOTE ()           {q{'}}
sub can_use_ipc_run    {0}
sub can_use_ipc_open3  {1}
sub can_capture_buffer {1}
sub can_use_run_forked {0}

sub can_run {
    my ($name) = @_;
    my @found = grep { -f && -x _ } $name =~ m{/} ? $name : map {"$_/$name"} split /:/,
        $ENV{PATH} // '';
    return wantarray && $INSTANCES ? @found : $found[0];
}

# A list with redirections or pipes among its words goes to the shell.
sub _command {
    my ($command) = @_;
    return $command if !ref $command;
    my @words    = grep { defined && ($ALLOW_NULL_ARGS || length) } @$command;
    my $operator = qr/^(?:[<>|&]|>>|2>&1|&&|\|\|)\z/;
    return @words if !grep {/$operator/} @words;
    return join ' ', map { /$operator/ ? $_ : "'" . s/'/'\\''/gr . "'" } @words;
}

# In list context: success, an error message, and the chunks of all output, STDOUT and STDERR.
sub run {
    my %options = @_;
    my @command = _command($options{command});
    my $verbose = $options{verbose} // $VERBOSE;
    print "Running [@command]...\n" if $verbose;
    require IO::Select;
    require IPC::Open3;
    require Symbol;

    my ($input, $output, $errors) = map { Symbol::gensym() } 1 .. 3;
    my (@all, @out, @err, $problem);
    if (my $pid = eval { IPC::Open3::open3($input, $output, $errors, @command) }) {
        close $input;
        my $finished = _collect(
            $options{timeout},
            [ $output, $errors ],
            sub {
                my ($source, $chunk) = @_;
                push @$_, $chunk for \@all, $source == $output ? \@out : \@err;
                print { $source == $output ? *STDOUT : *STDERR } $chunk if $verbose;
            }
        );
        kill TERM => $pid if !$finished;
        waitpid $pid, 0;
        $problem =
            !$finished
            ? "IPC::Cmd::TimeOut: Command '@command' aborted by alarm"
            . " after $options{timeout} seconds"
            : $? & 127 ? "'@command' died with signal " . ($? & 127) . ", without coredump"
            : $?       ? "'@command' exited with value " . ($? >> 8)
            :            undef;
    }
    else { $problem = "$@" }
    ${ $options{buffer} } = join '', @all if $options{buffer};
    my $succeeded = $problem ? undef : 1;
    return wantarray ? ($succeeded, $problem, \@all, \@out, \@err) : $succeeded;
}

# Reads the handles to their ends. False if the time runs out first.
sub _collect {
    my ($seconds, $handles, $take) = @_;
    my ($open, $deadline) = (IO::Select->new(@$handles), $seconds && time + $seconds);
    while ($open->count) {
        return 0 if $deadline && time > $deadline;
        for my $handle ($open->can_read($deadline ? 1 : undef)) {
            if (sysread $handle, my $chunk, 65_536) { $take->($handle, $chunk) }
            else                                    { $open->remove($handle) }
        }
    }
    return 1;
}

1;
