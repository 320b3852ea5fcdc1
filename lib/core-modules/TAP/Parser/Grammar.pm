# Turns the lines of an iterator into results.
package TAP::Parser::Grammar;

use strict;
use warnings;
use parent 'TAP::Object';
use Scalar::Util                 ();
use TAP::Parser::YAMLish::Reader ();

our $VERSION = '3.44';

sub _trim { ($_[0] // '') =~ s/\A\s+|\s+\z//gr }

sub _plan {
    my ($count, $directive, $explanation, @todo) = @_;
    return (
        tests_planned => 0 + $count,
        directive     => $directive || ($count == 0 ? 'SKIP' : ''),
        explanation   => _trim($explanation),
        todo_list     => \@todo,
    );
}

sub _plan_of_version_12 {
    my (undef, $count, $tail) = @_;
    return _plan($count, 'TODO', '', split ' ', $1) if $tail =~ /\Atodo((?:\s+\d+)+)/;
    return _plan($count, 'SKIP', $tail =~ /\A#\s*skip\S*\s+(.*)/i ? $1 : '') if $count == 0;
    return $tail =~ /\S/ ? (type => 'unknown') : _plan($count);
}

sub _test {
    my (undef, $ok, $number, $text) = @_;
    my ($description, $directive, $explanation) =
        $text =~ /\A((?:[^\\#]++|\\.)*+)#\s*(SKIP|TODO)\b(.*)/i ? ($1, uc $2, $3) : ($text, '');
    return (
        ok          => $ok,
        test_num    => $number,
        description => _trim($description),
        directive   => $directive,
        explanation => _trim($explanation),
    );
}

sub _yaml {
    my ($self, $indent, $first_line) = @_;
    my @unread = $first_line;
    my $reader = TAP::Parser::YAMLish::Reader->new;
    my $data   = $reader->read(sub {
        return shift @unread if @unread;
        my $line = $self->{iterator}->next // return undef;
        return $line =~ s/\A\Q$indent\E// || $line eq '' ? $line : undef;
    });
    return (data => $data, raw => $reader->get_raw =~ s/\n\z//r =~ s/^/$indent/gmr);
}

# By version and type: a pattern, and a function from its captures to the token's fields.
my %RULES;
$RULES{12} = {
    test    => [ qr/^((?:not )?ok)\b\s*(\d+)?\s*(.*)/, \&_test ],
    plan    => [ qr/^1\.\.(\d+)\s*(.*)/,               \&_plan_of_version_12 ],
    comment => [ qr/^#(.*)/,                           sub { comment => _trim($_[1]) } ],
    bailout => [ qr/^\s*Bail out!\s*(.*)/,             sub { bailout => _trim($_[1]) } ],
    version => [ qr/^TAP\s+version\s+(\d+)\s*\z/i,     sub { version => $_[1] } ],
};
$RULES{13} = {
    %{ $RULES{12} },
    yaml => [ qr/^(\s+)(---.*)/, \&_yaml ],
    plan => [
        qr/^1\.\.(\d+)\s*(?:#\s*SKIP\b(.*))?\z/i,
        sub { _plan($_[1], defined $_[2] && 'SKIP', $_[2]) },
    ],
    pragma => [
        qr/^pragma\s+([-+]\w+(?:\s*,\s*[-+]\w+)*)\s*\z/,
        sub { pragmas => [ split /\s*,\s*/, $_[1] ] },
    ],
};

sub _initialize {
    my ($self, $arguments) = @_;
    $self->{iterator} = $arguments->{iterator} || $arguments->{stream};
    Scalar::Util::weaken($self->{parser} = $arguments->{parser}) if $arguments->{parser};
    $self->set_version($arguments->{version} || 12);
    return $self;
}

sub set_version {
    my ($self, $version) = @_;
    $self->{rules} = $RULES{$version} or $self->_croak("Unsupported syntax version: $version");
    $self->{types} = [ reverse sort keys %{ $self->{rules} } ];
    $self->{iterator}->handle_unicode if $version > 12 && $self->{iterator};
    return;
}

sub token_types { @{ $_[0]{types} } }
sub syntax_for  { $_[0]{rules}{ $_[1] }[0] }

sub handler_for {
    my ($self,    $type)   = @_;
    my ($pattern, $fields) = @{ $self->{rules}{$type} };
    return sub { +{ type => $type, raw => $_[1], $_[0]->$fields($_[1] =~ $pattern) } };
}

sub tokenize {
    my ($self) = @_;
    my $line   = $self->{iterator}->next // return;
    my $token  = { type => 'unknown', raw => $line };
    for my $type ($self->token_types) {
        next unless $line =~ $self->syntax_for($type);
        $token = $self->handler_for($type)->($self, $line);
        last;
    }
    return $self->{parser}->make_result($token);
}

1;
