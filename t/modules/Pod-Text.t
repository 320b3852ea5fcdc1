use strict;
use warnings;
use Test::More;
use Pod::Checker;
use Pod::Man;
use Pod::Text;
use Pod::Text::Overstrike;
use Pod::Usage;

my $pod = join "\n\n", '=head1 NAME', 'tool - does C<it> with I<$care> and C<$x>',
    '=head1 SYNOPSIS',
    ' tool [-v]', '=head1 OPTIONS', '=over', '=item -v', 'Says more.', '=item --version', 'Stops.',
    '=back', '';

sub input { open my $in, '<', \shift or die; $in }

sub formatted {
    my $parser = shift;
    $parser->output_string(\my $output);
    $parser->parse_string_document($pod);
    return $output;
}

my $text = formatted(Pod::Text->new(width => 30));
like $text, qr/^NAME\n    tool - does "it" with\n    \*\$care\* and \$x\n\n/, 'wrapping and codes';
like $text, qr/^    -v  Says more\.\n\n    --version\n        Stops\.\n/m,    'short and long tags';

like formatted(Pod::Text::Overstrike->new), qr/^N[\b]NA[\b]A/, 'overstriking';

my $man = formatted(Pod::Man->new(name => 'TOOL', date => '2001-01-01'));
like $man, qr/^\.TH TOOL 1 "2001-01-01"/m,     'a manual page';
like $man, qr/^\.IP "\\-v" 4\nSays more\.\n/m, 'its items';

open my $out, '>', \my $usage or die;
pod2usage(
    -input   => input($pod),
    -output  => $out,
    -message => 'Oops',
    -verbose => 0,
    -exitval => 'NOEXIT'
);
is $usage, "Oops\nUsage:\n     tool [-v]\n\n", 'pod2usage';

open my $log, '>', \my $report or die;
is podchecker(input($pod),                    $log), 0, 'podchecker passes good POD';
is podchecker(input("=pod\n\nL</nowhere>\n"), $log), 1, 'and counts errors';
like $report, qr/^\*\*\* ERROR: unresolved internal link 'nowhere' at line 3/, 'which it reports';
is podchecker(input("code\n"), $log), -1, 'no POD at all';

done_testing;
