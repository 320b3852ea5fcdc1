# Helpers of CGI and CGI::Cookie: URL escapes, named arguments, attributes and dates.
package CGI::Util;

use strict;
use warnings;

our $VERSION   = '4.55';
our @EXPORT_OK = qw(rearrange rearrange_header make_attributes unescape escape expires);

# Exporter is left unloaded, to keep the start of a request short.
sub import {
    my (undef, @names) = @_;
    my $package = caller;
    for my $name (@names) {
        die qq{"$name" is not exported by the CGI::Util module\n}
            if !grep { $_ eq $name } @EXPORT_OK;
        no strict 'refs';
        *{"${package}::$name"} = \&$name;
    }
}

# Both work as methods too, so the text is the last argument.
sub escape {
    my $text = $_[-1] // return undef;
    utf8::encode($text) if utf8::is_utf8($text);
    return $text =~ s/([^a-zA-Z0-9_.~-])/sprintf '%%%02X', ord $1/ger;
}

sub unescape {
    my $text = ($_[-1] // return undef) =~ tr/+/ /r;
    return $text if index($text, '%') < 0;
    return $text =~ s{%([0-9a-f]{2})|%u(d[89ab][0-9a-f]{2})%u(d[c-f][0-9a-f]{2})|%u([0-9a-f]{4})}{
        defined $1 ? chr hex $1
            : defined $4 ? utf8_chr(hex $4)
            : utf8_chr(0x10000 + (hex($2) - 0xD800) * 0x400 + hex($3) - 0xDC00)
    }gier;
}

sub utf8_chr {
    utf8::encode(my $bytes = chr shift);
    return $bytes;
}

# Arguments come in the order of @$order, or as -name => value pairs. An entry of @$order is a name
# or a list of synonyms. Returns the known ones by their first names, the other pairs, and any
# surplus of a plain list.
sub sort_arguments {
    my ($order, @arguments) = @_;
    my (%given, %other);
    if    (ref $arguments[0] eq 'HASH') { @arguments = %{ $arguments[0] } }
    elsif (($arguments[0] // '') !~ /^-/) {
        @arguments and $given{ lc(ref() ? $_->[0] : $_) } = shift @arguments for @$order;
        return (\%given, \%other, @arguments);
    }
    while (my ($key, $value) = splice @arguments, 0, 2) { $other{ lc $key =~ s/^-//r } = $value }
    for my $synonyms (@$order) {
        my @names = map {lc} ref $synonyms ? @$synonyms : $synonyms;
        $given{ $names[0] } = delete $other{$_} for grep { exists $other{$_} } @names;
    }
    return (\%given, \%other);
}

# The values in the order of @$order, then the unknown pairs as HTML attributes.
sub rearrange {
    my ($order) = @_;
    my ($given, $other, @surplus) = &sort_arguments;
    my $escapes = $CGI::Q ? $CGI::Q->{escape} : 1;
    return (@$given{ map { lc(ref() ? $_->[0] : $_) } @$order },
        @surplus, make_attributes($other, $escapes));
}

sub rearrange_header {
    local $CGI::Q = { escape => 0 };
    return &rearrange;
}

sub make_attributes {
    my ($attributes, $escapes) = @_;
    return if ref $attributes ne 'HASH';
    my %values = map { lc(s/^-//r =~ tr/_/-/r) => $attributes->{$_} } keys %$attributes;
    return map {
        my $value = $values{$_};
        defined $value ? qq{$_="} . ($escapes ? simple_escape($value) : $value) . '"' : $_;
    } sort keys %values;
}

sub simple_escape {
    my %entities = ('&' => 'amp', '<' => 'lt', '>' => 'gt', '"' => 'quot');
    return ($_[0] // return) =~ s/([&<>"])/&$entities{$1};/gr;
}

# The time that "now", "+30m", "-1d" or a number of seconds stands for. Other text is kept.
sub expire_calc {
    my ($when) = @_;
    return time() if !$when || lc $when eq 'now';
    my ($count, $unit) = $when =~ /^(?!\d+\z)([-+]?(?:\d+|\d*\.\d*))([smhdMy])/ or return $when;
    my %seconds = (s => 1, m => 60, h => 3600, d => 86_400, M => 30 * 86_400, y => 365 * 86_400);
    return int(time() + $count * $seconds{$unit});
}

sub expires {
    my ($when, $format) = @_;
    my $time = expire_calc($when);
    return $time if $time !~ /^\d+\z/;
    my ($weekday, $month, $day, $clock, $year) = split ' ', gmtime $time;
    my $date = join +($format // '') eq 'cookie' ? '-' : ' ', sprintf('%02d', $day), $month, $year;
    return "$weekday, $date $clock GMT";
}

1;
