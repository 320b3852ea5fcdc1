# Perl 4 library: integers of any size, as strings that always carry a sign, such as "+123".
use strict;
use warnings;
use Math::BigInt ();

my $read = sub {
    my $text = shift =~ s/\s+//gr;
    return $text =~ /^[-+]?\d+\z/ ? Math::BigInt->new($text) : Math::BigInt->bnan;
};
my $write = sub { $_[0]->is_nan || $_[0]->is_inf ? 'NaN' : $_[0] < 0 ? "$_[0]" : "+$_[0]" };

sub bnorm { $write->($read->($_[0])) }
sub bneg  { $write->(-$read->($_[0])) }
sub babs  { $write->(abs $read->($_[0])) }
sub badd  { $write->($read->($_[0]) + $read->($_[1])) }
sub bsub  { $write->($read->($_[0]) - $read->($_[1])) }
sub bmul  { $write->($read->($_[0]) * $read->($_[1])) }
sub bmod  { (bdiv(@_))[1] }
sub bgcd  { $write->(Math::BigInt::bgcd($read->($_[0]), $read->($_[1]))) }
sub bcmp  { $read->($_[0])->bcmp($read->($_[1])) }

sub bdiv {
    my ($dividend, $divisor) = map { $read->($_) } @_;
    my @results = $divisor->is_zero ? ('NaN') x 2 : map { $write->($_) } $dividend->btdiv($divisor);
    return wantarray ? @results : $results[0];
}

1;
