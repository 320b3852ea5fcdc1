# Pairs each file that a wildcard finds with a new name, in which #1 is what the first wildcard
# matched, and * is the whole old name.
package File::GlobMapper;

use strict;
use warnings;
use Exporter 'import';
use File::Glob 'bsd_glob';

our $VERSION   = '1.001';
our @EXPORT_OK = 'globmap';
our $Error;

sub _pattern {
    my ($wildcard) = @_;
    my %meaning = ('*' => '([^/]*)', '?' => '([^/])');
    return $wildcard =~ s{\\(.)|(\[[^\]]+\])|\{([^{}]*)\}|(.)}{
          defined $2 ? '(' . $2 =~ s/\A\[!/[^/r . ')'
        : defined $3 ? '(' . join('|', map { _pattern($_) } split /,/, "$3", -1) . ')'
        : $meaning{ $4 // '' } // quotemeta($1 // $4)
    }gesr;
}

sub globmap {
    my ($from, $to) = map {s/\A\s*<\s*|\s*>\s*\z//gr} @_;
    my $pattern = _pattern($from);
    my (@pairs, %is_taken);
    for my $old (bsd_glob($from)) {
        my @parts = $old =~ /\A($pattern)\z/s or next;
        my $new   = $to  =~ s{\\(.)|#(\d)|\*}{$1 // $parts[ $2 // 0 ] // ''}ger;
        if ($is_taken{$new}++) {
            $Error = 'multiple input files map to one output file';
            return undef;
        }
        push @pairs, [ $old, $new ];
    }
    return \@pairs;
}

1;
