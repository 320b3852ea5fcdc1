use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/../io/lib";
use Scratch;
use Test::More;

use DirHandle;
use Fcntl ':mode';
use FileHandle;
use IO::Dir;
use IO::File;
use SelectSaver;
use Symbol qw(gensym qualify qualify_to_ref delete_package);

my $fh = IO::File->new('f', O_RDWR | O_CREAT, 0600);
is $fh->autoflush, 0, 'autoflush gives the old setting';
$fh->say('one');
$fh->printf("%s\n", 'two');
$fh->write('xthreex', 5, 1);
is slurp('f'), "one\ntwo\nthree", 'writing';
is S_IMODE(($fh->stat)[2]), 0600, 'stat';
$fh->seek(0, SEEK_SET);
is $fh->getline, "one\n", 'getline';
my $position = $fh->getpos;
$fh->ungetc(ord '!');
is_deeply [ $fh->getlines ], [ "!two\n", 'three' ], 'ungetc and getlines';
is $fh->input_line_number, 3, 'input_line_number';
$fh->setpos($position);
$fh->read(my $buffer, 3);
is $buffer, 'two', 'setpos and read';
is(IO::Handle->new_from_fd($fh, 'r')->opened, 1, 'new_from_fd');
ok $fh->close && !$fh->opened, 'close';
is(IO::File->new('absent'), undef, 'a failed open');
eval { IO::File->new('f', 'z') };
like $@, qr/^IO::Handle: bad open mode: z/, 'a bad mode';
is(FileHandle->new('< f')->getc, 'o', 'FileHandle');

is_deeply [ sort $_->new('.')->read ], [qw(. .. f)], $_ for qw(DirHandle IO::Dir);
tie my %folder, 'IO::Dir', '.';
is $folder{f}->size, 13, 'a tied directory';

{
    my $saver = SelectSaver->new('STDERR');
    is select, 'main::STDERR', 'SelectSaver selects';
}
is select, 'main::STDOUT', 'and restores';

like *{ gensym() }, qr/^\*Symbol::GEN\d+\z/, 'gensym';
is_deeply [ map { qualify($_, 'P') } qw(x A::x STDIN) ], [qw(P::x A::x main::STDIN)], 'qualify';
is qualify_to_ref('STDIN'), \*STDIN, 'qualify_to_ref';
sub Doomed::f { }
delete_package('Doomed');
ok !exists $::{'Doomed::'}, 'delete_package';

package Remembering {
    our @ISA = 'IO::File';
    sub open { ${ *{ $_[0] } } = $_[1] }
}
is ${ *{ Remembering->new('name') } }, 'name', "new goes through a subclass's open";

done_testing;
