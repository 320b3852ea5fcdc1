use strict;
use warnings;
use Test::More;

# In each case, # marks the place that the message points at.
sub marked {
    my ($message, $pattern) = @_;
    return "$message in regex; marked by <-- HERE in m/" . $pattern =~ s/#/ <-- HERE /r . '/';
}

sub compile {
    my $pattern = shift =~ s/#//r;
    my $warning;
    local $SIG{__WARN__} = sub { $warning = shift };
    my $outcome = eval { qr/$pattern/ } ? "warning: $warning" : "error: $@";
    return $outcome =~ s/ at \S+ line.*//sr;
}

my %errors = (
    'a(#b'        => 'Unmatched (',
    'a)#'         => 'Unmatched )',
    '[#a'         => 'Unmatched [',
    '*#a'         => 'Quantifier follows nothing',
    'a**#'        => 'Nested quantifiers',
    '[b-a#]'      => 'Invalid [] range "b-a"',
    '(a)\2#'      => 'Reference to nonexistent group',
    '(?z#)'       => 'Sequence (?z...) not recognized',
    '[[:nope:]#]' => 'POSIX class [:nope:] unknown',
    '\p{Nope}#'   => q{Can't find Unicode property definition "Nope"},
);
is compile($_), 'error: ' . marked($errors{$_}, $_), $errors{$_} for sort keys %errors;

my %warnings = (
    '\y#'        => 'Unrecognized escape \y passed through',
    '[\w-#.]'    => 'False [] range "\w-"',
    '[:alpha:]#' => 'POSIX syntax [: :] belongs inside character classes',
    'a{2,1}#'    => q{Quantifier {n,m} with n > m can't match},
);
is compile($_), 'warning: ' . marked($warnings{$_}, $_), $warnings{$_} for sort keys %warnings;

done_testing;
