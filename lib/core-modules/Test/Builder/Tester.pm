# Tests a testing module: declare what it should print, run it, and compare with test_test.
package Test::Builder::Tester;
use strict;
use warnings;
use Carp 'croak';
use Exporter ();
use Test::Builder;

our $VERSION = '1.302190';
our @ISA     = ('Exporter');
our @EXPORT  = qw(test_out test_err test_fail test_diag test_test line_num);

my $builder = Test::Builder->new;
my @SAVED   = qw(output failure_output todo_output no_ending);

# While output is being captured: the builder's own settings, and the two streams.
my ($saved, $out, $err);
my $color;

sub import {
    my ($class, @plan) = @_;
    my ($at) = grep { $plan[$_] eq 'import' } 0 .. $#plan;
    my @names = defined $at ? @{ (splice @plan, $at, 2)[1] } : ();
    $builder->exported_to(scalar caller);
    $builder->plan(@plan);
    __PACKAGE__->export_to_level(1, __PACKAGE__, @names);
}

sub _start_capture {
    return if $saved;
    $saved = { (map { $_ => $builder->$_ } @SAVED), harness => $ENV{HARNESS_ACTIVE} };
    $builder->_set_results_aside;
    $ENV{HARNESS_ACTIVE} = 0;
    ($out, $err) = map { Test::Builder::Tester::Stream->new($_) } qw(STDOUT STDERR);
    $builder->output($out->handle);
    $builder->todo_output($out->handle);
    $builder->failure_output($err->handle);
    $builder->no_ending(1);
}

sub _stop_capture {
    $builder->_restore_results;
    $builder->$_($saved->{$_}) for @SAVED;
    $ENV{HARNESS_ACTIVE} = $saved->{harness} // 0;
    undef $saved;
}

sub test_out  { _start_capture(); $out->expect(@_) }
sub test_err  { _start_capture(); $err->expect(@_) }
sub test_diag { _start_capture(); $err->expect(map { "# $_" } @_) }

sub test_fail {
    my (undef, $file, $line) = caller;
    test_err("#     Failed test ($file at line " . ($line + (shift || 0)) . ')');
}

sub line_num { (caller)[2] + (shift || 0) }

sub test_test {
    my %options = @_ == 1 ? (name => @_) : @_;
    croak 'Not testing.  You must declare output with a test function first.' unless $saved;
    _stop_capture();
    my @wrong = grep { !$_->matches } ($out) x !$options{skip_out}, ($err) x !$options{skip_err};
    my $name  = $options{name} // $options{title} // $options{label};
    my $ok    = $builder->ok(!@wrong, $name);
    $builder->diag(map { "$_\n" } map { $_->complaint } @wrong) if @wrong;
    return $ok;
}

# Kept for callers that set it; differences are never coloured.
sub color { $color = shift if @_; $color }

package Test::Builder::Tester::Stream;

sub new {
    my ($class, $name) = @_;
    return bless { name => $name, got => '', wanted => [] }, $class;
}

# Tied rather than in memory, so that wide characters arrive as they were printed.
sub handle {
    my ($self) = @_;
    my $handle = \do { no warnings 'once'; local *STREAM };
    tie *$handle, ref $self, $self;
    return $handle;
}

sub TIEHANDLE { $_[1] }
sub PRINT     { my $self = shift; $self->{got} .= join '', @_; 1 }
sub FILENO    { undef }
sub BINMODE   { 1 }

sub expect {
    my ($self, @lines) = @_;
    my $indent = $builder->_indent;
    for my $line (@lines) {

        # The one-line form of a failure stands for today's two-line form too.
        push @{ $self->{wanted} },
              ref $line ? $line
            : $line =~ /\A(.*)#     (Failed .*test) \((.*?) at line (\d+)\)\Z/
            ? qr{\Q$indent$1\E#\s+\Q$2\E.*?\n?.*?\Qat $3\E line $4.*\n?}
            : "$indent$line\n";
    }
}

sub matches {
    my ($self) = @_;
    my $rest = $self->{got};
    for my $wanted (@{ $self->{wanted} }) {
        my $pattern = ref $wanted ? $wanted : $wanted =~ m{\A/(.*)/\Z}s ? $1 : quotemeta $wanted;
        $rest =~ s/\A$pattern// or return 0;
    }
    return $rest eq '';
}

sub complaint {
    my ($self) = @_;
    my $wanted = join '', @{ $self->{wanted} };
    return "$self->{name} is:\n$self->{got}\nnot:\n$wanted\nas expected";
}

1;
