# Perl 4 library: &ctime(time) gives "Sun Sep  9 01:46:40 2001\n", with the zone's name before the
# year when TZ is set.
use strict;
use warnings;

sub ctime {
    my ($time) = @_;
    my $zone = $ENV{TZ} // return localtime($time) . "\n";
    return gmtime($time) =~ s/ (\d+)\z/ GMT $1\n/r if $zone eq '' || $zone eq 'GMT';

    # "EST5EDT" names standard and summer time.
    if (my ($standard, $summer) = $zone =~ /^([^:\d+,-]{3,})[-+]?\d+(?::\d+){0,2}([^\d+,-]{3,})?/) {
        $zone = (localtime $time)[8] && $summer || $standard;
    }
    return localtime($time) =~ s/ (\d+)\z/ $zone $1\n/r;
}

1;
