use warnings;
use Test::More;

# A feature, a program, what it gives with the feature on, and what perl 5.36 does with it.
my @cases = (
    [ defined_aggregate => 'my (@a, %h) = 1; (defined @a) . "," . (defined %h)', '1,', qr/^Can't use 'defined\(\@array\)'/ ],
    [ qw_parentheses => 'my $s; for my $x qw(a b) { $s .= $x } $s', 'ab', qr/^syntax error/ ],
    [ do_sub => 'sub twice { 2 * shift } my $c = \&twice; do twice(2) + do $c(3)', 10, qr/^syntax error/ ],
    [ multiline_variable => 'local $* = 1; "a\nb" =~ /^b/ ? "yes" : "no"', 'yes', qr/^\$\* is no longer supported/ ],
    [ number_format => 'local $# = "%.2f"; open my $f, ">", \my $s; print $f 1 / 3, "5"; $s', '0.335', qr/^\$# is no longer supported/ ],
    [ array_base => '$[ = 1; my @a = qw(a b c); "$a[1] $#a @a[2, 3] $a[-1] $[ " . substr("xyz", 1, 1) . index("xyz", "y")', 'a 3 b c c 1 x2', qr/^Assigning non-zero to \$\[/ ],
    [ question_match => 'join "", map { ?a? ? 1 : 0 } qw(a a)', 10, qr/^syntax error/ ],
    [ bare_heredoc => "<<;\ntext\n\n", "text\n", qr/^Use of bare << to mean <<"" is forbidden/ ],
    [ split_to_args => 'sub { my $n = split /,/, "a,b"; "$n:@_" }->()', '2:a b', qr/^2:\z/ ],
    [ static_my => 'my $c = sub { my $n if 0; ++$n }; $c->(); $c->()', 2, qr/^This use of my\(\) in false conditional/ ],
    [ bare_aggregate => 'our (@Q, %H) = (); %H = (k => 1); push(Q, keys(H)); pop(Q)', 'k', qr/^Type of arg 1 to keys must be hash/ ],
    [ aggregate_arrow => 'my %h = (k => 1); my @a = 2; %h->{k} . @a->[0]', 12, qr/^Can't use a hash as a reference/ ],
    [ lexical_topic => '$_ = "global"; my $_ = "mine"; uc . " $::_"', 'MINE global', qr/^Can't use global \$_ in "my"/ ],
    [ autoderef => 'my $r = []; push $r, 5; join "", keys $r, keys { k => 1 }, pop $r', '0k5', qr/^Experimental push on scalar/ ],
);

for my $case (@cases) {
    my ($feature, $program, $restored, $modern) = @$case;
    no warnings;
    local $SIG{__WARN__} = sub { };
    local $_;
    is eval "use legacy '$feature'; $program" // $@, $restored, "$feature on";
    like eval $program // $@, $modern, "$feature off";
    like eval "use legacy; no legacy '$feature'; $program" // $@, $modern, "$feature off again";
}

ok !eval 'use legacy "goto_fail"; 1', 'an unknown feature is refused';

sub output_of {
    open my $pipe, '-|', $^X, @_ or die "Cannot run $^X: $!";
    return join '', <$pipe>;
}
my $has_dot = 'print scalar grep $_ eq ".", @INC';
delete local $ENV{PERL_USE_UNSAFE_INC};
is output_of('-Mlegacy', '-e', $has_dot), 1, 'dot_in_inc on';
is output_of('-e', $has_dot), 0, 'dot_in_inc off';
is output_of('-T', '-Mlegacy', '-e', $has_dot), 0, 'dot_in_inc not under taint';

my $loads_old_file = 'unshift @INC, sub { \q{@a = 1; defined @a} }; print eval { require Old } || 0';
is output_of('-Mlegacy', '-e', $loads_old_file), 1, '-Mlegacy reaches the files that are loaded';
is output_of('-e', "use legacy; $loads_old_file"), 0, 'use legacy does not';

done_testing;
