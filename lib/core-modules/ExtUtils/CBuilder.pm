# Tells build tools that there is no compiler: this perl cannot load compiled code.
package ExtUtils::CBuilder;

use strict;
use warnings;
use Carp ();

our $VERSION = '0.280236';

my @BUILD_METHODS = qw(compile link link_executable object_file lib_file exe_file prelink
    need_prelink extra_link_args_after_prelink);

sub new {
    my ($class, %options) = @_;
    return bless \%options, $class;
}

sub have_compiler  {0}
sub have_cplusplus {0}

for my $method (@BUILD_METHODS) {
    no strict 'refs';
    *$method = sub { Carp::croak("ExtUtils::CBuilder::$method: this perl cannot build C or XS") };
}

1;
