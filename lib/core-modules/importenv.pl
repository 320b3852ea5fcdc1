# Perl 4 library: copies each environment variable to the scalar of the same name.
use warnings;

${"main::$_"} = $ENV{$_} for grep {/^[A-Za-z]\w*\z/} keys %ENV;

1;
