# Part of CGI: parameters from the body of a request, or from the command line.
package CGI;

use strict;
use warnings;

our ($APPEND_QUERY_STRING, $DEBUG, $DISABLE_UPLOADS, $POST_MAX, $PUTDATA_UPLOAD);

my $CHUNK = 65_536;

# A subclass overrides this to take the body from elsewhere, as CGI::PSGI does.
sub read_from_client {
    my (undef, $buffer, $length, $offset) = @_;
    return read STDIN, $$buffer, $length, $offset // 0;
}

# Gives a function that returns the next piece of the body, or '' at its end. It never asks for
# more than the server announced, since the server need not close our input.
sub _body_reader {
    my ($self) = @_;
    my ($left) = ($ENV{CONTENT_LENGTH} // '') =~ /^\s*(\d+)\s*\z/;
    binmode STDIN;
    return sub {
        return '' if !$left;
        my $count = $self->read_from_client(\my $piece, $left < $CHUNK ? $left : $CHUNK, 0);
        $self->cgi_error('400 Bad request (truncated body)') if !$count;
        $left = $count ? $left - $count : 0;
        return $piece // '';
    };
}

sub _read_body {
    my ($self, $method) = @_;
    my $type = $ENV{CONTENT_TYPE} // '';
    my $next = $self->_body_reader;
    if ($type =~ m{^multipart/form-data}i) {
        require CGI::Multipart;
        CGI::Multipart->new($self, $type, $next)->read_parts
            or $self->cgi_error('400 Bad request (malformed multipart POST)');
    }
    elsif ($type eq '' || $type =~ m{^application/x-www-form-urlencoded}i) {
        $self->_parse_query(_read_all($next));
    }
    elsif ($PUTDATA_UPLOAD || $self->{'.upload_hook'}) {
        return if $DISABLE_UPLOADS;
        my $store =
            $self->_start_upload("${method}DATA", "${method}DATA", { 'Content-Type' => $type });
        while (length(my $piece = $next->())) { $store->($piece) }
        $store->(undef);
    }
    elsif (length(my $body = _read_all($next))) { $self->_add("${method}DATA", $body) }
    $self->_parse_query($ENV{QUERY_STRING}) if $APPEND_QUERY_STRING;
    return;
}

sub _read_all {
    my ($next) = @_;
    my $body = '';
    while (length(my $piece = $next->())) { $body .= $piece }
    return $body;
}

# Gives a function that takes the pieces of an uploaded file, then undef when it is complete.
sub _start_upload {
    my ($self, $name, $client_name, $headers) = @_;
    require CGI::File::Temp;
    my $file = CGI::File::Temp->new($client_name, $headers);
    my $size = 0;
    return sub {
        my ($piece) = @_;
        if (defined $piece) {
            $size += length $piece;
            $self->{'.upload_hook'}->($client_name, $piece, $size, $self->{'.upload_data'})
                if $self->{'.upload_hook'};
            local ($,, $\);
            print {$file} $piece
                or die "Cannot store the upload: $!\n"
                if $self->{use_tempfile} // 1;
            return;
        }
        seek $file, 0, 0 or die "Cannot store the upload: $!\n";
        close $file if our $CLOSE_UPLOAD_FILES;
        push @{ $self->{'.uploads'} }, $file;
        $self->_add($name, $file);
    };
}

sub _command_line_query {
    my ($self) = @_;
    my @words = @ARGV;
    if (!@words && $DEBUG > 1) {
        require Text::ParseWords;
        print STDERR
            "(offline mode: enter name=value pairs on standard input; press ^D or ^Z when done)\n";
        chomp(my @lines = <STDIN>);
        @words = Text::ParseWords::shellwords("@lines");
    }
    s/\\=/%3D/g, s/\\&/%26/g for @words;
    my $query = join grep({/=/} @words) ? '&' : '+', @words;
    ($self->{'.path_info'}, $query) = split /\?/, $query, 2 if $query =~ /^[^=]*\?/;
    return $query;
}

1;
