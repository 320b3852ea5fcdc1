use strict;
use warnings;
use Test::More;
use File::Temp qw(tempdir);

my $folder = tempdir(CLEANUP => 1);
sub risky { $_[0] }

{
    use autodie qw(:all risky);
    eval { open my $in, '<', "$folder/absent" };
    isa_ok $@, 'autodie::exception';
    is "$@",
        "Can't open '$folder/absent' for reading: 'No such file or directory'"
        . " at ${\__FILE__} line 11\n",
        'the message';
    ok $@->matches('open') && $@->matches(':io') && !$@->matches(':socket'), 'matches';

    eval { mkdir $folder, 0755 };
    like $@, qr/^Can't mkdir\('.*', 0755\): File exists/, 'a mode is shown in octal';
    eval { risky(undef) };
    is $@->function, 'main::risky', "a program's own sub";
    eval { system 'sh', '-c', 'exit 3' };
    like $@, qr/^"sh" unexpectedly returned exit value 3/, 'system';

    use open ':utf8';
    no warnings 'once';
    open OUT, '>', "$folder/file";
    print OUT "\x{263a}";
    close OUT;
    is -s "$folder/file", 3, 'bareword handles and default layers work';

    no autodie;
    ok !rmdir("$folder/absent"), 'no autodie';
}
ok !unlink("$folder/absent"), 'the scope ends';
ok !main->can('open'),        'and leaves nothing behind';

package Legacy {
    use Fatal qw(chdir :void rmdir);
    ::like eval { chdir "$folder/absent" } // $@, qr/^Can't chdir\(.*\): No such file/, 'Fatal';
    ::ok !rmdir("$folder/absent"), ':void leaves a checked call alone';
}

eval 'use autodie "system"; system "false"';
isa_ok $@, 'autodie::exception::system';

done_testing;
