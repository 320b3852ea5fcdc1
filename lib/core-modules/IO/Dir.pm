# Directory handles as objects, and a directory as a tied hash of File::stat objects.
package IO::Dir;

use strict;
use Carp       ();
use Exporter   ();
use File::Spec ();
use File::stat ();
use IO::File   ();
use Symbol     ();
use Tie::Hash  ();

our $VERSION   = '1.49';
our @ISA       = qw(Tie::Hash Exporter);
our @EXPORT_OK = ('DIR_UNLINK');

sub DIR_UNLINK () { 1 }

sub _expect {
    my ($count, $usage, @args) = @_;
    Carp::croak("usage: \$dh->$usage") if @args != $count;
}

sub new {
    @_ == 1 || @_ == 2 or Carp::croak('usage: IO::Dir->new([DIRNAME])');
    my ($class, @name) = @_;
    my $self = Symbol::gensym();
    return undef if @name && !IO::Dir::open($self, @name);
    return bless $self, $class;
}

sub open {
    _expect(2, 'open(DIRNAME)', @_);
    my ($self, $path) = @_;
    opendir $self, $path or return undef;
    ${*$self}{io_dir_path} = $path;
    return 1;
}

sub close  { _expect(1, 'close()',   @_); closedir $_[0] }
sub read   { _expect(1, 'read()',    @_); readdir $_[0] }
sub seek   { _expect(2, 'seek(POS)', @_); seekdir $_[0], $_[1] }
sub tell   { _expect(1, 'tell()',    @_); telldir $_[0] }
sub rewind { _expect(1, 'rewind()',  @_); rewinddir $_[0] }

sub _path {
    my ($self, $name) = @_;
    return File::Spec->catfile(${*$self}{io_dir_path}, $name);
}

sub TIEHASH {
    my ($class, $path, $options) = @_;
    my $self = $class->new($path) or return undef;
    ${*$self}{io_dir_unlink} = ($options // 0) & DIR_UNLINK;
    return $self;
}

sub FIRSTKEY { $_[0]->rewind; scalar $_[0]->read }
sub NEXTKEY  { scalar $_[0]->read }
sub EXISTS   { -e &_path }
sub FETCH    { File::stat::lstat(&_path) }

sub STORE {
    my ($self, $name, $times) = @_;
    my ($accessed, $modified) = ref $times ? @$times : ($times, $times);
    my $path = $self->_path($name);
    IO::File->new($path, '>>') if !-e $path;
    return utime $accessed, $modified, $path;
}

sub DELETE {
    my ($self, $name) = @_;
    return 0 if !${*$self}{io_dir_unlink};
    my $path = $self->_path($name);
    return -d $path ? rmdir $path : unlink $path;
}

1;
