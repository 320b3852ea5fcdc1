# Collects JSON text piece by piece, and decodes each value once all of it has come.
package JSON::PP::IncrParser;

use strict;
use warnings;
use Carp qw(croak);

our $VERSION  = '1.01';
our @CARP_NOT = ('JSON::PP');

sub new { bless { text => undef, scanned => 0, depth => 0 }, shift }

sub incr_parse {
    my ($self, $coder, $piece) = @_;
    $self->{text} .= $piece // '';
    return if !defined wantarray;
    my @values;
    while ($self->_scan($coder)) {
        my ($value, $length) = $coder->decode_prefix($self->{text});
        $self->_drop($length);
        return $value if !wantarray;
        push @values, $value;
    }
    return wantarray ? @values : undef;
}

# Moves on through the text. True when a whole value, or something that cannot start one, is there.
sub _scan {
    my ($self, $coder) = @_;
    my $complete = $self->{complete};
    for ($self->{text}) {
        pos = $self->{scanned};
        until ($complete || pos() == length) {
            next if /\G[ \t\r\n]+|\G\#[^\n]*\n/gc;
            last if /\G(?=\#)/;
            if (/\G[\[{]/gc) {
                croak 'json text or perl structure exceeds maximum nesting level'
                    . ' (max_depth set too low?)'
                    if ++$self->{depth} > $coder->get_max_depth;
                next;
            }
            if    (/\G[\]}]/gc) { $self->{depth}-- }
            elsif (/\G(?=")/)   { /\G"(?:[^"\\]+|\\.)*+"/gcs or last }
            elsif (/\G(?=(?:t|tr|tru|f|fa|fal|fals|n|nu|nul|-)\z)/) {last}
            else                                                    {/\G(?:[-+.\w]+|.)/gcs}
            $complete = $self->{depth} <= 0;
        }
        $self->{scanned} = pos;
    }
    my $limit = $coder->get_max_size;
    croak "attempted decode of JSON text of $self->{scanned} bytes size,"
        . " but max_size is set to $limit"
        if $limit && $self->{scanned} > $limit;
    $self->_drop($self->{scanned}) if !$complete && !$self->{depth};
    return $self->{complete} = $complete;
}

sub _drop {
    my ($self, $length) = @_;
    substr $self->{text}, 0, $length, '' if defined $self->{text};
    @$self{qw(scanned depth complete)} = (0, 0, 0);
    return;
}

sub incr_text : lvalue {
    my ($self) = @_;
    croak 'incr_text cannot be called when the incremental parser already started parsing'
        if $self->{scanned};
    $self->{text};
}

sub incr_skip  { $_[0]->_drop($_[0]{scanned}) }
sub incr_reset { %{ $_[0] } = %{ ref($_[0])->new }; return }

1;
