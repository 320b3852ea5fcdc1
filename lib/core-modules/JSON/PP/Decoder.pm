# Turns JSON text into Perl data, under the options of a JSON::PP object. The text is scanned as
# UTF-8 bytes in $_, so error offsets count bytes.
package JSON::PP::Decoder;

use strict;
use warnings;
no warnings 'recursion';
use Carp qw(croak);

our @CARP_NOT = qw(JSON::PP JSON::PP::IncrParser);

# The state of the running decode. A filter may start another, hence local.
our ($options, $depth, $relaxed, $failed_at);

my %UNESCAPES =
    (b => "\b", f => "\f", n => "\n", r => "\r", t => "\t", '"' => '"', '/' => '/', '\\' => '\\');
my $WIDE_CHARACTER = qr/
      [\xC2-\xDF] [\x80-\xBF]
    | (?: \xE0 [\xA0-\xBF] | \xED [\x80-\x9F] | [\xE1-\xEC\xEE\xEF] [\x80-\xBF] ) [\x80-\xBF]
    | (?: \xF0 [\x90-\xBF] | \xF4 [\x80-\x8F] | [\xF1-\xF3] [\x80-\xBF] ) [\x80-\xBF]{2}
/x;
my $MALFORMED = 'malformed JSON string, neither array, object, number, string or atom';

# Returns the data and the length of the text that it took. Only a prefix may leave text over.
sub decode {
    local ($options, $depth) = (shift, 0);
    my ($text, $is_prefix) = @_;
    local $relaxed = $options->{relaxed};
    local $_       = defined $text && !ref $text ? $text : '';
    if ($options->{utf8}) { utf8::downgrade($_, 1) or croak 'Wide character in subroutine entry' }
    else                  { utf8::encode($_) }
    _recode_wide_units() if $options->{utf8} && /^.?\0/s;
    pos = 0;

    my $limit = $options->{max_size};
    _fail(
        'attempted decode of JSON text of '
            . length()
            . " bytes size, but max_size is set to $limit",
        1
    ) if $limit > 1 && length > $limit;
    my $data = _value();
    _fail(
        'JSON text must be an object or array (but found number, string, true, false or null,'
            . ' use allow_nonref to allow this)',
        1
    ) if !$options->{allow_nonref} && (!ref $data || ref $data eq 'JSON::PP::Boolean');
    return ($data, _consumed()) if $is_prefix;
    _skip_space();
    _fail('garbage after JSON object', 0, 1) if pos() < length;
    return $data;
}

sub _consumed {
    return pos if $options->{utf8};
    utf8::decode(my $taken = substr $_, 0, pos);
    return length $taken;
}

# UTF-16 and UTF-32 show themselves by where the first character's zero bytes fall.
sub _recode_wide_units {
    my $encoding =
        /^\0\0\0/ ? 'UTF-32BE' : /^\0/ ? 'UTF-16BE' : /^.\0\0\0/s ? 'UTF-32LE' : 'UTF-16LE';
    return if length() < 4;
    require Encode;
    Encode::from_to($_, $encoding, 'UTF-8');
    return;
}

