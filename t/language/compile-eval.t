use v5.36;
use Test::More;

sub in_text  { eval '__SUB__' }
sub in_block { eval {__SUB__} }
is in_text(),  undef,      "an eval's text is no part of the sub that runs it";
is in_block(), \&in_block, 'but an eval block is';
my $made = eval 'sub { __SUB__ }';
is $made->(), $made, 'a sub made by an eval knows itself';

package DB {
    my $place = 'debugger';
    sub look    { eval $_[0] }
    sub relayed { my $place = 'relay'; look(@_) }
}
my $place = 'file';
is DB::look('$place'), 'file', "an eval in package DB sees its caller's lexicals";
sub debugged ($place) { DB::relayed('$place .= "!"'); $place }
is debugged('sub'), 'sub!', 'past other subs of that package';
{
    my $place = 'block';
    is eval { DB::look('$place') }, 'block', 'in the scope of the call';
}

{
    my $calls = 0;
    local $SIG{__DIE__} = sub { $calls++ };
    eval '1 +;';
    is $calls, 0, "a die handler does not hear of an eval's syntax error";
}
is `$^X -e 'BEGIN { \$SIG{__DIE__} = sub { print join "-", (caller)[1, 2]; exit } }' -e '1 +;'`,
    '-e-2', "but of the main program's, from where it is";

is eval 'my $state; BEGIN { $state = $^S // "compiling" } $state', 'compiling', '$^S in BEGIN';

subtest 'a variable whose scope has been left' => sub {
    my @warnings;
    local $SIG{__WARN__} = sub { push @warnings, $_[0] =~ s/ at .*//sr };
    my @seen = eval 'my @seen; { my $x = 1; sub peek { eval q{$x} } push @seen, peek() } @seen, peek()';
    is_deeply \@seen, [1, undef], 'is seen by an eval only until then';
};

subtest 'what $^P records' => sub {
    no warnings 'once';
    local $^P = 0x210;
    my $code = eval qq{#line 3 "file"\nsub recorded {\n}\nsub { (caller 0)[3] }};
    is $DB::sub{'main::recorded'}, 'file:3-4', 'the lines of a sub';
    is $code->(), 'main::__ANON__[file:5]', 'and the place of an anonymous one';
};

done_testing;
