use strict;
use warnings;
no warnings 'once';
use Test::More;
use File::Temp ();

require 'cgi-lib.pl';

@ENV{qw(REQUEST_METHOD SERVER_NAME SERVER_PORT SCRIPT_NAME)} = qw(GET example.test 8080 /old.cgi);
$ENV{QUERY_STRING} = 'a=1&a=2&note=%3Cb%3E+x';

is &ReadParse(), 3, 'ReadParse counts the values';
is_deeply \%::in, { a => "1\0" . 2, note => '<b> x' }, 'and fills %in';
&ReadParse(*::form);
is_deeply [ &SplitParam($::form{a}) ], [ 1, 2 ], 'or the hash that it is given';
like &PrintVariables(), qr/&lt;b&gt; x/, 'values are shown as text';
is &MyBaseUrl(), 'http://example.test:8080/old.cgi', 'the URL';
ok &MethGet() && !&MethPost(), 'the method';

{
    my $folder = File::Temp::tempdir(CLEANUP => 1);
    open my $own, '>', "$folder/cgi-lib.pl" or die $!;
    print {$own} 'sub HtmlBot { "edited" } 1;';
    close $own;
    local @INC = (@INC, $folder);
    delete $INC{'cgi-lib.pl'};
    local $SIG{__WARN__} = sub { warn @_ if $_[0] !~ /redefined/ };

    package Site;
    require 'cgi-lib.pl';
    ::is HtmlBot(), 'edited', "a site's own copy wins";
}

done_testing;
