# The modules named by -M load before a program on standard input is read.
echo 'package Quit; print "quitting\n"; exit 3' > Quit.pm
echo 'package Eat; print "ate ", scalar <STDIN>; 1' > Eat.pm
echo 'die' | perl -I. -MQuit; echo "status $?"
printf 'first line\nprint "ran line ", __LINE__, "\\n";\n' | perl -I. -MEat
echo '-- the program is otherwise as usual'
echo 'print sum(1, 2), " $0 @ARGV\n"' | perl -MList::Util=sum - a b
echo '$x = 1' | perl -Mstrict 2>&1
printf '#!perl -lw\nprint $^W; print 2' | perl -Mstrict
printf 'print <DATA>;\n__END__\ndata\n' | perl -Mstrict
printf 'print <STDIN>;\n__END__\ninput\n' | perl -Mstrict
echo 'print 1' | perl -Mstrict -c 2>&1
printf 'a b\nc d\n' > rows
echo 'print $F[1]' | perl -Mstrict -lan - rows
printf '#!perl -p\ntr/a-z/A-Z/' | perl -Mstrict - rows
printf 'print length "\303\251", "\\n"' | perl -Mutf8
printf '\357\273\277print "after a byte order mark\\n"' | perl -Mstrict
perl -Mstrict < /dev/null; echo "status $?"
