use strict;
use warnings;
use Test::More;

use vars qw($total @items);
use subs 'later';

($total, @items) = (1, 2, 3);
is "$main::total @main::items", '1 2 3', 'vars';
like eval('use vars q{$a[0]}') // $@, qr/^Can't declare individual elements/, 'vars on an element';
is((later 1), 'later 1', 'subs');
sub later {"later @_"}
is eval('use integer; 7 / 2'),         3,   'integer';
is eval('use if 1, "integer"; 7 / 2'), 3,   'if';
is eval('use if 0, "No::Such"; 7 / 2'), 3.5, 'if not';
is eval('use less qw(time money); no less "time"; join "", less->of'), 'money', 'less';
is eval(q{use sort "stable"; 1}), 1, "sort";
like eval('use locale ":x"') // $@,  qr/^Unknown parameter ':x' to 'use locale'/, 'locale';
{
    require lib;
    local @INC = qw(a b);
    lib->import(qw(c b));
    is "@INC", 'c b a', 'lib adds to the front';
    lib->unimport('b');
    is "@INC", 'c a', 'and takes away';
}

done_testing;
