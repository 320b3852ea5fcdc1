use strict;
use warnings;
use Test::More;

# Gives what a program prints, then what it logs.
sub run {
    open my $child, '-|', $^X, '-e', "BEGIN { open STDERR, '>&', STDOUT; \$| = 1 } $_[0]" or die $!;
    local $/;
    return scalar <$child>;
}

like run('use CGI::Carp; warn "careful\n"'), qr/^\[\w{3} .* \d{4}\] -e: careful\n\z/,
    'a stamped warning';
like run('use CGI::Carp "fatalsToBrowser"; eval { die "inner\n" }; print $@; die "<b>"'),
    qr{\Ainner\n<h1>Software error:</h1>\n<pre>&lt;b&gt; at -e line 1\.\n</pre>.*-e: <b> at}s,
    'only an uncaught error reaches the browser, as text';
like run('use CGI::Carp "fatalsToBrowser"; use No::Such::Module;'),
    qr{\AStatus: 500\nContent-type: text/html\n\n.*Can't locate No/Such}s,
    'an error while compiling';

done_testing;
