# Source filters written as a sub that edits the whole text in $_.
package Filter::Simple;

use strict;
use warnings;
use Carp qw(croak);
use Filter::Util::Call;

our $VERSION = '0.96';
our @EXPORT  = qw(FILTER FILTER_ONLY);

# Stands in the code for each piece that was taken out of it.
our $placeholder = qr/\Q$;\E(.{4})\Q$;\E/s;
our @components;

sub import {
    my (undef, @filter) = @_;
    return _define(scalar caller, @filter) if @filter;
    no strict 'refs';
    *{ caller() . "::$_" } = \&$_ for @EXPORT;
    return;
}

sub FILTER (&;$) { _define(scalar caller, @_) }

sub FILTER_ONLY {
    my @steps;
    while (@_ > 1) {
        my ($kind, $edit) = splice @_, 0, 2;
        croak "Filter::Simple: Filter for $kind is not a subroutine reference"
            if ref $edit ne 'CODE';
        push @steps, _selective($kind, $edit);
    }
    return _define(
        scalar caller,
        sub {
            for my $step (@steps) { $step->(@_) }
        },
        @_
    );
}

sub _define {
    my ($package, $edit, $terminator) = @_;
    my %ending = ref $terminator eq 'HASH' ? %$terminator : (terminator => $terminator);
    $ending{terminator} //= qr/^\s*no\s+\Q$package\E\s*;\s*(?:#.*)?$|^__(?:DATA|END)__\r?$/;
    no strict 'refs';
    my $original = defined &{"${package}::import"} && \&{"${package}::import"};
    no warnings qw(prototype redefine);
    *{"${package}::unimport"} = sub { filter_del() };
    *{"${package}::import"}   = sub {
        my @arguments = @_;
        filter_add(sub { _read_and_edit($edit, \%ending, @arguments) });
        goto &$original        if $original;
        goto &Exporter::import if $package->isa('Exporter');
    };
    return 1;
}

sub _read_and_edit {
    my ($edit,   $ending,    @arguments) = @_;
    my ($source, $last_line, $status)    = ('');
    while (($status = filter_read()) > 0) {
        if ($ending->{terminator} && /$ending->{terminator}/) { $last_line = $_; last }
        $source .= $_;
        $_ = '';
    }
    return $status if $status < 0 || $source eq '' && !defined $last_line;
    $_ = $source;
    $edit->(@arguments);
    $_ .= $ending->{becomes} // $last_line if defined $last_line;
    return 1;
}

# Cuts source into [$kind, $text, @parts_of_a_quote]: code, comment, pod or quote.
sub _pieces {
    local $_ = shift;
    require Text::Balanced;
    my @pieces;
    pos = 0;
    while (pos() < length) {
        my $expects_term = substr($_, 0, pos) !~ /(?:[\$\@%]\w+|[\d)\]}])\s*\z/;
        if (/\G((?<![^\n])(?:=[a-zA-Z].*?(?:^=cut\b[^\n]*\n?|\z)|__(?:DATA|END)__\r?\n.*))/gcms) {
            push @pieces, [ pod => $1 ];
        }
        elsif (/\G(\#.*)/gc) { push @pieces, [ comment => $1 ] }
        elsif (/\G(\s+|\$\#|\$[^\w\s{\$]|[\$\@%&]\w+|->\w+|\{\s*\w+\s*\}|\?)/gc
            || !$expects_term && m{\G(/+|<<)}gc)
        {
            push @pieces, [ code => $1 ];
        }
        elsif (my ($quote, undef, undef, @parts) = Text::Balanced::extract_quotelike($_, '')
            and !$@)
        {
            push @pieces, [ quote => $quote, @parts ];
        }
        elsif (/\G(\w+|.)/gcs) { push @pieces, [ code => $1 ] }
    }
    return @pieces;
}

my %HIDDEN_FROM = (
    code                   => qr/quote|pod/,
    code_no_comments       => qr/quote|pod|comment/,
    executable             => qr/pod/,
    executable_no_comments => qr/pod|comment/,
);

sub _selective {
    my ($kind, $edit) = @_;
    return $edit if $kind eq 'all';
    return sub { _edit_code($kind, $edit, @_) }
        if $HIDDEN_FROM{$kind};
    croak "Filter::Simple: Unknown selector: $kind" if $kind !~ /^(?:quotelike|string|regex)\z/;
    return sub {
        my @arguments = @_;
        $_ = join '',
            map { $_->[0] eq 'quote' ? _edit_quote($kind, $edit, $_, @arguments) : $_->[1] }
            _pieces($_);
    };
}

sub _edit_code {
    my ($kind, $edit, @arguments) = @_;
    local @components;
    $_ = join '', map {
              $_->[0] =~ $HIDDEN_FROM{$kind}
            ? $; . pack('N', push(@components, \$_->[1]) - 1) . $;
            : $_->[1]
    } _pieces($_);
    $edit->(@arguments);
    s/$placeholder/${ $components[ unpack 'N', $1 ] }/g;
    return;
}

sub _edit_quote {
    my ($kind, $edit, $piece, @arguments) = @_;
    my (undef, $whole, $operator, $open, $content, $close) = @$piece;
    if ($kind eq 'quotelike') {
        $edit->(@arguments) for $whole;
        return $whole;
    }
    my $is_pattern = $operator =~ /^(?:m|qr|s)\z/ || $operator eq '' && $open eq '/';
    return $whole if $is_pattern != ($kind eq 'regex');
    my $offset = $operator eq '<<' ? 1 + index $whole, "\n" : 1 + index $whole, $open,
        length $operator;
    $edit->(@arguments) for my $edited = $content;
    substr $whole, $offset, length $content, $edited;
    return $whole;
}

1;
