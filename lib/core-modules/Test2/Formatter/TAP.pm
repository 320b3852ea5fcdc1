# Prints events as TAP.
#
# Each *_tap method gives a list of [HANDLE_INDEX, TEXT] for one facet; subclasses override them.
package Test2::Formatter::TAP;
use strict;
use warnings;
use parent 'Test2::Formatter';
use Test2::Util           ();
use Test2::Util::HashBase qw(no_numbers handles _encoding _last_fh -made_assertion);

our $VERSION = '1.302190';

sub OUT_STD () { 0 }
sub OUT_ERR () { 1 }

my $INDENT = '    ';

sub _autoflush { select((select($_[0]), $| = 1)[0]); $_[0] }

_autoflush($_) for \*STDOUT, \*STDERR;

sub init {
    my ($self) = @_;
    $self->{handles} ||= $self->_open_handles;
    if (my $encoding = delete $self->{encoding}) { $self->encoding($encoding) }
}

sub _open_handles {
    require Test2::API;
    my @originals = (Test2::API::test2_stdout(), Test2::API::test2_stderr());
    return [map { _autoflush(Test2::Util::clone_io($_)) } @originals];
}

sub encoding {
    my ($self, @given) = @_;
    return $self->{_encoding} unless @given;
    my $layer = $given[0] =~ /\Autf-?8\z/i ? ':utf8' : ":encoding($given[0])";
    my %seen;
    binmode $_, $layer for grep { !$seen{$_}++ } @{ $self->{handles} };
    return $self->{_encoding} = $given[0];
}

sub no_subtest_space { 0 }

my $has_tables;

sub supports_tables {
    local ($@, $!, $SIG{__DIE__});
    return $has_tables //= eval { require Term::Table; require Term::Table::Util; 1 } || 0;
}

