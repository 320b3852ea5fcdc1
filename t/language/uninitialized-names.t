use strict;
use warnings;
use Test::More;

my ($undefined, @array, %hash);
my ($key, $reference) = ("k\n", {});
my @cases = (
    [ sub { $undefined + 1 },                     '$undefined' ],
    [ sub { $array[-2] + 1 },                     '$array[-2]' ],
    [ sub { $hash{$key} + 1 },                    '$hash{"k\n"}' ],
    [ sub { $hash{ lc $key } + 1 },               'within %hash' ],
    [ sub { $hash{missing} eq $key },             '' ],
    [ sub { $reference->{missing} + 1 },          '' ],
    [ sub { @array = (1, undef); chomp @array },  '$array[1]' ],
);
for (@cases) {
    my ($code, $names) = @$_;
    my @named;
    local $SIG{__WARN__} = sub { push @named, $_[0] =~ /uninitialized value ?(.*?) in / };
    my $result = $code->();
    is join(',', @named), $names, $names || 'no name';
}

my @messages = (
    [ sub { chomp $undefined },                  '$undefined in scalar chomp' ],
    [ sub { chop $hash{line} },                  '$hash{"line"} in scalar chop' ],
    [ sub { chomp($undefined, my $line = '') },  '$undefined in chomp' ],
    [ sub { exists $array[$undefined] },         '$undefined in exists' ],
    [ sub { delete $array[$undefined] },         '$undefined in delete' ],
    [ sub { delete @hash{ $undefined, 'key' } }, '$undefined in delete' ],
    [ sub { use integer; -$undefined },          '$undefined in integer negation (-)' ],
    [ sub { 'abc' =~ s/b/$undefined/r },         '$undefined in substitution (s///)' ],
);
for (@messages) {
    my ($code, $message) = @$_;
    my @warnings;
    local $SIG{__WARN__} = sub { push @warnings, $_[0] =~ /uninitialized value (.*) at / };
    my $result = $code->();
    is "@warnings", $message, $message;
}

done_testing;
