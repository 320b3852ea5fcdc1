# HTTP cookies: made for a response, or parsed from a request.
package CGI::Cookie;

use strict;
use warnings;
use CGI::Util qw(escape unescape);
use overload '""' => \&as_string, cmp => \&compare, fallback => 1;

our $VERSION = '4.55';

sub _header { $ENV{HTTP_COOKIE} || $ENV{COOKIE} || '' }

sub _pairs {
    return map { [ map {s/^\s+|\s+\z//gr} split /=/, $_, 2 ] } grep {/\S/} split /[;,] ?/,
        shift // '';
}

sub fetch { $_[0]->parse(_header()) }

sub raw_fetch {
    my %values = map { $_->[0] => $_->[1] // '' } _pairs(_header());
    return wantarray ? %values : \%values;
}

# Of two cookies with one name, the first is the more specific.
sub parse {
    my ($class, $header) = @_;
    my %cookies;
    for my $pair (grep { defined $_->[1] } _pairs($header)) {
        my $name   = unescape($pair->[0]);
        my @values = map { unescape($_) } split /[&;]/, $pair->[1], -1;
        $cookies{$name} //= $class->new(-name => $name, -value => @values ? \@values : '');
    }
    return wantarray ? %cookies : \%cookies;
}

sub new {
    my $class = shift;
    my $order = [
        'name', [qw(value values)],
        qw(path domain secure expires httponly max-age samesite priority)
    ];
    my ($given) = CGI::Util::sort_arguments($order, @_);
    return undef if !defined $given->{name} || !defined $given->{value};
    my $self = bless { path => '/' }, ref $class || $class;
    delete $given->{path} if !$given->{path};
    for my $field (grep { defined $given->{$_} } keys %$given) {
        my $setter = $field =~ tr/-/_/r;
        $self->$setter($given->{$field});
    }
    return $self;
}

my %SAME_SITE = map { lc() => $_ } qw(Strict Lax None);
my %PRIORITY  = map { lc() => $_ } qw(Low Medium High);

# Each accessor, with what it makes of a new value.
my %FIELDS = (
    (
        map {
            $_ => sub {shift}
        } qw(name path secure httponly)
    ),
    domain   => sub { lc shift },
    expires  => sub { CGI::Util::expires(shift, 'cookie') },
    max_age  => sub { $_[0] =~ /^-?\d+\z/ ? $_[0] : CGI::Util::expire_calc($_[0]) - time() },
    samesite => sub { $SAME_SITE{ lc shift } },
    priority => sub { $PRIORITY{ lc shift } },
);
for my $field (keys %FIELDS) {
    no strict 'refs';
    *$field = sub {
        my ($self, $value) = @_;
        $self->{$field} = $FIELDS{$field}->($value) // $self->{$field} if defined $value;
        return $self->{$field};
    };
}

sub value {
    my ($self, $value) = @_;
    $self->{value} = [ ref $value eq 'ARRAY' ? @$value : ref $value eq 'HASH' ? %$value : $value ]
        if defined $value;
    return wantarray ? @{ $self->{value} } : $self->{value}[0];
}

sub as_string {
    my ($self) = @_;
    return '' if !length $self->{name};
    return join '; ',
        escape($self->{name}) . '=' . join('&', map { escape($_ // '') } $self->value),
        (map { $self->{$_} ? "$_=$self->{$_}" : () } qw(domain path expires)),
        defined $self->{max_age} ? "max-age=$self->{max_age}"   : (),
        $self->{secure}          ? 'secure'                     : (),
        $self->{httponly}        ? 'HttpOnly'                   : (),
        $self->{samesite}        ? "SameSite=$self->{samesite}" : (),
        $self->{priority}        ? "Priority=$self->{priority}" : ();
}

sub compare {
    my ($self, $other, $swapped) = @_;
    return ("$self" cmp "$other") * ($swapped ? -1 : 1);
}

sub bake {
    require CGI;
    print CGI::header(-cookie => shift);
}

1;
