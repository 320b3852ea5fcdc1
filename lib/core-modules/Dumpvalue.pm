# Prints data structures as the debugger's "x" command does.
package Dumpvalue;

use strict;
use warnings;
no warnings 'recursion';
use Scalar::Util qw(refaddr reftype);
use overload     ();

our $VERSION = '1.21';

my %DEFAULTS = (
    (
        map { $_ => '' }
            qw(arrayDepth hashDepth compactDump veryCompact globPrint dumpDBFiles dumpPackages
            dumpReused quoteHighBit usageOnly subdump stopDbSignal)
    ),
    tick          => 'auto',
    unctrl        => 'quote',
    printUndef    => 1,
    bareStringify => 1,
);

sub new {
    my $class = shift;
    return bless { %DEFAULTS, @_ }, $class;
}

sub set {
    my ($self, %options) = @_;
    @$self{ keys %options } = values %options;
    return;
}

sub get {
    my ($self, @names) = @_;
    return wantarray ? @$self{@names} : $self->{ $names[-1] };
}

sub compactDump {
    my ($self, @width) = @_;
    $self->{compactDump} = $width[0] eq '1' ? 479 : $width[0] if @width;
    return $self->{compactDump};
}

sub veryCompact {
    my ($self, @enable) = @_;
    $self->{veryCompact} = $enable[0] if @enable;
    $self->compactDump(1) if $self->{veryCompact} && !$self->{compactDump};
    return $self->{veryCompact};
}

sub set_unctrl {
    my ($self, @style) = @_;
    if (grep {/^(?:unctrl|quote)\z/} @style) {
        $self->{unctrl} = $style[0];
    }
    elsif (@style) { print "Unknown value for 'unctrl'.\n" }
    return $self->{unctrl};
}

