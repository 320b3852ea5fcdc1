# Perl 4 library: &validate("/etc -d\nfile -rw || die\n") runs file tests, and counts the failures.
use strict;
use warnings;

my %QUALITY = (
    r => 'readable',
    w => 'writable',
    x => 'executable',
    o => 'owned by you',
    R => 'readable by you',
    W => 'writable by you',
    X => 'executable by you',
    O => 'owned by you',
    f => 'a plain file',
    d => 'a directory',
    l => 'a symbolic link',
    p => 'a named pipe (FIFO)',
    S => 'a socket',
    b => 'a block special file',
    c => 'a character special file',
    u => 'setuid',
    g => 'setgid',
    k => 'sticky',
    T => 'a text file',
    B => 'a binary file',
    z => 'empty',
    s => 'non-empty',
    e => 'there',
);

sub validate {
    my ($failures, $folder) = (0, '');
    for my $line (grep { /\S/ && !/^\s*#/ } split /\n/, shift) {
        my ($file, $test) = split ' ', $line, 2;
        my $fatal = $test =~ /\|\|\s*die/;
        $file = "$folder/$file" if length $folder && $file !~ m{^/};
        my ($negated, $letters) = $test =~ /^(!?)-(\w+)/ ? ($1, $2) : ('', 'd');
        for my $letter (grep { $QUALITY{$_} } split //, $letters) {
            next if $negated xor eval "-$letter \$file";
            my $complaint = "$file is " . ($negated ? '' : 'not ') . "$QUALITY{$letter}.\n";
            $fatal ? die $complaint : warn $complaint;
            $failures++;
            last;
        }
        $folder = $file if $test =~ /^cd\b/;
    }
    return $failures;
}

1;
