use strict;
use warnings;
use Test::More;
use Getopt::Long qw(GetOptionsFromString);

my @SPEC = qw(verbose|v+ colour! name|n=s number=i ratio=f mask=o level:5 inc=s@ def=s% x);

# Gives the options, the remaining words and the warnings.
sub parse {
    my ($line, @config) = @_;
    my @words    = split ' ', $line;
    my $warnings = '';
    local $SIG{__WARN__} = sub { $warnings .= shift };
    Getopt::Long::Parser->new(config => \@config)
        ->getoptionsfromarray(\@words, \my %options, @SPEC);
    return [ \%options, "@words", $warnings ];
}

sub parses { is_deeply parse(split /;\s*/, $_[0]), [ $_[1], $_[2] // '', $_[3] // '' ], $_[0] }

parses '--verb a -v --no-colour b',    { verbose => 2,   colour => 0 }, 'a b';
parses '--name=x --num -3 --ratio .5', { name    => 'x', number => -3, ratio => '.5' };
parses '--mask 0x1f --level word',     { mask    => 31,  level  => 5 }, 'word';
parses '--inc a --inc b --def k=v',    { inc     => [qw(a b)], def => { k => 'v' } };
parses '-x -- -v',                     { x       => 1 }, '-v';
parses '--bogus',      {}, '', "Unknown option: bogus\n";
parses '--name',       {}, '', "Option name requires an argument\n";
parses '--x=1',        {}, '', "Option x does not take an argument\n";
parses '--number ten', {}, '', qq{Value "ten" invalid for option number (number expected)\n};
parses '-vvxnjoined; bundling',     { verbose => 2, x => 1, name => 'joined' };
parses '-x stop -v; require_order', { x       => 1 }, 'stop -v';
parses '--what=1 -x; pass_through', { x       => 1 }, '--what=1';
parses '--X; no_ignore_case',       {}, '', "Unknown option: X\n";
parses '--name=; gnu_getopt',       { name => '' };

my @seen;
@ARGV = qw(--size 2 3 extra --call 7);
GetOptions(
    'size=i{2}' => \my @size,
    'call=i'    => sub { push @seen, "@_" },
    '<>'        => sub { push @seen, @_ }
);
is "@size|@seen", '2 3|extra call 7', 'repeats and handlers';

our $opt_dry_run;
my (undef, $rest) = GetOptionsFromString('--dry-run "two words"', 'dry-run');
is "$opt_dry_run @$rest", '1 two words', 'a string, and default variables';

eval { GetOptions('a=z') };
is $@, qq{Error in option spec: "a=z"\n}, 'a bad specification';

done_testing;
