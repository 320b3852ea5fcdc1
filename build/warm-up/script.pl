# Does what programs with modules commonly do, for the core's second code cache (see build/settle.ts).
# Modules in Perl use much of the language, so it puts a few to work.
use strict;
use warnings;
use CGI;
use CPAN::Meta::YAML;
use Getopt::Long qw(GetOptionsFromArray);
use Math::Complex;
use Pod::Text;
use TAP::Parser;
use Test::More;
use Text::Balanced qw(extract_bracketed);
use Text::Wrap qw(wrap);

GetOptionsFromArray([qw(--name=a -v rest)], \my %options, 'name=s@', 'verbose+');
my $yaml = CPAN::Meta::YAML->new({ options => \%options, list => [ 1, 'a: b' ] })->write_string;
print CPAN::Meta::YAML->read_string($yaml)->[0]{list}[-1];
print sqrt(cplx(1, 2) * 3 - 1) / 2, extract_bracketed('(a (b)) c', '()'), wrap('', '', 'word ' x 40);
TAP::Parser->new({ tap => "1..2\nok 1\nnot ok 2 # TODO\n" })->run;

my $formatter = Pod::Text->new;
$formatter->output_string(\my $text);
$formatter->parse_string_document("=head1 A\n\n=over\n\n=item B<b>\n\nL<c> E<gt>\n\n=back\n");

our (@queue, %table, $depth) = (1 .. 3);

sub tour {
    my ($first, @rest) = @_;
    local ($_, $depth, $table{key}) = ('topic', 1, 2);
    my %copy = map { lc() => [ split //, $_ ] } @rest;
    my ($head, $tail) = @{ $copy{ab} }[ 0, -1 ];
    @copy{qw(x y)} = reverse delete @copy{qw(ab cd)};
    while (my ($key, $value) = each %copy) { splice @$value, 1, 0, $key }
    unshift @queue, pop @queue for 0 .. $#queue;
    substr($head, 0, 1) = sprintf '%02x %5.2f %s', ord $tail, abs(-1.5)**2, chr 65;
    $first ||= index($head, 'a') % 2 | 1 << 3;
    do { $first-- } until $first < 0;
    return wantarray ? sort { $a <=> $b } values %table : scalar @{ [ caller 0 ] };
}
print tour(0, 'AB', 'CD'), scalar tour(1, 'AB', 'CD'), <<"END";
@{[ ucfirst uc $0 ]} $ENV{PATH}
END
eval { die { code => 1 } };
print ref $@ if UNIVERSAL::isa($@, 'HASH') && main->can('tour');

package Counter {
    sub new { my ($class, %fields) = @_; return bless { count => 0, %fields }, $class }
    sub add { my $self = shift; $self->{count} += $_ for @_; $self }
}

# What pragmas and exporters written in Perl do as they load.
package Plumbing {
    use 5.006;
    use v5.10.0;
    our $VERSION = eval '1.00';
    our %Mask = (all => "\x55\0\012", high => ~0 & 0xff00 | 0b1 | 010 >> 1);

=pod

=cut

    sub import {
        no strict 'refs';
        local ($@, $!, $SIG{__DIE__}, $SIG{__WARN__});
        my $stash = \%{ caller() . '::' };
        my $glob  = *{"Plumbing::target"};
        *{"main::$_"} = *$glob{CODE} for grep { !exists $stash->{$_} && !defined &$_ } 'alias';
        Internals::SvREADONLY(my $constant = 1, 1);
        $stash->{ONE} = \$constant;
        delete $stash->{none};
        mro::method_changed_in('main');
        goto &target;
    }
    sub target { *Mask{HASH} && $] >= 5.008 && "$]" ge '5' && Plumbing->VERSION(1) }
    BEGIN { $Plumbing::{EARLY} = \0 }

    use integer;
    local $/ = "\n";
    my ($left, $right) = splice @{ [ 7, 2, 1 ] }, 0, 2;
    $left = $left * $right + $left / $right - $left % $right while $left < 99 && $left != 0;
    (my $words = 'a b' x 300) =~ s/\s+/ /g;
}
Plumbing->import;

my $query = CGI->new('a=1');
print $query->header, $query->h1(scalar $query->param('a'));

ok 1, 'ok';
is(Counter->new->add(1, 2)->{count}, 3, 'is');
like 'abc', qr/b/;
is_deeply [ { a => 1 } ], [ { a => 1 } ];
done_testing;

(my $folder = __FILE__) =~ s{[^/]*$}{};
require "$folder$_.pl" for qw(parts one-liner);
