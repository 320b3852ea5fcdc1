# Reports the errors in a POD document, and warns of doubtful constructs.
package Pod::Checker;

use strict;
use warnings;
use Exporter ();
use parent 'Pod::Simple';

our $VERSION = '1.74';
our @EXPORT  = ('podchecker');
push our @ISA, 'Exporter';

sub podchecker {
    my ($input, $output, %options) = @_;
    my $checker = Pod::Checker->new(%options);
    $checker->parse_from_file($input // \*STDIN, $output // \*STDERR);
    return $checker->num_errors;
}

sub new {
    my ($class, %options) = @_;
    my $self = $class->SUPER::new;
    %$self = (%$self, -warnings => 1, -quiet => 0, %options, errors => 0, warnings => 0);
    $self->{$_} = [] for qw(nodes index links internal_links elements);
    $self->output_fh(\*STDERR);
    $self->$_(1) for qw(parse_empty_lists no_errata_section);
    $self->accept_targets('*');
    $self->cut_handler(\&_check_bare_directive);
    $self->pod_handler(\&_check_bare_directive);
    $self->whiteline_handler(
        sub { $_[2]->_warn($_[1], 'line containing nothing but whitespace in paragraph') });
    return $self;
}

sub poderror {
    my ($self, @parts) = @_;
    my %report   = ref $parts[0] ? %{ shift @parts } : ();
    my $severity = $report{-severity} // '';
    return              if $severity eq 'WARNING' && !$self->{-warnings};
    $self->{errors}++   if $severity eq 'ERROR';
    $self->{warnings}++ if $severity eq 'WARNING';
    return              if $self->{-quiet};
    print { $self->output_fh } $severity && "*** $severity: ",
        join('', $report{-msg} // '', @parts) =~ s/\n\z//r,
        defined $report{-line} ? " at line $report{-line}" : '',
        ' in file ' . ($report{-file} // $self->source_filename // ''), "\n";
    return;
}

sub _warn  { $_[0]->poderror({ -severity => 'WARNING', -line => $_[1], -msg => $_[2] }) }
sub scream { $_[0]->poderror({ -severity => 'ERROR',   -line => $_[1], -msg => $_[2] }); 1 }

sub whine {
    my ($self, $line, $complaint) = @_;
    my $is_mild = $complaint =~ /^A non-empty Z<>/;
    return $is_mild ? $self->_warn($line, $complaint) : $self->scream($line, $complaint);
}

sub num_errors {
    my ($self, @count) = @_;
    $self->{errors} = $count[0] if @count;
    return $self->source_dead && !$self->content_seen ? -1 : $self->{errors};
}

sub num_warnings { @_ > 1 ? $_[0]{warnings} = $_[1] : $_[0]{warnings} }
sub name { @_ > 1 ? $_[0]{-name} = $_[1] : $_[0]{-name} }

sub _list {
    my ($field, $self, $text) = @_;
    return @{ $self->{$field} } if !defined $text;
    push @{ $self->{$field} }, $text = $text =~ s/\s+\z//r =~ s/\s+/ /gr;
    return $text;
}

sub node { _list(nodes => @_) }
sub idx  { _list(index => @_) }

sub hyperlink {
    my ($self, $link) = @_;
    push @{ $self->{links} }, $link;
    return $link;
}

sub hyperlinks { @{ $_[0]{links} } }

sub _check_bare_directive {
    my ($text, $line, $self) = @_;
    $self->scream($line, "Spurious text after $1") if $text =~ /^(=pod|=cut)\s+\S/;
    return;
}

# {elements} is the stack of open elements, each with its name, attributes and plain text.
sub _handle_element_start {
    my ($self, $name, $attributes) = @_;
    my $open = $self->{elements};
    $self->{line} = $attributes->{start_line} // $self->{line};
    $self->_check_sequence($name)  if $name !~ /^(?:[A-Z]|Document)\z/;
    $self->_note_link($attributes) if $name eq 'L';
    push @$open, { name => $name, text => '' };
    return;
}

# Headings and items should have something under them.
sub _check_sequence {
    my ($self,     $name) = @_;
    my ($previous, $line) = (delete $self->{previous} // '', $self->{line});
    my ($level)         = $name     =~ /^head(\d)/;
    my ($earlier_level) = $previous =~ /^head(\d)/;
    if ($level) {
        $self->_warn($line, 'empty section in previous paragraph')
            if $earlier_level && $earlier_level >= $level;
        $self->_warn($line, "=$name without preceding higher level")
            if $level > 1 && !$self->{levels}{ $level - 1 };
        $self->{levels}{$level} = 1;
    }
    $self->_warn($line, 'empty =over/=back block') if $name eq 'over-empty';
    $self->_warn($line, 'Verbatim paragraph in NAME section')
        if $name eq 'Verbatim' && $self->{in_name};
    return;
}

sub _handle_text {
    my ($self, $text) = @_;
    for my $element (reverse @{ $self->{elements} }) {
        $element->{text} .= $text if $element->{name} !~ /^(?:Document|over|for)/;
        last                      if $element->{name} eq 'X';
    }
    return;
}

sub _handle_element_end {
    my ($self, $name) = @_;
    my ($text, $line) = (pop(@{ $self->{elements} })->{text} =~ s/\s+\z//r, $self->{line});
    $self->_warn($line, "nested commands $name<...$name<...>...>")
        if length $name == 1 && grep { $_->{name} eq $name } @{ $self->{elements} };
    return $self->idx($text)     if $name eq 'X';
    return $self->_check_targets if $name eq 'Document';
    if ($name =~ /^head/) {
        $self->scream($line, "empty =$name") if $text eq '';
        $self->{previous} = $name;
        $self->{in_name}  = $text eq 'NAME' if $name eq 'head1';
    }
    $self->_warn($line, '=item has no contents')
        if $name =~ /^item-(?:bullet|number)/ && $text eq '';
    $self->node($text) if $name =~ /^(?:head|item-text)/ && $text ne '';
    $self->{-name} //= $1 if $name eq 'Para' && $self->{in_name} && $text =~ /^\s*(\S+?)\s*[,-]/;
    return;
}

sub _note_link {
    my ($self, $attributes) = @_;
    my ($page, $node) =
        map { defined() ? "$_" =~ s/^\s+|\s+\z//gr : '' } @$attributes{qw(to section)};
    return $self->_warn($self->{line}, 'empty link') if $page eq '' && $node eq '';
    my %link = (line => $self->{line}, type => $attributes->{type}, page => $page, node => $node);
    my $link = bless \%link, 'Pod::Checker::Hyperlink';
    my $is_internal = $page eq '' || $node ne '' && $page eq ($self->name // '');
    return $is_internal ? push @{ $self->{internal_links} }, $link : $self->hyperlink($link);
}

sub _check_targets {
    my ($self) = @_;
    my %count;
    $count{$_}++ for $self->node, $self->idx;

    # An item may be named by its first word.
    my %known = (%count, map { /^(\S+)\s/ ? ($1 => 1) : () } $self->node);
    for my $link (grep { !$known{ $_->node } } @{ $self->{internal_links} }) {
        $self->scream($link->line, "unresolved internal link '" . $link->node . "'");
    }
    return if $self->{-warnings} < 2;
    $self->_warn('-', "multiple occurrences ($count{$_}) of link target '$_'")
        for grep { $count{$_} > 1 } sort keys %count;
    return;
}

package Pod::Checker::Hyperlink;

sub line { $_[0]{line} }
sub type { $_[0]{type} }
sub page { $_[0]{page} }
sub node { $_[0]{node} }

1;
