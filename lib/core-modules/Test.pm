# The original testing module, from before Test::More.
package Test;
use strict;
use warnings;
use Carp ();
use Exporter ();

our $VERSION   = '1.31';
our @ISA       = ('Exporter');
our @EXPORT    = qw(plan ok skip);
our @EXPORT_OK = qw($ntest $TESTOUT $TESTERR);

our $TESTOUT   = *STDOUT{IO};
our $TESTERR   = *STDERR{IO};
our $TestLevel = 0;
our $ntest     = 1;
our (%todo, %history, @FAILDETAIL, $ONFAIL, $planned);

my %shown;

$| = 1;

sub _say {
    my ($handle, @lines) = @_;
    local ($\, $,);
    print {$handle} map { "$_\n" } @lines;
}

sub _reset_globals {
    (%todo, %history, @FAILDETAIL) = ();
    ($ntest, $TestLevel, $planned) = (1, 0, 0);
}

sub plan {
    Carp::croak('Test::plan(%args): odd number of arguments') if @_ % 2;
    Carp::croak('Test::plan(): should not be called more than once') if $planned;
    _reset_globals();
    my %options = @_;
    my $count   = delete $options{tests} // delete $options{test} // 0;
    %todo = map { $_ => 1 } @{ delete $options{todo} || delete $options{failok} || [] };
    if (my $on_failure = delete $options{onfail}) {
        Carp::croak('Test::plan(onfail => $cb): must be CODE') unless ref $on_failure eq 'CODE';
        $ONFAIL = $on_failure;
    }
    Carp::carp("Test::plan(): skipping unrecognized directive '$_'") for sort keys %options;

    my @todo = sort { $a <=> $b } keys %todo;
    _say $TESTOUT, "1..$count" . (@todo ? ' todo ' . join(' ', @todo) . ';' : ''),
        "# Running under perl version $] for $^O",
        '# Current time local: ' . localtime($^T),
        '# Current time GMT:   ' . gmtime($^T),
        "# Using Test.pm version $VERSION";
    $planned++;
    return undef;
}

sub _to_value { ref $_[0] eq 'CODE' ? scalar $_[0]->() : $_[0] }

sub _quote {
    my ($text) = @_;
    return '<UNDEF>' unless defined $text;
    my %names =
        ("\a" => 'a', "\b" => 'b', "\e" => 'e', "\f" => 'f', "\n" => 'n', "\r" => 'r', "\t" => 't');
    $text =~ s/(["\\])/\\$1/g;
    $text =~ s{([^ -~])}{'\\' . ($names{$1} // sprintf ord $1 > 255 ? 'x{%X}' : 'x%02X', ord $1)}ge;
    return qq{"$text"};
}

# The pattern that an expected value stands for: a qr//, or a string such as "/a/i" or "m,a,".
sub _pattern_of {
    my ($expected) = @_;
    return $expected if ref $expected eq 'Regexp';
    return $expected =~ m{^/(.+)/\z}s ? $1 : $expected =~ /^m([^\w\s])(.+)\1\z/s ? $2 : undef;
}

sub _matches {
    my ($result, $expected) = @_;
    return !defined $result && !defined $expected unless defined $result && defined $expected;
    my $pattern = _pattern_of($expected);
    return defined $pattern ? scalar $result =~ /$pattern/ : $result eq $expected;
}

sub ok ($;$$) {
    Carp::croak('ok: plan before you test!') unless $planned;
    my ($package, $file, $line) = caller $TestLevel;
    my $repetition = ++$history{"$file:$line"};
    my $context    = "$file at line $line" . ($repetition > 1 ? " fail #$repetition" : '');
    my $compares   = @_ > 1;
    my ($result, $expected) = map { _to_value($_) } @_[ 0, 1 ];
    my $ok   = $compares ? _matches($result, $expected) : $result;
    my $todo = $todo{$ntest};

    _say $TESTOUT, !$ok ? "not ok $ntest" : $todo ? "ok $ntest # ($context TODO?!)" : "ok $ntest";
    if (!$ok) {
        my $diagnostic = _to_value($_[2]);
        $context .= ' *TODO*' if $todo;
        _complain($context, $diagnostic, $compares ? ($result, $expected) : ());
        push @FAILDETAIL, {
            repetition => $repetition, package => $package, result => $result, todo => $todo,
            file => $file, line => $line, context => $context, diagnostic => $diagnostic,
            $compares ? (expected => $expected) : (),
        };
        _show_line($file, $line) unless $shown{"$file:$line"}++;
    }
    $ntest++;
    return $ok;
}

sub _complain {
    my ($context, $diagnostic, @compared) = @_;
    $diagnostic =~ s/\n/\n#/g if defined $diagnostic;
    if (!@compared) {
        return _say $TESTERR,
            "# Failed test $ntest in $context" . ($diagnostic ? ": $diagnostic" : '');
    }
    my ($result, $expected) = @compared;
    my $prefix = "Test $ntest";
    my $wanted = _quote($expected);
    _say $TESTERR, "# $prefix got: " . _quote($result) . " ($context)",
        '# ' . ' ' x (length($prefix) - 4) . "Expected: $wanted"
        . ($diagnostic ? " ($diagnostic)" : '');
}

sub _show_line {
    my ($file, $line) = @_;
    local ($/, $., $!) = ("\n");
    open my $source, '<', $file or return;
    my $text = (<$source>)[ $line - 1 ] // return;
    _say $TESTERR, "#  $file line $line is: " . $text =~ s/\r?\n\z//r;
}

sub skip ($;$$$) {
    my $reason = _to_value(shift);
    if (@_ && !$reason) {
        local $TestLevel = $TestLevel + 1;
        return &ok(@_);
    }
    _say $TESTOUT, join ' ', "ok $ntest # skip", $reason && $reason !~ /^\d+\z/ ? $reason : ();
    $ntest++;
    return 1;
}

END { $ONFAIL->(\@FAILDETAIL) if @FAILDETAIL && $ONFAIL }

1;
