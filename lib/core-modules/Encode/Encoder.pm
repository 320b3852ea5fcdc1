# Encoding by chained calls: encoder($text)->iso_8859_1->base64.
package Encode::Encoder;

use strict;
use Carp   ();
use Encode ();
use Exporter 'import';

use overload '""' => sub { $_[0]{data} }, '0+' => sub { length $_[0]{data} }, fallback => 1;

our $VERSION   = '2.03';
our @EXPORT_OK = ('encoder');
our $AUTOLOAD;

sub _name {
    my $encoding = Encode::find_encoding($_[0]) or Carp::croak(__PACKAGE__ . ": unknown encoding: $_[0]");
    return $encoding->name;
}

sub new {
    my ($class, $data, $encoding) = @_;
    return bless { data => $data, encoding => $encoding ? _name($encoding) : '' }, $class;
}

sub encoder { __PACKAGE__->new(@_) }

sub data {
    my ($self, $data) = @_;
    return $self->{data} = $data // $self->{data};
}

sub encoding {
    my ($self, $encoding) = @_;
    return $self->{encoding} if !$encoding;
    $self->{encoding} = _name($encoding);
    return $self;
}

sub bytes {
    my ($self, $encoding) = @_;
    $self->{data}     = Encode::decode($encoding || $self->{encoding}, $self->{data}, Encode::FB_CROAK);
    $self->{encoding} = '';
    return $self;
}

sub AUTOLOAD {
    my ($self) = @_;
    my $target = _name($AUTOLOAD =~ s/.*:://r);
    $self->bytes if $self->{encoding};
    $self->{data}     = Encode::encode($target, $self->{data}, Encode::FB_CROAK);
    $self->{encoding} = $target;
    return $self;
}

sub DESTROY { }

1;
