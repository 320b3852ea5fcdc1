# Part of CGI: the headers beyond Content-Type, redirection and server push.
package CGI;

use strict;
use warnings;

our ($CRLF, $NPH);

sub _listed {
    map { ref eq 'ARRAY' ? @$_ : $_ // () } @_;
}

sub _optional_headers {
    my ($self, $given, $other)          = @_;
    my ($status, $expires, $attachment) = @$given{qw(status expires attachment)};
    my $is_whole_response = $given->{nph} || $NPH;
    my @cookies           = grep {length} map {"$_"} _listed($given->{cookie});
    my @policy            = _listed($given->{p3p} || ());

    my @lines;
    push @lines, server_protocol() . ' ' . ($status || '200 OK'), 'Server: ' . server_software()
        if $is_whole_response;
    push @lines, "Status: $status"                               if $status;
    push @lines, "Window-Target: $given->{target}"               if $given->{target};
    push @lines, qq{P3P: policyref="/w3c/p3p.xml", CP="@policy"} if @policy;
    push @lines, map {"Set-Cookie: $_"} @cookies;
    push @lines, 'Expires: ' . CGI::Util::expires($expires) if $expires;
    push @lines, 'Date: ' . CGI::Util::expires('now') if $expires || @cookies || $is_whole_response;
    push @lines, 'Pragma: no-cache'                   if $self->{cache};
    push @lines, qq{Content-Disposition: attachment; filename="$attachment"} if $attachment;
    return @lines, map { ucfirst(tr/_/-/r) . ": $other->{$_}" }
        grep { defined $other->{$_} } sort keys %$other;
}

sub redirect {
    my $self = &_self;
    my $order =
        [ [qw(location uri url)], qw(target status), [qw(cookie cookies set-cookie)], 'nph' ];
    my ($given, $other) = CGI::Util::sort_arguments($order, @_);
    $given->{location} ||= $self->self_url;
    return $self->header({ status => '302 Found', type => '', %$other, %$given });
}

sub cache {
    my $self = &_self;
    $self->{cache} = $_[0] if defined $_[0];
    return $self->{cache};
}

sub nph {
    &_self;
    $NPH = $_[0] if defined $_[0];
    return $NPH;
}

sub print { shift; CORE::print(@_) }
sub put   { (&_self)->print(@_) }

sub PrintHeader { (&_self)->header }

my $NO_PUSH = "WARNING: YOUR BROWSER DOESN'T SUPPORT THIS SERVER-PUSH TECHNOLOGY.";

sub multipart_init {
    my $self = &_self;
    my ($given, $other) = CGI::Util::sort_arguments(['boundary'], @_);
    my $boundary = $self->{'.boundary'} = $given->{boundary}
        || '------- =_' . join '', map { ('a' .. 'z', 'A' .. 'Z', 0 .. 9)[ rand 62 ] } 1 .. 17;
    return
          $self->header({ %$other, type => qq{multipart/x-mixed-replace;boundary="$boundary"} })
        . $NO_PUSH
        . $self->multipart_end;
}

sub multipart_start {
    &_self;
    my ($given, $other) = CGI::Util::sort_arguments(['type'], @_);
    my @lines = (
        'Content-Type: ' . ($given->{type} || 'text/html'),
        map { tr/_/-/r . ": $other->{$_}" } sort keys %$other
    );
    return join $CRLF, (map { _unfolded($_) } @lines), '', '';
}

sub multipart_end   { "$CRLF--" . (&_self)->{'.boundary'} . $CRLF }
sub multipart_final { "$CRLF--" . (&_self)->{'.boundary'} . "--$CRLF$NO_PUSH$CRLF" }

1;
