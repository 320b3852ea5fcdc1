# Perl 4 library: &catch($code, @patterns) evaluates a string and gives the pattern that matches
# what it threw, or passes the exception on if none does.
use warnings;

sub catch {
    my $package = caller;
    eval "package $package; $_[0]";
    return '' if !$@;
    for my $pattern (@_[ 1 .. $#_ ]) {
        return $pattern if $@ =~ /$pattern/;
    }
    die $@;
}

sub throw  { die "EXCEPTION: $_[0]\n" }
sub thrown { $@ =~ /^(EXCEPTION: )+(.+)/ && $2 }

1;
