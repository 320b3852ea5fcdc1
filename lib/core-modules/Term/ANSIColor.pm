# Colours and other text attributes, as ANSI escape sequences.
package Term::ANSIColor;

use strict;
use warnings;
use Exporter ();

our $VERSION = '5.01';
our @ISA     = ('Exporter');
our ($AUTOLOCAL, $AUTORESET, $EACHLINE, @COLORSTACK, %ALIASES);

my @HUES   = qw(black red green yellow blue magenta cyan white);
my @STYLES = (
    [ clear      => 0 ],
    [ reset      => 0 ],
    [ bold       => 1 ],
    [ dark       => 2 ],
    [ faint      => 2 ],
    [ italic     => 3 ],
    [ underline  => 4 ],
    [ underscore => 4 ],
    [ blink      => 5 ],
    [ reverse    => 7 ],
    [ concealed  => 8 ],
);
my @BASIC = (
    @STYLES,
    (map { [ $HUES[$_],             30 + $_ ] } 0 .. 7),
    (map { [ "on_$HUES[$_]",        40 + $_ ] } 0 .. 7),
    (map { [ "bright_$HUES[$_]",    90 + $_ ] } 0 .. 7),
    (map { [ "on_bright_$HUES[$_]", 100 + $_ ] } 0 .. 7),
);
my @PALETTE = map { [ $_->[0], "38;5;$_->[1]" ], [ "on_$_->[0]", "48;5;$_->[1]" ] } (
    (map { [ 'rgb' . int($_ / 36) . int($_ / 6) % 6 . $_ % 6, 16 + $_ ] } 0 .. 215),
    (map { [ "grey$_",                                        232 + $_ ] } 0 .. 23),
    (map { [ "ansi$_",                                        $_ ] } 0 .. 255),
);

our %ATTRIBUTES   = map {@$_} @BASIC, @PALETTE;
our %ATTRIBUTES_R = map { reverse @$_ } reverse @BASIC, @PALETTE;

our @EXPORT      = qw(color colored);
our @EXPORT_OK   = qw(uncolor colorstrip colorvalid coloralias);
our %EXPORT_TAGS = (
    constants    => [ map { uc $_->[0] } @BASIC ],
    constants256 => [ map { uc $_->[0] } @PALETTE ],
    pushpop      => [ (map { uc $_->[0] } @BASIC), qw(PUSHCOLOR POPCOLOR LOCALCOLOR) ],
);
Exporter::export_ok_tags('pushpop', 'constants256');

my $RESET = "\e[0m";

for my $attribute (@BASIC, @PALETTE) {
    my $escape = "\e[$attribute->[1]m";
    no strict 'refs';
    *{ uc $attribute->[0] } = sub { _constant($escape, @_) };
}

for my $definition (split /,/, ($ENV{ANSI_COLORS_ALIASES} // '') =~ s/^\s+|\s+\z//gr) {
    my ($alias, $meaning) = $definition =~ /^\s*([^=]+?)\s*=\s*(.+?)\s*\z/s;
    if    (!defined $alias) { warn qq{Bad color mapping "$definition"} }
    elsif (!eval { coloralias($alias, split ' ', $meaning); 1 }) {
        warn $@ =~ s/ at .*//sr . qq{ in "$definition"};
    }
}

sub _croak { require Carp; goto &Carp::croak }

sub _disabled { $ENV{ANSI_COLORS_DISABLED} || defined $ENV{NO_COLOR} }

sub _constant {
    my ($escape, @text) = @_;
    my $text = join '', @text;
    return $text                                   if _disabled();
    return PUSHCOLOR($escape . $text) . POPCOLOR() if $AUTOLOCAL && @text;
    return $escape . $text . ($AUTORESET && @text ? $RESET : '');
}

sub PUSHCOLOR {
    my $text      = join '', @_;
    my ($escapes) = $text =~ /^((?:\e\[[\d;]+m)*)/;
    push @COLORSTACK, (@COLORSTACK ? $COLORSTACK[-1] : '') . $escapes;
    return $text;
}

sub POPCOLOR {
    pop @COLORSTACK;
    return @COLORSTACK ? join('', $COLORSTACK[-1], @_) : RESET(@_);
}

sub LOCALCOLOR { PUSHCOLOR(@_) . POPCOLOR() }

# The code for a name, an alias or a true colour such as on_r255g128b0.
sub _code {
    my $name = lc shift;
    return $ATTRIBUTES{$name} // $ALIASES{$name} // do {
        my ($background, @levels) = $name =~ /^(on_)?r([0-9]+)g([0-9]+)b([0-9]+)\z/;
        return undef if !@levels || grep { $_ > 255 } @levels;
        join ';', $background ? 48 : 38, 2, map { $_ + 0 } @levels;
    };
}

sub _words {
    map { split ' ' } grep {defined} @_;
}

sub color {
    return '' if _disabled();
    my @codes = map { _code($_) // _croak("Invalid attribute name \L$_") } _words(@_);
    return @codes ? "\e[" . join(';', @codes) . 'm' : undef;
}

sub colored {
    my ($first, @rest)  = @_;
    my ($text,  @names) = ref $first eq 'ARRAY' ? (join('', @rest), @$first) : ($first, @rest);
    return $text if _disabled();
    my $escape = color(@names) // '';
    return $escape . $text . $RESET if !defined $EACHLINE;
    return join '', map { $_ eq $EACHLINE ? $_ : $escape . $_ . $RESET }
        grep {length} split /(\Q$EACHLINE\E)/, $text;
}

sub uncolor {
    my @names;
    for my $escape (@_) {
        my ($codes) = $escape =~ /^(?:\e\[)?((?:\d+;)*\d*)m?\z/
            or _croak('Bad escape sequence ' . $escape =~ s/^\e\[|m\z//gr);
        for my $code ($codes =~ /(0*[34]8;0*2;\d+;\d+;\d+|0*[34]8;0*5;\d+|\d+)(?:;|\z)/g) {
            my ($layer, $kind, @levels) = my @numbers = map { $_ + 0 } split /;/, $code;
            push @names,
                @levels == 3 && !grep({ $_ > 255 } @levels)
                ? sprintf('%sr%dg%db%d', $layer == 48 ? 'on_' : '', @levels)
                : $ATTRIBUTES_R{ join ';', @numbers }
                // _croak('No name for escape sequence ' . join ';', @numbers);
        }
    }
    return @names;
}

sub coloralias {
    my ($alias, @names) = @_;
    return defined $ALIASES{$alias} ? join ' ', uncolor($ALIASES{$alias}) : undef if !@names;
    _croak(qq{Invalid alias name "$alias"})          if $alias !~ /^[a-zA-Z0-9._-]+\z/;
    _croak(qq{Cannot alias standard color "$alias"}) if defined $ATTRIBUTES{$alias};
    $ALIASES{$alias} = join ';',
        map { _code($_) // _croak(qq{Invalid attribute name "\L$_"}) } _words(@names);
    return join ' ', uncolor($ALIASES{$alias});
}

sub colorstrip {
    my @plain = map {s/\e\[[\d;]*m//gr} @_;
    return wantarray ? @plain : join '', @plain;
}

sub colorvalid {
    return if grep { !defined _code($_) } _words(@_);
    return 1;
}

1;
