# Binary search in a sorted text file.
package Search::Dict;

use strict;
use warnings;
use feature 'fc';
use Exporter ();

our $VERSION = '1.07';
our @ISA     = ('Exporter');
our @EXPORT  = ('look');

# Leaves the handle at the first line that is not before $key, and returns that position.
sub look {
    my ($handle, $key, @settings) = @_;
    my %options =
        ref $settings[0] eq 'HASH'
        ? %{ $settings[0] }
        : (dict => $settings[0], fold => $settings[1]);
    my $compare = $options{comp} // sub { $_[0] cmp $_[1] };
    my $plain   = sub {
        my $text = $options{dict} ? shift =~ s/[^\w\s]//gr : shift;
        return $options{fold} ? fc $text : $text;
    };
    $key = $plain->($key);

    # The start of the first line at or after an offset.
    my $line_start = sub {
        seek $handle, $_[0] && $_[0] - 1, 0;
        scalar readline $handle if $_[0];
        return tell $handle;
    };
    seek $handle, 0, 2 or return -1;
    my ($low, $high) = (0, tell $handle);
    while ($low < $high) {
        my $middle = int(($low + $high) / 2);
        $line_start->($middle);
        my $line = readline $handle;
        $line = $options{xfrm}->($line) if defined $line && $options{xfrm};
        if (defined $line && $compare->($plain->($line =~ s/\n\z//r), $key) < 0) {
            $low = $middle + 1;
        }
        else { $high = $middle }
    }
    return $line_start->($low);
}

1;
