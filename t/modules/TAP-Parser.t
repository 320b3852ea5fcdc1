use strict;
use warnings;
use TAP::Parser;
use TAP::Parser::Aggregator;
use TAP::Parser::Scheduler;
use TAP::Parser::YAMLish::Reader;
use TAP::Parser::YAMLish::Writer;
use Test::More;

sub parsed { my $parser = TAP::Parser->new({@_}); $parser->run; $parser }

my @results;
my $mixed = parsed(callbacks => { ALL => sub { push @results, @_ } }, tap => <<'END');
TAP version 13
1..4
ok - first # skip  no need
not ok 2 a \# b
  ---
  got: [1]
  ...
not ok # todo later
# remark
ok 4 # TODO
noise
END
is join(' ', map { $_->type } @results), 'version plan test test yaml test comment test unknown',
    'types';
is $results[2]->as_string,   'ok 1 - first # SKIP no need', 'a test is numbered and tidied';
is $results[3]->description, 'a \# b',                      'an escaped hash starts no directive';
is_deeply $results[4]->data, { got => '[1]' }, 'YAML';
is join('|', map { join ',', $mixed->$_ } qw(passed failed actual_failed skipped todo_passed)),
    '1,3,4|2|2,3|1|4', 'the score';

my %error_in = (
    "ok\n"             => 'No plan found in TAP output',
    "1..2\nok\n"       => 'Bad plan.  You planned 2 tests but ran 1.',
    "1..1\nok 2\n"     => 'Tests out of sequence.  Found (2) but expected (1)',
    "1..1\nok\n1..1\n" => 'More than one plan found in TAP output',
    "ok\n1..2\nok\n"   => 'Plan (1..2) must be at the beginning or end of the TAP output',
    "TAP version 13\npragma +strict\n1..0\nx\n" => 'Unknown TAP token: "x"',
);
is join('', parsed(tap => $_)->parse_errors), $error_in{$_}, $error_in{$_} for sort keys %error_in;

open my $handle, '<', \"1..0 # Skipped: no reason\n" or die $!;
is parsed(source => $handle)->skip_all, 'no reason', 'a handle';
my $process = parsed(exec => [ $^X, '-e', 'warn "1..1\n"; print "ok"; exit 3' ], merge => 1);
is join(' ', map { scalar $process->$_ } qw(plan passed exit wait)), '1..1 1 3 768', 'a process';

my $aggregate = TAP::Parser::Aggregator->new;
$aggregate->add(mixed   => $mixed);
$aggregate->add(process => $process);
is join(' ',
    $aggregate->total, scalar $aggregate->passed,
    $aggregate->exit,  $aggregate->get_status),
    '5 4 process FAIL', 'totals';

my $data = { 'a key' => [ undef, '', "tab\t\"quote\"\n", [], { b => [ [1] ] } ], c => {} };
TAP::Parser::YAMLish::Writer->new->write($data, \my @lines);
is_deeply +TAP::Parser::YAMLish::Reader->new->read(sub { shift @lines }), $data,
    'YAML, there and back';

my $scheduler = TAP::Parser::Scheduler->new(
    tests => [qw(last p/1 p/2 first)],
    rules => { seq => [ 'fi{rst,n}', { par => 'p/*' } ] }
);
my $first = $scheduler->get_job;
ok $scheduler->get_job->is_spinner, 'a sequence waits';
$first->finish;
is join(' ', map { $_->filename } $first, $scheduler->get_job, $scheduler->get_job),
    'first p/1 p/2', 'and then runs tests at once';

done_testing;
