# Pod::Text with bold and underlining by backspaces, as pagers show them.
package Pod::Text::Overstrike;

use strict;
use warnings;
use parent 'Pod::Text';

our $VERSION = '4.14';

sub strip_format { $_[1] =~ s/.[\b]//gr }
sub _cell        {'(?:[^\n][\b])?[^\n]'}
sub _bold        { $_[0]->strip_format($_[1]) =~ s/(.)/$1\b$1/gr }
sub _underlined  { $_[0]->strip_format($_[1]) =~ s/(.)/_\b$1/gr }

sub cmd_head1 { $_[0]->SUPER::cmd_head1($_[1], $_[0]->_bold($_[2] =~ s/\s+\z//r)) }
sub cmd_head2 { $_[0]->SUPER::cmd_head2($_[1], $_[0]->_bold($_[2] =~ s/\s+\z//r)) }
sub cmd_head3 { $_[0]->SUPER::cmd_head3($_[1], $_[0]->_underlined($_[2] =~ s/\s+\z//r)) }
sub cmd_head4 { $_[0]->SUPER::cmd_head4($_[1], $_[0]->_underlined($_[2] =~ s/\s+\z//r)) }
sub cmd_b     { $_[0]->_bold($_[2]) }
sub cmd_f     { $_[0]->_underlined($_[2]) }
sub cmd_i     { $_[0]->_underlined($_[2]) }

1;
