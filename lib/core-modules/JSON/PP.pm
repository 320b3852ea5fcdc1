# JSON encoding and decoding. This file holds the options; the work is done in JSON::PP::Coder
# and JSON::PP::IncrParser.
package JSON::PP;

use strict;
use warnings;
use bytes    ();
use Carp     ();
use Exporter ();
use JSON::PP::Boolean;
use JSON::PP::Coder;
use Scalar::Util ();

our $VERSION  = '4.07';
our @ISA      = ('Exporter');
our @EXPORT   = qw(encode_json decode_json from_json to_json);
our @CARP_NOT = ('JSON::PP::IncrParser');

our $true  = bless \(my $one  = 1), 'JSON::PP::Boolean';
our $false = bless \(my $zero = 0), 'JSON::PP::Boolean';

sub true  {$true}
sub false {$false}
sub null  {undef}

sub is_bool {
    my ($value) = @_;
    return Scalar::Util::blessed($value)
        && grep { $value->isa($_) }
        qw(JSON::PP::Boolean Types::Serialiser::BooleanBase JSON::XS::Boolean);
}

# These go to the methods, so that errors name the caller's line.
my $utf8_coder;
sub encode_json ($) { @_ = ($utf8_coder //= __PACKAGE__->new->utf8, @_); goto &encode }
sub decode_json     { @_ = ($utf8_coder //= __PACKAGE__->new->utf8, @_); goto &decode }
sub to_json ($)     { Carp::croak('JSON::PP::to_json has been renamed to encode_json.') }
sub from_json ($)   { Carp::croak('JSON::PP::from_json has been renamed to decode_json.') }

sub new {
    my $class = shift;
    return bless { max_depth => 512, max_size => 0, indent_length => 3, allow_nonref => 1 }, $class;
}

for my $flag (qw(
    ascii latin1 utf8 indent canonical space_before space_after allow_nonref shrink relaxed
    allow_blessed convert_blessed allow_unknown allow_tags loose allow_bignum allow_barekey
    allow_singlequote escape_slash as_nonblessed
))
{
    no strict 'refs';
    *$flag = sub { $_[0]->_set($flag, $_[1] // 1 ? 1 : 0) };
    *{"get_$flag"} = sub { $_[0]{$flag} ? 1 : '' };
}

sub _set {
    my ($self, $name, $value) = @_;
    $self->{$name} = $value;
    return $self;
}

sub pretty {
    my ($self, $enable) = @_;
    $self->$_($enable) for qw(indent space_before space_after);
    return $self;
}

sub max_depth          { $_[0]->_set(max_depth => $_[1] // 0x80000000) }
sub max_size           { $_[0]->_set(max_size  => $_[1] // 0) }
sub sort_by            { $_[0]->_set(sort_by   => $_[1] // 1) }
sub allow_bigint       { shift->allow_bignum(@_) }
sub get_max_depth      { $_[0]{max_depth} }
sub get_max_size       { $_[0]{max_size} }
sub get_indent_length  { $_[0]{indent_length} }
sub get_boolean_values { @{ $_[0]{booleans} // [] } }

sub boolean_values {
    my ($self, @false_and_true) = @_;
    return $self->_set(booleans => @false_and_true ? [ @false_and_true[ 0, 1 ] ] : undef);
}

sub indent_length {
    my ($self, $length) = @_;
    return $self->_set(indent_length => $length)
        if defined $length && $length >= 0 && $length <= 15;
    Carp::carp('The acceptable range of indent_length() is 0 to 15.');
    return $self;
}

sub filter_json_object { $_[0]->_set(object_filter => ref $_[1] eq 'CODE' ? $_[1] : undef) }

sub filter_json_single_key_object {
    my ($self, $key, $filter) = @_;
    Carp::croak('Usage: JSON::PP::filter_json_single_key_object(self, key, callback = undef)')
        if @_ == 1 || @_ > 3;
    if (ref $filter eq 'CODE') { $self->{key_filters}{$key} = $filter }
    else                       { delete $self->{key_filters}{$key} }
    return $self;
}

*encode        = \&JSON::PP::Coder::encode;
*decode        = \&JSON::PP::Coder::decode;
*decode_prefix = \&JSON::PP::Coder::decode_prefix;

# The comparison given to sort_by reads $JSON::PP::a and $JSON::PP::b.
sub _sorted {
    my ($order, @keys) = @_;
    return sort $order @keys;
}

sub _incremental {
    require JSON::PP::IncrParser;
    return $_[0]{incremental} //= JSON::PP::IncrParser->new;
}

sub incr_parse         { $_[0]->_incremental->incr_parse(@_) }
sub incr_skip          { $_[0]->_incremental->incr_skip }
sub incr_reset         { $_[0]->_incremental->incr_reset }
sub incr_text : lvalue { $_[0]->_incremental->incr_text }

1;
