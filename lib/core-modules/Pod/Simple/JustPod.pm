# Copies the Pod of a file, as one block, and leaves out the code.
package Pod::Simple::JustPod;

use strict;
use warnings;
use parent 'Pod::Simple::Methody';

sub new {
    my ($class, @arguments) = @_;
    my $self = $class->SUPER::new(@arguments);
    $self->accept_targets('*');
    $self->complain_stderr(1);
    $self->no_errata_section(1);
    return $self;
}

# The parser still sees every line, to find the Pod and to report its faults.
sub parse_lines {
    my ($self, @lines) = @_;
    for my $line (@lines) {
        last if $self->source_dead;
        $self->SUPER::parse_lines($line);
        if    (!defined $line)  { $self->_write_pod }
        elsif ($self->{in_pod}) { $self->{pod} .= $self->_decoded_line($line) . "\n" }
        elsif ($line =~ /\A=cut/ && $self->{pod}) {
            $self->{pod} .= "\n" if $self->{pod} !~ /\n\n\z/;
        }
    }
    return $self;
}

sub _decoded_line {
    my ($self, $line) = @_;
    return Pod::Simple::Lines::decoded($self, $line =~ s/\A\xEF\xBB\xBF|[\r\n]+\z//gr);
}

sub _write_pod {
    my ($self) = @_;
    my $pod = delete $self->{pod} // return;
    $pod =~ s/^=pod\n\n//gm;
    print { $self->output_fh // \*STDOUT } "=pod\n\n", $pod =~ s/\n*\z/\n\n/r, "=cut\n";
}

1;
