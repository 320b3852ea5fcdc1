# An uploaded file: a handle on a private temporary file that reads as the name the client gave.
package CGI::File::Temp;

use strict;
use warnings;
use parent qw(File::Temp IO::File);
use overload '""' => \&asString, cmp => \&_compare, bool => sub {1}, fallback => 1;

our $VERSION = '4.55';

# The class that uploads had in old versions, which scripts still test for.
push our @ISA, 'Fh';

package Fh { our $VERSION = '4.55' }

sub new {
    my ($class, $client_name, $headers) = @_;
    no warnings 'once';
    my $folder = $CGITempFile::TMPDIRECTORY;
    my ($handle, $path) =
        File::Temp::tempfile('CGItempXXXXXXXXXX', $folder ? (DIR => $folder) : (TMPDIR => 1));
    binmode $handle;
    ${*$handle}{upload} = { name => $client_name, headers => $headers, path => $path, pid => $$ };
    return bless $handle, $class;
}

sub _compare { ($_[0]->asString cmp "$_[1]") * ($_[2] ? -1 : 1) }
sub asString { ${ *{ $_[0] } }{upload}{name} }
sub filename { ${ *{ $_[0] } }{upload}{path} }
sub _headers { ${ *{ $_[0] } }{upload}{headers} }
sub _rewind  { defined fileno $_[0] and seek $_[0], 0, 0 }
sub handle   { IO::File->new_from_fd(fileno $_[0], '<') }

sub DESTROY {
    my $upload = ${ *{ $_[0] } }{upload};
    local $!;
    no warnings 'once';
    unlink $upload->{path} if $upload->{pid} == $$ && $CGI::UNLINK_TMP_FILES;
}

1;
