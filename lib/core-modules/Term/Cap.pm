# Reads a terminal's entry in the termcap database. Each capability is a field such as `_ce`.
package Term::Cap;
use strict;
use warnings;
use Carp 'croak';

our $VERSION = '1.17';

my %ESCAPES = (E => "\e", n => "\n", r => "\r", t => "\t", b => "\b", f => "\f");
my $DUMB    = 'dumb|80-column dumb tty:am:co#80:bl=^G:cr=^M:do=^J:sf=^J:';

sub termcap_path {
    my @files = ($ENV{TERMCAP} // '') =~ m{^/} ? $ENV{TERMCAP} : ();
    push @files, $ENV{TERMPATH}
        ? split /[:\s]+/, $ENV{TERMPATH}
        : (defined $ENV{HOME} ? "$ENV{HOME}/.termcap" : (),
            '/etc/termcap', '/usr/share/misc/termcap');
    return grep { -f } @files;
}

sub _entries_in {
    my ($mode, @source) = @_;
    no warnings 'exec';
    open my $in, $mode, $source[0], @source[ 1 .. $#source ] or return;
    my $text = do { local $/; <$in> } // '';
    return grep { /^[^#\s]/ } split /\n/, $text =~ s/\\\n\s*//gr;
}

sub _entry_for {
    my ($name, $entries) = @_;
    my ($entry) = grep { /^(?:[^:]*\|)?\Q$name\E[|:]/ } @$entries;
    return $entry;
}

sub _unescape {
    my ($text) = @_;
    $text =~ s{\\([0-7]{1,3})|\\(.)|\^(.)}{
        defined $1 ? chr(oct($1) & 0x7f) : defined $2 ? $ESCAPES{$2} // $2 : chr(ord(uc $3) ^ 64)
    }gse;
    return $text;
}

sub Tgetent {
    my ($class, $options) = @_;
    my $self = bless $options || {}, $class;
    $self->{OSPEED} ||= do { Carp::carp('OSPEED was not set, defaulting to 9600') if $^W; 9600 };
    $self->{PADDING} = 10000 / $self->{OSPEED};
    my $name = $self->{TERM} ||= $ENV{TERM} || croak 'TERM not set';

    my @entries = grep { defined && !m{^/} } $ENV{TERMCAP};
    push @entries, map { _entries_in('<', $_) } termcap_path();
    push @entries, _entries_in('-|', 'infocmp', '-C', $name) unless _entry_for($name, \@entries);
    my $entry = _entry_for($name, \@entries)
        // (termcap_path() ? croak "failed termcap lookup on $name" : $DUMB);

    # `tc=` continues in another entry, and the first mention of a capability counts.
    for (my $depth = 0; $entry =~ /:tc=([^:]+):?/; $depth++) {
        my ($parent, $start, $length) = ($1, $-[0], $+[0] - $-[0]);
        croak "failed termcap loop at $parent" if $depth > 32;
        my $more = _entry_for($parent, \@entries) // croak "failed termcap lookup on $parent";
        substr($entry, $start, $length) = $more =~ s/^[^:]*//r;
    }
    $self->{TERMCAP} = $entry;
    for (split /:/, $entry =~ s/^[^:]*//r) {
        my ($capability, $kind, $value) = /^\s*([^\s=#@]{2})([=#@]?)(.*)/s or next;
        next if exists $self->{"_$capability"};
        $self->{"_$capability"} =
            $kind eq '=' ? _unescape($value) : $kind eq '#' ? $value : $kind eq '@' ? undef : 1;
    }
    $self->{_pc} //= "\0";
    $self->{_bc} //= "\b";
    return $self;
}

# Replaces a leading delay in milliseconds with that much padding. `*` means for each line.
sub Tpad {
    my ($self, $text, $lines, $handle) = @_;
    if (defined $text && $text =~ s/^([\d.]+)(\*?)//) {
        my $delay = $2 ? $1 * ($lines // 1) : $1;
        $text .= $self->{_pc} x int($delay / $self->{PADDING} + 0.5) if $self->{PADDING} > 0.1;
    }
    print {$handle} $text if $handle;
    return $text;
}

sub Tputs {
    my ($self, $capability, $lines, $handle) = @_;
    return $self->Tpad($self->{"_$capability"}, $lines || 1, $handle);
}

sub Tgoto {
    my ($self, $capability, $column, $row, $handle) = @_;
    my @values = ($row, $column);
    my $expand = sub {
        my ($code) = @_;
        return '%' if $code eq '%';
        return sprintf $code eq 'd' ? '%d' : "%0${code}d", shift @values if $code =~ /^[d23]\z/;
        return chr(shift(@values) + ord substr $code, 1) if $code =~ /^[.+]/;
        if    ($code eq 'r')         { @values = reverse @values }
        elsif ($code eq 'i')         { $_++ for @values }
        elsif ($code =~ /^>(.)(.)/s) { $values[0] += ord $2 if $values[0] > ord $1 }
        else                         { return undef }
        return '';
    };
    my $understood = 1;
    my $text = $self->{"_$capability"}
        =~ s{%(\+.|>..|.)}{$expand->("$1") // ($understood = '')}gser;
    return $understood ? $self->Tpad($text, 1, $handle) : 'OOPS';
}

sub Trequire {
    my ($self, @capabilities) = @_;
    my @missing = grep { !$self->{"_$_"} } @capabilities;
    croak "Terminal does not support: (@missing)" if @missing;
}

1;
