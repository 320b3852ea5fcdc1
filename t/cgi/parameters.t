use strict;
use warnings;
use Test::More;
use CGI qw(:cgi :cgi-lib);

my $query = CGI->new('a=1&a=2;b=x+y%21&empty');
is_deeply [ $query->param ],            [qw(a b empty)], 'names keep their order';
is_deeply [ $query->multi_param('a') ], [ 1, 2 ],        'several values';
is scalar $query->param('b'), 'x y!', 'escapes';
$query->param(-name => 'b', -value => '&');
$query->append(-name => 'c', -values => [3]);
$query->delete('a', 'empty');
is $query->query_string, 'b=%26;c=3', 'changes';
is_deeply [ CGI->new('two+words')->keywords ], [qw(two words)], 'keywords';

open my $out, '>', \my $saved or die;
$query->save($out);
open my $in, '<', \$saved or die;
is(CGI->new($in)->query_string, 'b=%26;c=3', 'save and restore');

delete $ENV{REQUEST_METHOD};
@ARGV = ('name=two words', 'n=1');
is scalar param('name'), 'two words', 'parameters from the command line';

CGI::initialize_globals();
%ENV = (
    REQUEST_METHOD => 'GET',
    QUERY_STRING   => 'k=1&k=2',
    HTTP_HOST      => 'example.test:8080',
    SCRIPT_NAME    => '/s.cgi',
    PATH_INFO      => '/a b',
    HTTP_COOKIE    => 'id=7; list=a&b%20c',
);
ReadParse();
is $::in{k},   Vars()->{k},                                    'ReadParse';
is $::in{k},   join("\0", 1, 2),                               'joins values';
is url(),      'http://example.test:8080/s.cgi',               'url';
is self_url(), 'http://example.test:8080/s.cgi/a%20b?k=1;k=2', 'self_url';
is_deeply [ cookie('list') ], [ 'a', 'b c' ], 'cookies';

package Subclass {
    our @ISA = 'CGI';
    sub read_from_client { ${ $_[1] } = 'k=own'; 5 }
}
CGI::initialize_globals();
%ENV = (REQUEST_METHOD => 'POST', CONTENT_LENGTH => 5);
my $subclassed = bless {}, 'Subclass';
$subclassed->init;
is scalar $subclassed->param('k'), 'own', 'a subclass makes the object and supplies the body';
is_deeply [ CGI::rearrange([qw(A B)], -b => 2, -a => 1) ], [ 1, 2 ], 'and borrows helpers';

done_testing;