sub _fail {
    my ($problem, $omit_place, $ahead) = @_;
    $failed_at = pos() + ($ahead // 0);
    $failed_at = length if $failed_at > length;
    croak $problem if $omit_place;
    utf8::decode(my $rest = substr $_, $failed_at, 100);
    my %names =
        ("\a" => '\a', "\t" => '\t', "\n" => '\n', "\r" => '\r', "\f" => '\f', '\\' => '\\\\');
    my $shown = '';
    for my $character (split //, $rest) {
        $shown .= $names{$character}
            // ($character =~ /[ -\x7f]/ ? $character : sprintf '\x{%x}', ord $character);
        next if length $shown < 20;
        $shown .= '...';
        last;
    }
    $shown = '(end of string)' if $shown eq '';
    croak qq{$problem, at character offset $failed_at (before "$shown")};
}

sub _skip_space {
    /\G[ \t\r\n]+/gc;
    return if !$relaxed;
    1 while m{\G(?:[ \t\r\n]+|(?:\#|//)[^\r\n]*|/\*.*?\*/)}gcs;
    _fail('Unterminated comment') if m{\G/\*.*}gcs;
    return;
}

sub _value {
    $relaxed ? _skip_space() : /\G[ \t\r\n]+/gc;
    return "$1"         if /\G"([ !#-\[\]-\x7f]*)"/gc;
    return _number()    if /\G(?=[-0-9])/;
    return _object()    if /\G\{/gc;
    return _array()     if /\G\[/gc;
    return _string('"') if /\G"/gc;
    return undef        if /\Gnull/gc;
    return $options->{booleans} ? $options->{booleans}[1] : $JSON::PP::true  if /\Gtrue/gc;
    return $options->{booleans} ? $options->{booleans}[0] : $JSON::PP::false if /\Gfalse/gc;
    return _string("'")       if $options->{allow_singlequote} && /\G'/gc;
    return _tagged()          if $options->{allow_tags}        && /\G\(/gc;
    _fail("'null' expected")  if /\G(?=n)/;
    _fail("'true' expected")  if /\G(?=t)/;
    _fail("'false' expected") if /\G(?=f)/;
    _fail($MALFORMED);
}

sub _number {
    /\G(-?(?:0|[1-9][0-9]*))/gc or _fail('malformed number (no digits after initial minus)', 0, 2);
    my $number = $1;
    if (!/\G(?=[0-9.eE])/) {
        return 0 + $number if length $number < 19;
        return 0 + $number
            if 0 + $number eq $number && !($options->{allow_bignum} && length $number > 19);
        return $number if !$options->{allow_bignum};
        require Math::BigInt;
        return Math::BigInt->new($number);
    }
    _fail('malformed number (leading zero must not be followed by another digit)') if /\G(?=[0-9])/;
    if (/\G(\.[0-9]*)/gc) {
        _fail('malformed number (no digits after decimal point)', 0, 1) if $1 eq '.';
        $number .= $1;
    }
    if (/\G([eE][-+]?)([0-9]*)/gc) {
        _fail('malformed number (no digits after exp sign)', 0, 1) if $2 eq '';
        $number .= "$1$2";
    }
    return $number / 1.0 if !$options->{allow_bignum};
    require Math::BigFloat;
    return Math::BigFloat->new($number);
}

# After the opening quote.
sub _string {
    my ($quote) = @_;
    my ($bytes, $is_wide) = ('', 0);
    while (1) {
        if (/\G([ !#-&(-\[\]-\x7f]+)/gc) { $bytes .= $1 }
        if (/\G(["'])/gc) {
            last if $1 eq $quote;
            $bytes .= $1;
        }
        elsif (/\G\\u/gc)               { $bytes .= _unicode_escape(); $is_wide = 1 }
        elsif (/\G\\(.?)/gcs)           { $bytes .= _simple_escape("$1", $quote) }
        elsif (/\G($WIDE_CHARACTER)/gc) { $bytes .= $1; $is_wide = 1 }
        elsif (/\G(?=[\x80-\xff])/)     { _fail('malformed UTF-8 character in JSON string') }
        elsif (/\G([\x00-\x1f])/gc) {
            $bytes .= $1;
            next if $options->{loose} || $relaxed && $1 eq "\t";
            _fail('invalid character encountered while parsing JSON string', 0, -1);
        }
        else { _fail('unexpected end of string while parsing JSON string') }
    }
    utf8::decode($bytes) if $is_wide;
    return $bytes;
}

sub _simple_escape {
    my ($letter, $quote) = @_;
    return $UNESCAPES{$letter} if exists $UNESCAPES{$letter};
    return $letter             if $options->{loose};
    _fail('illegal backslash escape sequence in string', 0, -1 - length $letter);
}

sub _unicode_escape {
    /\G([0-9a-fA-F]{0,4})/gc;
    _fail('unexpected end of string while parsing JSON string', 0, 1) if length $1 < 4;
    my $code = hex $1;
    _fail('missing high surrogate character in surrogate pair')
        if $code >= 0xDC00 && $code <= 0xDFFF;
    if ($code >= 0xD800 && $code < 0xDC00) {
        /\G\\u([0-9a-fA-F]{4})/gc
            or _fail('missing low surrogate character in surrogate pair', 0, 2);
        my $low = hex $1;
        _fail('surrogate pair expected') if $low < 0xDC00 || $low > 0xDFFF;
        $code = 0x10000 + (($code - 0xD800) << 10) + $low - 0xDC00;
    }
    utf8::encode(my $bytes = chr $code);
    return $bytes;
}

sub _descend {
    _fail('json text or perl structure exceeds maximum nesting level (max_depth set too low?)')
        if ++$depth > $options->{max_depth};
    _skip_space();
    return;
}

# After a member: true when another follows.
sub _more {
    my ($close, $container) = @_;
    return 1 if !$relaxed && /\G[ \t\r\n]*,/gc;
    _skip_space();
    my $comma = /\G,/gc;
    _skip_space() if $comma;
    if (substr($_, pos, 1) eq $close) {
        pos()++;
        return 0;
    }
    return $comma || _fail(", or $close expected while parsing $container");
}

sub _array {
    my @items;
    _descend();
    if (!/\G\]/gc) {
        do {
            _fail(', or ] expected while parsing array') if pos() == length;
            push @items, _value();
        } while _more(']', 'array');
    }
    $depth--;
    return \@items;
}

sub _object {
    my %members;
    _descend();
    if (!/\G\}/gc) {
        do {
            my $key = /\G[ \t\r\n]*"([ !#-\[\]-\x7f]*)"[ \t\r\n]*:/gc ? $1 : _key();
            $members{$key} = _value();
        } while _more('}', 'object/hash');
    }
    $depth--;
    return $options->{object_filter} || $options->{key_filters} ? _filtered(\%members) : \%members;
}

sub _key {
    _skip_space();
    my $key =
          /\G"/gc                                       ? _string('"')
        : $options->{allow_singlequote} && /\G'/gc      ? _string("'")
        : $options->{allow_barekey} && /\G([\$\w]+)/gca ? $1
        : /\G\z/ ? _fail(', or } expected while parsing object/hash')
        :          _fail('unexpected end of string while parsing JSON string', 0, 1);
    _skip_space();
    /\G:/gc or _fail("':' expected");
    return $key;
}

sub _filtered {
    my ($members) = @_;
    my ($key)     = keys %$members == 1 ? keys %$members : ();
    my @attempts  = (
        defined $key
        ? [ single_key_object => $options->{key_filters}{$key}, $members->{$key} ]
        : (),
        [ object => $options->{object_filter}, $members ],
    );
    for my $attempt (grep { $_->[1] } @attempts) {
        my ($kind, $filter, $argument) = @$attempt;
        my @replacement = do { local $_; $filter->($argument) };
        croak "filter_json_$kind callbacks must not return more than one scalar"
            if @replacement > 1;
        return $replacement[0] if @replacement;
    }
    return $members;
}

# ("Class")[values], after the parenthesis.
sub _tagged {
    my $class = _value();
    _fail('malformed JSON string, (tag) must be a string') if ref $class || !defined $class;
    _skip_space();
    /\G\)/gc or _fail(') expected after tag');
    my $values = _value();
    _fail('malformed JSON string, tag value must be an array') if ref $values ne 'ARRAY';
    _fail('cannot decode perl-object (package does not exist)')
        if !do { no strict 'refs'; %{"${class}::"} };
    _fail('cannot decode perl-object (package does not have a THAW method)')
        if !$class->can('THAW');
    local $_;
    return scalar $class->THAW('JSON', @$values);
}

1;
