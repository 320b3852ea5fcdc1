# Turns Perl data into JSON text, under the options of a JSON::PP object.
package JSON::PP::Encoder;

use strict;
use warnings;
no warnings qw(numeric recursion);
use Carp         qw(croak);
use Scalar::Util qw(blessed refaddr reftype);

our @CARP_NOT = ('JSON::PP');

# The state of the running encode. A TO_JSON method may start another, hence local.
our ($options, $depth, $colon, $comma, $unsafe);

my %ESCAPES = (
    (map { chr() => sprintf '\u%04x', $_ } 0 .. 31),
    "\b" => '\b',
    "\f" => '\f',
    "\n" => '\n',
    "\r" => '\r',
    "\t" => '\t',
    '"'  => '\"',
    '/'  => '\/',
    '\\' => '\\\\',
);

sub encode {
    local ($options, $depth) = (shift, 0);
    my $data = shift;
    croak 'hash- or arrayref expected (not a simple scalar, use allow_nonref to allow this)'
        if !ref $data && !$options->{allow_nonref};
    local $colon =
        ($options->{space_before} ? ' ' : '') . ':' . ($options->{space_after} ? ' ' : '');
    local $comma  = $options->{space_after}  ? ', '                  : ',';
    local $unsafe = $options->{escape_slash} ? qr{(["\\/\x00-\x1f])} : qr{(["\\\x00-\x1f])};

    my $text = _value($data);
    $text .= "\n" if $options->{indent};
    if    ($options->{ascii})  { $text =~ s/([^\x00-\x7f])/_unicode_escape(ord $1)/ge }
    elsif ($options->{latin1}) { $text =~ s/([^\x00-\xff])/_unicode_escape(ord $1)/ge }
    if    ($options->{utf8})   { utf8::encode($text) }
    elsif ($options->{ascii} || $options->{latin1} || $options->{shrink}) {
        utf8::downgrade($text, 1);
    }
    else { utf8::upgrade($text) }
    return $text;
}

sub _unicode_escape {
    my ($code) = @_;
    return sprintf '\u%04x', $code if $code < 0x10000;
    $code -= 0x10000;
    return sprintf '\u%04x\u%04x', 0xD800 + ($code >> 10), 0xDC00 + ($code & 0x3FF);
}

sub _value {
    my ($value) = @_;
    return 'null' if !defined $value;
    my $type = ref $value;
    if ($type eq '') {

        # "&" gives a number, not the empty string, only when its operand holds a number.
        return $value if !utf8::is_utf8($value) && length('' & $value) && 0 + $value eq $value;
        return _string($value);
    }
    return _object($value)  if $type eq 'HASH';
    return _array($value)   if $type eq 'ARRAY';
    return _blessed($value) if blessed $value;
    if ($type eq 'SCALAR' && defined $$value) {
        return 'true'  if $$value eq '1';
        return 'false' if $$value eq '0';
    }
    return 'null'                             if $options->{allow_unknown};
    croak 'cannot encode reference to scalar' if $type eq 'SCALAR' || $type eq 'REF';
    croak "encountered $value, but JSON can only represent references to arrays or hashes";
}

sub _string { '"' . $_[0] =~ s/$unsafe/$ESCAPES{$1}/gr . '"' }

sub _descend {
    croak 'json text or perl structure exceeds maximum nesting level (max_depth set too low?)'
        if ++$depth > $options->{max_depth};
    return;
}

# Puts the members between the brackets, and comes back up a level.
sub _enclose {
    my ($open, $close, $members) = @_;
    $depth--;
    return $open . join($comma, @$members) . $close if !$options->{indent} || !@$members;
    my $outer = "\n" . ' ' x ($depth * $options->{indent_length});
    my $inner = $outer . ' ' x $options->{indent_length};
    return $open . $inner . join(",$inner", @$members) . $outer . $close;
}

sub _array {
    my ($array) = @_;
    _descend();
    return _enclose('[', ']', [ map { _value($_) } @$array ]);
}

sub _object {
    my ($hash) = @_;
    _descend();
    my @members = map { _string($_) . $colon . _value($hash->{$_}) } _keys($hash);
    return _enclose('{', '}', \@members);
}

sub _keys {
    my ($hash) = @_;
    my $order = $options->{sort_by};
    return $options->{canonical} ? sort keys %$hash : keys %$hash if !$order;
    return sort keys %$hash                                       if $order eq '1';

    # The comparison reads $JSON::PP::a and $JSON::PP::b.
    package JSON::PP;
    return sort $order keys %$hash;
}

sub _blessed {
    my ($object) = @_;
    return $$object == 1 ? 'true' : 'false' if $object->isa('JSON::PP::Boolean');
    my $class = ref $object;
    if ($options->{allow_tags} && $object->can('FREEZE')) {
        my @values = $object->FREEZE('JSON');
        croak "${class}::FREEZE method returned same object as was passed instead of a new one"
            if ref $values[0] && refaddr $values[0] == refaddr $object;
        return '(' . _string($class) . ')[' . join(',', map { _value($_) } @values) . ']';
    }
    if ($options->{convert_blessed} && $object->can('TO_JSON')) {
        my $converted = $object->TO_JSON;
        croak "${class}::TO_JSON method returned same object as was passed instead of a new one"
            if ref $converted && refaddr $converted == refaddr $object;
        return _value($converted);
    }
    return "$object"
        if $options->{allow_bignum}
        && ($object->isa('Math::BigInt') || $object->isa('Math::BigFloat'));
    if ($options->{allow_blessed}) {
        my $type = $options->{as_nonblessed} ? reftype $object : '';
        return $type eq 'HASH' ? _object($object) : $type eq 'ARRAY' ? _array($object) : 'null';
    }
    croak "encountered object '$object', but neither allow_blessed, convert_blessed nor allow_tags"
        . ' settings are enabled (or TO_JSON/FREEZE method missing)';
}

1;