sub set_quote {
    my ($self, @tick) = @_;
    @$self{qw(tick unctrl)} = $tick[0] =~ /^(?:"|auto)\z/ ? ($tick[0], 'quote') : ("'", 'unctrl')
        if @tick;
    return $self->{tick};
}

sub stringify {
    my ($self, $value, $unquoted) = @_;
    return 'undef'  if !defined $value && $self->{printUndef};
    return "$value" if ref \$value eq 'GLOB';
    my $text =
        ref $value && $self->{bareStringify} ? overload::StrVal($value) : '' . ($value // '');
    my $tick =
        $self->{tick} ne 'auto' ? $self->{tick} : $text =~ /[\x00-\x09\x0b-\x1f\x7f]/ ? '"' : "'";
    if    ($tick eq "'") { $text =~ s/(['\\])/\\$1/g }
    elsif ($self->{unctrl} eq 'unctrl') {
        $text =~ s/(["\\])/\\$1/g; $text =~ s/([\x00-\x1f\x7f])/'^' . chr(ord($1) ^ 64)/ge;
    }
    else {
        $text =~ s/(["\\\$\@])/\\$1/g;
        $text =~ s/\e/\\e/g;
        $text =~ s/([\x00-\x1f\x7f])/'\\c' . chr(ord($1) ^ 64)/ge;
    }
    $text =~ s/([\x80-\xff])/sprintf '\\%3o', ord $1/ge if $self->{quoteHighBit};
    return $unquoted || $text =~ /^\d+(?:\.\d*)?\z/ ? $text : "$tick$text$tick";
}

sub dumpValue {
    my ($self, $value) = @_;
    die "usage: \$dumper->dumpValue(value)" if @_ != 2;
    local $self->{seen} = {};
    return ref $value ? $self->unwrap($value, 0) : print $self->stringify($value), "\n";
}

sub dumpValues {
    my ($self, @values) = @_;
    return print "undef\n" if !defined $values[0];
    return $self->dumpValue(\@values);
}

# One value, on the rest of the line, with what it refers to below it.
sub DumpElem {
    my ($self, $value, $indent) = @_;
    my $head = $self->stringify($value, ref $value);
    my $line = $self->{veryCompact} && ref $value ? $self->_one_line($value) : undef;
    return print defined $line ? "$line\n" : "$head\n"
        if !ref $value && ref \$value ne 'GLOB' || defined $line;
    print "$head\n";
    return $self->unwrap($value, $indent);
}

# An array or hash of plain values, if it is short enough for compactDump.
sub _one_line {
    my ($self, $value) = @_;
    my $type = reftype $value;
    my $line;
    if ($type eq 'ARRAY' && @$value && !grep {ref} @$value) {
        my ($shown, $more) = $self->_limited(arrayDepth => @$value);
        $line =
              "0..$#$value  "
            . join(' ', map { $self->stringify($_) } @$shown)
            . ($more ? ' ...' : '');
    }
    elsif ($type eq 'HASH' && %$value && !grep {ref} values %$value) {
        my ($shown, $more) = $self->_limited(hashDepth => sort keys %$value);
        $line = join(', ',
            map { $self->stringify($_) . ' => ' . $self->stringify($value->{$_}) } @$shown)
            . ($more ? ' ....' : '');
    }
    return defined $line && length $line <= $self->{compactDump} ? $line : undef;
}

sub _limited {
    my ($self, $option, @items) = @_;
    my $more = $self->{$option} && @items > $self->{$option};
    return ([ $more ? @items[ 0 .. $self->{$option} - 1 ] : @items ], $more);
}

sub unwrap {
    my ($self, $value, $indent) = @_;
    my ($margin, $type) = (' ' x $indent, reftype($value) // return);
    return print "$margin-> REUSED_ADDRESS\n"
        if $self->{seen}{ refaddr $value }++ && !$self->{dumpReused};
    return print "$margin-> qr/$value/\n" if $type eq 'REGEXP';
    if (defined(my $line = $self->{compactDump} ? $self->_one_line($value) : undef)) {
        return print "$margin$line\n";
    }

    if ($type eq 'ARRAY' || $type eq 'HASH') {
        my $is_hash = $type eq 'HASH';
        my ($keys, $more) = $self->_limited(
            $is_hash ? (hashDepth => sort keys %$value) : (arrayDepth => 0 .. $#$value));
        for my $key (@$keys) {
            print $margin, $is_hash ? $self->stringify($key) . ' => ' : "$key  ";
            if (!$is_hash && !exists $value->[$key]) { print "empty slot\n" }
            else { $self->DumpElem($is_hash ? $value->{$key} : $value->[$key], $indent + 3) }
        }
        print "$margin  empty \L$type\n" if !@$keys;
        print "$margin....\n"            if $more;
    }
    elsif ($type eq 'CODE') {
        require Sub::Util;
        print "$margin-> &", Sub::Util::subname($value), " in ???\n";
    }
    elsif ($type eq 'GLOB') {
        print "$margin-> ", $self->stringify($$value, 1), "\n";
        print "$margin      FileHandle({$$value}) => fileno(", fileno $value, ")\n"
            if defined fileno $value;
    }
    elsif ($type ne 'IO' && $type ne 'FORMAT') {
        print "$margin-> ";
        $self->DumpElem($$value, $indent + 3);
    }
    return;
}

# A name may be "~PATTERN" or "!PATTERN", for the variables that match it or do not.
sub dumpvars {
    my ($self, $package, @names) = @_;
    local $self->{seen} = {};
    no strict 'refs';
    for my $name (grep { !/::\z/ } sort keys %{ $package =~ s/(?:::)?\z/::/r }) {
        next
            if @names && !grep { /^([~!])(.*)/s ? ($1 eq '!' xor $name =~ $2) : $_ eq $name }
            @names;
        my $glob = \*{ $package =~ s/(?:::)?\z/::$name/r };
        if (defined $$$glob) { print "\$$name = "; $self->DumpElem($$$glob, 3) }
        for my $container (grep { $_ && (ref eq 'HASH' ? %$_ : @$_) } *{$glob}{ARRAY},
            *{$glob}{HASH})
        {
            print ref $container eq 'HASH' ? '%' : '@', "$name = (\n";
            $self->unwrap($container, 3);
            print ")\n";
        }
    }
    return;
}

1;
