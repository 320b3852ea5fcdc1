use strict;
use warnings;
use Test::More;

BEGIN {

    package Kit;
    require Exporter;
    our @ISA         = 'Exporter';
    our $VERSION     = '2.07';
    our @EXPORT      = qw(saw &nail);
    our @EXPORT_OK   = qw(glue laser $count @list %map);
    our @EXPORT_FAIL = 'laser';
    our %EXPORT_TAGS = (metal => [qw(nail screw)]);
    our ($count, @list) = (3, 4, 5);
    Exporter::export_ok_tags('metal');
    sub saw { } sub nail { } sub glue { } sub screw { }
    sub forward { Kit->export_to_level(1, undef, @_) }
}

my $users = 0;

sub imported {
    my $user = 'User' . $users++;
    local $SIG{__WARN__} = sub { };
    eval "package $user; $_[0]; 1" or return $@;
    return join ' ', grep { $user->can($_) } qw(saw nail glue screw);
}

is imported('Kit->import'),                 'saw nail',   'the default';
is imported('Kit->import(":metal")'),       'nail screw', 'a tag';
is imported('Kit->import("!saw", "glue")'), 'nail glue',  'a leading negation implies :DEFAULT';
is imported('Kit->import("/^s/")'),         'saw screw',  'a pattern';
is imported('Kit->import(2)'),              'saw nail',   'a version alone';
is imported('Kit::forward("glue")'),        'glue',       'export_to_level';
like imported('Kit->import(3)'),       qr/^Kit version 3 required/,            'too old';
like imported('Kit->import("drill")'), qr/^"drill" is not exported by the Kit/, 'unknown';
like imported('Kit->import("laser")'), qr/^Can't continue after import errors/, 'EXPORT_FAIL';

BEGIN { Kit->import(qw($count @list)) }
is "$count @list", '3 4 5', 'variables satisfy strict';

done_testing;
