# Makes a harness that obeys the HARNESS_ variables of the environment.
package TAP::Harness::Env;

use strict;
use warnings;
use TAP::Object      ();
use Text::ParseWords ();

our $VERSION = '3.44';

my %OPTION_OF_VARIABLE = (
    HARNESS_VERBOSE     => 'verbosity',
    HARNESS_TIMER       => 'timer',
    HARNESS_COLOR       => 'color',
    HARNESS_IGNORE_EXIT => 'ignore_exit',
    HARNESS_SUBCLASS    => 'harness_class',
);

sub _option {
    my ($item) = @_;
    return (jobs            => $1 || 9)                                if $item =~ /\Aj(\d*)\z/;
    return (color           => 1)                                      if $item eq 'c';
    return (formatter_class => $1 =~ s/-/::/gr)                        if $item =~ /\Af(.+)/;
    return (harness_class   => 'TAP::Harness::Archive', archive => $1) if $item =~ /\Aa(.+)/;
    die "Unknown HARNESS_OPTIONS item: $item\n";
}

sub create {
    my (undef, $given) = @_;
    my %arguments = (
        (map { $ENV{$_} ? ($OPTION_OF_VARIABLE{$_} => $ENV{$_}) : () } keys %OPTION_OF_VARIABLE),
        (map { _option($_) } split /:/, $ENV{HARNESS_OPTIONS} // ''),
        %{ $given || {} },
    );
    for my $list (@arguments{qw(lib switches)}) { $list = [ ref $list ? @$list : $list // () ] }
    push @{ $arguments{switches} }, Text::ParseWords::shellwords($ENV{HARNESS_PERL_SWITCHES} // '');
    my $class = delete $arguments{harness_class} || 'TAP::Harness';
    return TAP::Object->_construct($class, \%arguments);
}

1;
