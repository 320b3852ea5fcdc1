# The logins and passwords in ~/.netrc.
package Net::Netrc;

use strict;
use warnings;
use Carp ();

our $VERSION = '3.14';

my (%entries_of_machine, $default_entry, $was_read);

sub _read_private_file {
    my ($path) = @_;
    open my $file, '<', $path or return '';
    my ($mode, $owner) = (stat $file)[ 2, 4 ];
    my $fault = $mode & 077 ? 'Bad permissions' : $owner != $< ? 'Not owner' : undef;
    return do { local $/; <$file> }
        // '' unless $fault;
    Carp::carp("$fault: $path");
    return '';
}

sub _load {
    my $home      = (getpwuid $>)[7] || $ENV{HOME} || return;
    my $text      = _read_private_file("$home/.netrc");
    my $next_word = sub {
        $text =~ /\G\s*(?:"((?:[^"\\]|\\.)*)"|((?:[^\s\\]|\\.)+))/gc or return undef;
        return ($1 // $2) =~ s/\\(.)/$1/gr;
    };
    my $entry = {};
    while (defined(my $word = $next_word->())) {
        if    ($word eq 'default') { $entry = $default_entry = bless {} }
        elsif ($word eq 'macdef')  { $text =~ /\G.*?(?:\n\n|\z)/gcs }
        elsif ($word eq 'machine') {
            $entry = bless { machine => $next_word->() // last };
            push @{ $entries_of_machine{ $entry->{machine} } }, $entry;
        }
        elsif ($word =~ /\A(?:login|password|account)\z/) { $entry->{$word} = $next_word->() }
    }
}

sub lookup {
    my (undef, $machine, $login) = @_;
    _load() unless $was_read++;
    my $entries = $entries_of_machine{ $machine // '' } or return $default_entry;
    return (grep { !defined $login || ($_->{login} // '') eq $login } @$entries)[0];
}

sub login    { $_[0]{login} }
sub password { $_[0]{password} }
sub account  { $_[0]{account} }
sub lpa      { ($_[0]->login, $_[0]->password, $_[0]->account) }

1;
