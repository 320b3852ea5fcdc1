use strict;
use warnings;
use Config;
use File::Temp 'tempdir';
use TAP::Harness;
use TAP::Harness::Env;
use Test::More;

my $folder = tempdir(CLEANUP => 1);
chdir $folder or die $!;
END { chdir '/' }
delete @ENV{ grep {/^HARNESS_/} keys %ENV };

my %files = (
    'good.tap'    => "1..2\nok 1\nok 2 # TODO\n",
    'bad.tap'     => join('', "1..61\n", map { $_ % 3 ? "not ok\n" : "ok # skip\n" } 1 .. 60),
    'skipped.tap' => "1..0 # SKIP not today\n",
    'errors.tap'  => "ok 9\n" x 7,
    'bail.tap'    => "1..1\nBail out! no more\n",
    'taint.t'     => qq{#!perl -T\nprint "1..1\\nok - \${^TAINT} \$^W \$INC[0] \@ARGV\\n"; exit 2},
);

for my $name (keys %files) {
    open my $out, '>', $name or die $!;
    print {$out} $files{$name};
}

sub without_times { $_[0] =~ s/, +\d+ wallclock.*//r }

sub report {
    my ($options, @tests) = @_;
    open my $out, '>', \my $text or die $!;
    eval { TAP::Harness::Env->create({ stdout => $out, %$options })->runtests(@tests) };
    return without_times($text) . $@;
}

# The report is worded in two places, which must agree.
my @tests = qw(good.tap bad.tap skipped.tap errors.tap taint.t);
my $prove = $Config{perlpath} =~ s/perl\z/prove/r;
is report({}, @tests), without_times(scalar `$prove --norc @tests`), "the report is prove's";
is report({ failures => 1, directives => 1 }, @tests[ 0, 1 ]),
    without_times(scalar `$prove --norc -f --directives @tests[0, 1]`), 'with chosen lines too';

{
    local @ENV{qw(HARNESS_VERBOSE HARNESS_PERL_SWITCHES)} = (1, '-w');
    like report({ lib => ['somewhere'], test_args => { alias => ['x'] } }, [ 'taint.t', 'alias' ]),
        qr/^alias \.\. \n1\.\.1\nok - 1 1 somewhere x\nDubious/, 'switches, folders and arguments';
}
like report({}, 'bail.tap', 'good.tap'), qr/Files=1.*FAILED--Further testing stopped: no more\n\z/s,
    'a bail-out';

my @finished;
my $harness = TAP::Harness->new(
    { verbosity => -3, jobs => 2, exec => sub { [ $^X, '-e', 'print "1..1\nok\n"' ] } });
$harness->callback(after_test => sub { push @finished, $_[0][0] });
ok $harness->runtests(qw(a b c))->all_passed, 'several jobs';
is join('', sort @finished), 'abc', 'a callback';

done_testing;
