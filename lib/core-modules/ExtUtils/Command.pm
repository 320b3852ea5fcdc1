# Shell commands for Makefiles. Each takes its arguments from @ARGV.
package ExtUtils::Command;

use strict;
use warnings;
use Carp ();
use Exporter 'import';
use File::Copy ();
use File::Path ();

our $VERSION = '7.64';
our @EXPORT  = qw(cp rm_f rm_rf mv cat eqtime mkpath touch test_f test_d chmod dos2unix);

sub expand_wildcards {
    @ARGV = map { /[*?]/ ? glob : $_ } @ARGV;
}

sub cat {
    expand_wildcards();
    print while <>;
}

sub touch {
    for my $path (expand_wildcards()) {
        open my $file, '>>', $path or die "Cannot write $path:$!";
        utime undef, undef, $path;
    }
}

sub eqtime {
    my ($source, $destination) = @ARGV;
    local @ARGV = $destination;
    touch();
    utime +(stat $source)[ 8, 9 ], $destination;
}

sub rm_rf {
    File::Path::rmtree([ grep {-e} expand_wildcards() ], 0, 0);
}
sub mkpath { File::Path::mkpath([ expand_wildcards() ], 0, 0777) }

sub rm_f {
    unlink or Carp::carp("Cannot delete $_: $!") for grep {-f} expand_wildcards();
}

sub _transfer {
    my ($action)    = @_;
    my @sources     = expand_wildcards();
    my $destination = pop @sources;
    Carp::croak('Too many arguments') if @sources > 1 && !-d $destination;
    return !grep { !$action->($_, $destination) } @sources;
}

sub mv { _transfer(\&File::Copy::move) }
sub cp { _transfer(\&File::Copy::copy) }

sub chmod {
    local @ARGV = @ARGV;
    my $mode = shift @ARGV;
    CORE::chmod(oct $mode, expand_wildcards()) or die "Cannot chmod $mode @ARGV:$!";
}

sub test_f { exit(-f $ARGV[0] ? 0 : 1) }
sub test_d { exit(-d $ARGV[0] ? 0 : 1) }

sub _remove_carriage_returns {
    my ($path) = @_;
    return unless -f $path && -r _ && -w _ && -T _;
    open my $file, '+<:raw', $path or return warn "dos2unix can't open $path: $!";
    my $text = do { local $/; <$file> };
    $text =~ s/\r\n/\n/g or return;
    seek($file, 0, 0) && print({$file} $text) && truncate($file, length $text) && close $file
        or warn "dos2unix can't write $path: $!";
}

sub dos2unix {
    require File::Find;
    File::Find::find({ wanted => sub { _remove_carriage_returns($_) }, no_chdir => 1 }, @ARGV);
}

1;