sub write {
    my ($self, $event, $number, $facets) = @_;
    return if $event && $self->print_optimal_pass($event, $number);
    $facets ||= $event->facet_data;
    $self->encoding($facets->{control}{encoding})
        if $facets->{control} && $facets->{control}{encoding};

    my @pieces = $self->event_tap($facets, $number);
    $self->{made_assertion} = 1 if $facets->{assert};
    my $margin = $INDENT x ($facets->{trace} && $facets->{trace}{nested} || 0);
    for my $piece (grep { $_->[1] } @pieces) {
        my ($index, $text) = @$piece;
        my $handle = $self->{handles}[$index] or next;

        # Under a harness the diagnostic would otherwise start in the middle of its progress line.
        my $break =
               $index == OUT_ERR
            && $ENV{HARNESS_ACTIVE}
            && $handle != ($self->{_last_fh} // 0)
            && $text =~ /\A#\s*Failed( \(TODO\))? test /;
        $text =~ s/^/$margin/mg if $margin;
        $self->_print($handle, $break ? "\n$text" : $text);
    }
}

sub _print {
    my ($self, $handle, $text) = @_;
    return if $^C;
    local $\;
    print {$handle} $text;
    $self->{_last_fh} = $handle;
}

# Prints the commonest event, a plain pass, without working out its facets.
sub print_optimal_pass {
    my ($self, $event, $number) = @_;
    my $class = ref $event;
    return 0
        unless $class eq 'Test2::Event::Pass' || $class eq 'Test2::Event::Ok' && $event->{pass};
    return 0 if $event->{amnesty} || $event->{info} || defined $event->{todo};
    my $name = $event->{name};
    return 0 if defined $name && $name =~ /[#\n]/;

    my $line = $INDENT x ($event->{trace} && $event->{trace}{nested} || 0) . 'ok';
    $line .= " $number" if $number && !$self->{no_numbers};
    $line .= " - $name" if defined $name;
    $self->_print($self->{handles}[OUT_STD], "$line\n");
    return $self->{made_assertion} = 1;
}

sub event_tap {
    my ($self, $facets, $number) = @_;
    my ($assert, $control) = @$facets{qw(assert control)};
    my @plan = $facets->{plan} ? $self->plan_tap($facets) : ();
    my @pieces;
    push @pieces, splice @plan unless $self->{made_assertion};
    push @pieces, $self->assert_tap($facets, $number) if $assert;
    push @pieces, $self->debug_tap($facets, $number)
        if $assert && !$assert->{pass} && !$assert->{no_debug};
    push @pieces, $self->error_tap($facets) if $facets->{errors};
    push @pieces, $self->info_tap($facets)  if $facets->{info};
    push @pieces, @plan;
    return @pieces, $self->halt_tap($facets) if $control && $control->{halt};
    return @pieces if grep { $facets->{$_} } qw(assert errors info plan);
    return $self->summary_tap($facets, $number);
}

sub plan_tap {
    my $plan = $_[1]{plan};
    return if !$plan || $plan->{none};
    return [OUT_STD, "1..$plan->{count}\n"] unless $plan->{skip};
    my $reason = ($plan->{details} // '') =~ s/\n\z//r =~ s/\n/\n# /gr;
    return [OUT_STD, '1..0 # SKIP' . (length $reason ? " $reason" : '') . "\n"];
}

# The " # TODO why" of an assertion. Amnesty that came from an enclosing subtest is not named.
sub _directive {
    my ($amnesty) = @_;
    return '' unless $amnesty && @$amnesty;
    my (%reason, @tags);
    for my $grant (grep { !$_->{inherited} && defined $_->{tag} } @$amnesty) {
        my $tag = $grant->{tag} =~ /\Askip\z/i ? 'skip' : $grant->{tag} =~ s/\Atodo\z/TODO/ir;
        push @tags, $tag unless exists $reason{$tag};
        $reason{$tag} //= $grant->{details};
    }
    return ' # ' unless @tags;
    my ($tag) = ((grep { exists $reason{$_} } qw(skip TODO)), @tags);
    my $word = $tag eq 'skip' && exists $reason{TODO} ? 'TODO & SKIP' : $tag;
    return " # $word" . (length $reason{$tag} ? " $reason{$tag}" : '');
}

sub assert_tap {
    my ($self, $facets, $number) = @_;
    my ($assert, $parent) = @$facets{qw(assert parent)};
    my $line = $assert->{pass} ? 'ok' : 'not ok';
    $line .= " $number" if $number && !$self->{no_numbers};

    # The later lines of a name are comments, lined up under the first.
    my ($name, @more) = split /\n\r?/, $assert->{details} // '', -1;
    my $margin = '#' . ' ' x ($self->no_subtest_space ? 1 : length($line) + 2);
    $name //= '' if defined $assert->{details};
    $name =~ s/([\\#])/\\$1/g if defined $name && $name =~ /#|\\\z/;
    $line .= " - $name"       if defined $name && (length $name || !$facets->{amnesty});

    my $is_block = $parent && $parent->{buffered};
    return (
        [OUT_STD, $line . ($is_block ? ' {' : '') . _directive($facets->{amnesty}) . "\n"],
        (map { [OUT_STD, "$margin$_\n"] } @more),
        $is_block ? ($self->_children_tap($parent), [OUT_STD, "}\n"]) : (),
    );
}

sub _children_tap {
    my ($self, $parent) = @_;
    my $count = 0;
    my @pieces =
        map { $self->event_tap($_, $_->{assert} ? ++$count : $count) } @{ $parent->{children} };
    return map { [$_->[0], $_->[1] =~ s/^(?=.*\S)/$INDENT/mgr] } @pieces;
}

sub _is_forgiven { @{ $_[0]{amnesty} // [] } > 0 }

sub debug_tap {
    my ($self, $facets) = @_;
    my ($name, $trace)  = ($facets->{assert}{details}, $facets->{trace} // {});
    my $place =
        $trace->{details}
        || ($trace->{frame}
        ? "at $trace->{frame}[1] line $trace->{frame}[2]."
        : '[No trace info available]');
    my $text = 'Failed test' . (_is_forgiven($facets) ? ' (with amnesty)' : '');
    $text .= defined $name ? " '$name'\n$place" : " $place";
    return [_is_forgiven($facets) ? OUT_STD : OUT_ERR, _comment($text)];
}

sub halt_tap {
    my ($self, $facets) = @_;
    my $trace = $facets->{trace} // {};

    # A streamed subtest leaves this to the test around it.
    return if $trace->{nested} && !$trace->{buffered};
    my $reason = $facets->{control} && $facets->{control}{details};
    return [OUT_STD, 'Bail out!' . (length $reason ? "  $reason" : '') . "\n"];
}

sub _comment {
    my ($details) = @_;
    if (ref $details) {
        require Data::Dumper;
        return Data::Dumper->new([$details])->Indent(2)->Terse(1)->Pad('# ')->Useqq(1)->Sortkeys(1)
            ->Dump;
    }
    return '# ' . ($details // '') =~ s/\n\z//r =~ s/\n/\n# /gr . "\n";
}

sub error_tap {
    my ($self, $facets) = @_;
    my $index = _is_forgiven($facets) ? OUT_STD : OUT_ERR;
    return map { [$index, _comment($_->{details})] } @{ $facets->{errors} };
}

sub info_tap {
    my ($self, $facets) = @_;
    my $debug = _is_forgiven($facets) ? OUT_STD : OUT_ERR;
    return
        map { [$_->{debug} ? $debug : OUT_STD, _comment($self->_info_text($facets, $_))] }
        @{ $facets->{info} };
}

sub _info_text {
    my ($self, $facets, $info) = @_;
    return $info->{details} unless $info->{table} && $self->supports_tables;
    my %table = map { $_ => $info->{table}{$_} } qw(header rows collapse no_collapse);
    my $width = $self->calc_table_size($facets);
    return join "\n",
        Term::Table->new(%table, sanitize => 1, mark_tail => 1, max_width => $width)->render;
}

my $NARROWEST_TABLE = 50;

sub calc_table_size {
    my ($self, $facets) = @_;
    my $margin = $INDENT x ($facets->{trace} && $facets->{trace}{nested} || 0) . '# ';
    my $width  = Term::Table::Util::term_size() - length $margin;
    return $width < $NARROWEST_TABLE ? $NARROWEST_TABLE : $width;
}

sub summary_tap {
    my $about = $_[1]{about};
    return
           $about
        && $about->{details}
        && !$about->{no_display} ? [OUT_STD, _comment($about->{details})] : ();
}

1;
