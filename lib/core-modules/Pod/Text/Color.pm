# Pod::Text with ANSI colours.
package Pod::Text::Color;

use strict;
use warnings;
use parent 'Pod::Text';
use Term::ANSIColor qw(colored colorstrip);

our $VERSION = '4.14';

sub strip_format { scalar colorstrip($_[1]) }
sub _cell        {'(?>(?:\e\[[\d;]*m)*)[^\n](?>(?:\e\[0m)*)'}

sub cmd_head1   { $_[0]->SUPER::cmd_head1($_[1], colored($_[2] =~ s/\s+\z//r, 'bold')) }
sub cmd_head2   { $_[0]->SUPER::cmd_head2($_[1], colored($_[2] =~ s/\s+\z//r, 'bold')) }
sub cmd_b       { colored($_[2], 'bold') }
sub cmd_f       { colored($_[2], 'cyan') }
sub cmd_i       { colored($_[2], 'yellow') }
sub output_code { $_[0]->output(colored($_[1], 'green')) }

1;
