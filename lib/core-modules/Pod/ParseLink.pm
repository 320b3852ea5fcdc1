# Takes the content of an L<> code apart.
package Pod::ParseLink;

use strict;
use warnings;
use Exporter ();

our $VERSION = '4.14';
our @ISA     = ('Exporter');
our @EXPORT  = ('parselink');

# Returns the given text, the text to show, the page or URL, the section, and the link's type.
sub parselink {
    my $target = shift   =~ s/\s+/ /gr;
    my $text   = $target =~ s/^([^|]*)\|// ? $1 : undef;
    return ($text, $text // $target, $target, undef, 'url') if $target =~ /^\w+:[^:\s]\S*\z/;

    $target =~ s/^ | \z//g;
    my ($page, $section) = $target =~ /^"(.*)"\z/ ? (undef, $target) : split m{ ?/ ?}, $target, 2;
    ($page, $section) = (undef, $page) if !defined $section && defined $page && $page =~ / /;
    $section =~ s/^" ?(.*?) ?"\z/$1/ if defined $section;
    length or undef $_ for $page, $section;
    my $shown = length $text ? $text : join ' in ', defined $section ? qq{"$section"} : (),
        $page // ();
    return ($text, $shown, $page, $section, defined $page && $page =~ /\(\S*\)/ ? 'man' : 'pod');
}

1;
