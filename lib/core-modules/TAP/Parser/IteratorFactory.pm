# Asks each source handler how well a source suits it, and uses the keenest.
package TAP::Parser::IteratorFactory;

use strict;
use warnings;
use parent 'TAP::Object';

our $VERSION = '3.44';

my @handlers;

sub handlers { \@handlers }

sub register_handler {
    my ($class, $handler) = @_;
    $class->_confess("$handler must implement can_handle & make_iterator methods!")
        unless $handler->can('can_handle') && $handler->can('make_iterator');
    push @handlers, $handler unless grep { $_ eq $handler } @handlers;
    return $class;
}

sub _initialize { $_[0]->config($_[1] || {})->load_handlers }

sub config {
    my ($self, @config) = @_;
    return $self->{config} unless @config;
    $self->_croak('Argument to &config must be a hash reference') if ref $config[0] ne 'HASH';
    $self->{config} = $config[0];
    return $self;
}

sub load_handlers {
    my ($self) = @_;
    NAME: for my $name (sort keys %{ $self->config }) {
        my @faults;
        for my $class ("TAP::Parser::SourceHandler::$name", $name) {
            next NAME if $class->can('can_handle');
            next NAME if eval { require($class =~ s{::}{/}gr . '.pm') };
            push @faults, $@;
        }
        $self->_croak(join "\n", "Cannot load handler '$name':", @faults);
    }
    return $self;
}

sub make_iterator {
    my ($self, $source) = @_;
    $self->_croak('no raw source defined!') unless defined $source->raw;
    $source->config($self->config)->assemble_meta;
    return $source->raw
        if $source->meta->{is_object} && $source->raw->isa('TAP::Parser::Iterator');
    return $self->detect_source($source)->make_iterator($source);
}

sub detect_source {
    my ($self,   $source)       = @_;
    my ($chosen, $highest_vote) = (undef, 0);
    for my $handler (@{ $self->handlers }) {
        my $vote = $handler->can_handle($source) || 0;
        ($chosen, $highest_vote) = ($handler, $vote) if $vote > $highest_vote;
    }
    my $raw = $source->raw;
    $raw = substr $$raw, 0, 50 if ref $raw eq 'SCALAR';
    return $chosen // $self->_confess("Cannot detect source of '$raw'!");
}

1;
