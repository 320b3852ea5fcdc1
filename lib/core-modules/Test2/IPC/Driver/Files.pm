# Carries events between processes as files in a temporary folder.
#
# A hub that listens has a file "HUB~ID". An event is written under a hidden name and then renamed
# to "ADDRESS PID SERIAL", where the address is a hub's id or GLOBAL, so it is never read in part.
package Test2::IPC::Driver::Files;
use strict;
use warnings;
use parent 'Test2::IPC::Driver';
use File::Temp ();
use Storable   ();
use Test2::Event::Waiting;
use Test2::Util           ();
use Test2::Util::HashBase qw(tempdir pid);

our $VERSION = '1.302190';

sub is_viable { 1 }

sub init {
    my ($self) = @_;
    my $template = $ENV{T2_TEMPDIR_TEMPLATE} || "test2~$$~XXXXXX";
    $self->{tempdir} = File::Temp::tempdir($template, TMPDIR => 1);
    @$self{qw(pid serial seen)} = ($$, 0, {});
    print STDERR "\nIPC Temp Dir: $self->{tempdir}\n\n" if $ENV{T2_KEEP_TEMPDIR};
}

sub _hub_file { "$_[0]{tempdir}/HUB~$_[1]" }

sub _names {
    my ($self) = @_;
    opendir my $folder, $self->{tempdir} or return $self->abort("Could not open temp dir: $!");
    return map { /\A(?!\.\.?\z)(.*)/s } readdir $folder;
}

sub add_hub {
    my ($self, $hid) = @_;
    my $file = $self->_hub_file($hid);
    return $self->abort_trace("File for hub '$hid' already exists") if -e $file;
    open my $handle, '>', $file
        or return $self->abort_trace("Could not create hub file '$hid': $!");
    close $handle;
    $self->{owner}{$hid} = $$;
}

sub drop_hub {
    my ($self, $hid) = @_;
    return if $self->{is_gone};
    local $!;
    unlink $self->_hub_file($hid)
        or return $self->abort_trace("File for hub '$hid' does not exist");
    delete $self->{$_}{$hid} for qw(seen owner);
    $self->abort_trace("Not all files from hub '$hid' have been collected!")
        if grep { /\A\Q$hid\E / } $self->_names;
}

sub send {
    my ($self, $hid, $event, $is_global) = @_;
    if (!$is_global && !-e $self->_hub_file($hid)) {
        return $self->abort("hub '$hid' is not available, failed to send event!\n"
                . 'A child process outlived the test or subtest that started it.');
    }
    my $name = join ' ', $is_global ? 'GLOBAL' : $hid, $$, ++$self->{serial};
    $self->{seen}{$hid}{$name} = 1 if $is_global;
    my ($draft, $final) = map { "$self->{tempdir}/$_" } ".$name", $name;
    my ($ok, $error) = Test2::Util::try {
        Storable::store($event, $draft);
        rename $draft, $final or die "Could not rename '$draft': $!\n";
    };
    return $ok || $self->abort("Could not send an event to hub '$hid': $error");
}

sub cull {
    my ($self, $hid) = @_;

    # A child's copy of a hub hears only what is said to all.
    my $is_owner = ($self->{owner}{$hid} // 0) == $$;
    my @messages = grep {
        $is_owner && $_->[1] eq $hid || $_->[1] eq 'GLOBAL' && !$self->{seen}{$hid}{ $_->[0] }++
    } map { /\A(.+) (\d+) (\d+)\z/ ? [$_, $1, $2, $3] : () } $self->_names;
    return map { $self->_receive(@$_) } sort {
               ($b->[1] eq 'GLOBAL') <=> ($a->[1] eq 'GLOBAL')
            || $a->[2]               <=> $b->[2]
            || $a->[3]               <=> $b->[3]
    } @messages;
}

sub _receive {
    my ($self, $name, $address) = @_;
    my $file = "$self->{tempdir}/$name";
    my $event;
    my ($ok, $error) = Test2::Util::try {
        $event = Storable::retrieve($file);
        require(Test2::Util::pkg_to_file(ref $event)) unless $event->can('facet_data');
    };
    unlink $file unless $address eq 'GLOBAL';
    return $event if $ok;
    $self->abort("Could not read the event in '$file': $error");
    return;
}

sub waiting {
    my ($self) = @_;
    my $trace = Test2::EventFacet::Trace->new(frame => [caller]);

    # It is meant for the children, not for the hubs of this process.
    $self->send(GLOBAL => Test2::Event::Waiting->new(trace => $trace), 'GLOBAL');
    $self->{seen}{ $_->hid }{"GLOBAL $$ $self->{serial}"} = 1 for Test2::API::test2_stack()->all;
    return;
}

sub DESTROY {
    my ($self) = @_;
    return if $self->{pid} != $$ || $self->{is_gone}++ || $ENV{T2_KEEP_TEMPDIR};
    local ($!, $?);
    unlink map { "$self->{tempdir}/$_" } $self->_names;
    rmdir $self->{tempdir};
}

1;
