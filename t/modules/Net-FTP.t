use strict;
use warnings;
use File::Temp 'tempdir';
use Net::FTP;
use Test::More;

# A server on loopback that keeps its files in memory, exactly as they arrive.
my $program = <<'END';
use IO::Socket::INET;
sub listener { IO::Socket::INET->new(LocalAddr => '127.0.0.1', Listen => 1) or die $@ }
my ($passive, $port, $offset, %files) = listener();
my $door = listener();
$| = 1;
print $door->sockport, "\n";
alarm 30;
my $client = $door->accept;
sub reply { print {$client} "$_\r\n" for @_ }
reply '220-Welcome', ' to a test', '220 Ready';
while (<$client>) {
    my ($command, $name) = /(\w+) ?(.*)\r/;
    if ($command =~ /RETR|SIZE/ && !exists $files{$name}) { reply '550 No such file' }
    elsif ($command =~ /RETR|STOR|APPE|NLST/) {
        reply '150 Opening';
        my $data = $port ? IO::Socket::INET->new("127.0.0.1:$port") : $passive->accept;
        if    ($command eq 'RETR') { print {$data} substr $files{$name}, $offset }
        elsif ($command eq 'NLST') { print {$data} "$_\r\n" for sort keys %files }
        else                       { $files{$name} .= join '', <$data> }
        close $data;
        $offset = $port = 0;
        reply '226 Done';
    }
    else {
        $port   = $1 * 256 + $2 if /^PORT.*,(\d+),(\d+)/;
        $offset = $name         if $command eq 'REST';
        reply +{
            USER => '331 Password?', REST => '350 Go on', PWD => '257 "/a ""b""" is current',
            MDTM => '213 20010909014640', FEAT => "211-Features\r\n SIZE\r\n MDTM\r\n211 End",
            SIZE => '213 ' . length $files{$name},
            PASV => sprintf('227 (127,0,0,1,%d,%d)', unpack 'CC', pack 'n', $passive->sockport),
        }->{$command} // '200 Fine';
    }
}
END
delete @ENV{qw(FTP_FIREWALL FTP_PASSIVE)};
open my $server, '-|', $^X, '-e', $program or die $!;
chomp(my $port = <$server>);
my $ftp = Net::FTP->new('127.0.0.1', Port => $port, Timeout => 20, BlockSize => 4) or die $@;

my $local = tempdir(CLEANUP => 1) . '/notes';
open my $out, '>', $local or die $!;
print {$out} "one\ntwo\n";
close $out;

sub fetched {
    my ($name, @offset) = @_;
    $ftp->get($name, "$local.$name", @offset) or return undef;
    open my $in, '<', "$local.$name" or die $!;
    return join '', <$in>;
}

ok $ftp->login(ann => 'secret'), 'login';
is $ftp->pwd,           '/a "b"', 'a quoted path';
is $ftp->put($local),   'notes',  'put';
is $ftp->size('notes'), 10,       'text is sent with CRLF';
is $ftp->mdtm('notes'), 1e9,      'the time of a file';
$ftp->binary;
is fetched('notes'),    "one\r\ntwo\r\n",        'binary data is left alone';
is fetched('notes', 5), "one\r\ntwo\r\ntwo\r\n", 'a transfer is resumed';
is fetched('absent'),   undef,                   'a missing file';
is $ftp->code,          550,                     'has its reply';

$ftp->passive(0);
$ftp->ascii;
is $ftp->append($local, 'copy'), 'copy',       'active mode';
is fetched('copy'),              "one\ntwo\n", 'text comes back as it was';
is_deeply [ $ftp->ls ], [qw(copy notes)], 'a listing';
ok $ftp->quit, 'quit';

done_testing;
