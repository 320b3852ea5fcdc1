use strict;
use warnings;
use Test::More;

use Carp ();

#line 1 store
package Store {
    sub get   { Carp::croak('no key') }
    sub trace { Carp::confess('deep') }
    sub long  { Carp::longmess('here') }
}
package Cache { our @ISA = 'Store'; sub fetch { Store::get() } }
package Friend { our @CARP_NOT = 'Store'; sub fetch { Store::get() } }
package Stranger { sub fetch { Store::get() } }
package Named { sub CARP_TRACE {'<named>'} }

sub error_of { eval "#line 50 user\n$_[0]"; $@ }

is error_of('Store::get()'),      "no key at user line 50.\n", 'croak blames the caller';
is error_of('Cache::fetch()'),    "no key at user line 50.\n", 'a subclass is trusted';
is error_of('Friend::fetch()'),   "no key at user line 50.\n", '@CARP_NOT';
is error_of('Stranger::fetch()'), "no key at store line 8.\n", 'a stranger is not';
is error_of('Carp::croak([7])')->[0], 7, 'a reference passes through';
like error_of('die Store::long()'), qr/^here at user line 50\.\n/, 'longmess skips its caller';
like error_of('local $Carp::Verbose = 1; Store::get()'), qr/^no key at store line 2/, 'Verbose';

sub call_of { (split /\n\t/, error_of("Store::trace($_[0])"))[1] =~ s/ called at.*//sr }
is call_of('1.5, undef, q{"$}, "\x{100}"'), 'Store::trace(1.5, undef, "\"\$", "\x{100}")', 'values';
is call_of('1 .. 9'),                  'Store::trace(1, 2, 3, 4, 5, 6, 7, 8, ...)', 'MaxArgNums';
is call_of('"x" x 70'),                'Store::trace("' . 'x' x 61 . '"...)',       'MaxArgLen';
is call_of('qr/a/i, bless [], "Named"'), 'Store::trace(qr(a)i, <named>)',           'objects';

package Logger {
    sub trace { local $Carp::CarpLevel = 1; Carp::longmess('here') }
}
{
    local $Carp::Internal{Logger} = 1;
    sub traced { Logger::trace() }
    like traced(), qr/main::traced\(\) called/, 'longmess from an internal package leaves out no more';
}

{
    package Inner;
    sub complain { local $Carp::CarpLevel = 1; Carp::shortmess('level') }
    sub enter    { complain() }

    package Outer;
    sub enter { Inner::enter() }
}
is Outer::enter(), "level at ${\ __FILE__} line ${\ __LINE__}.\n", 'CarpLevel counts only untrusted calls';

is `"$^X" -we 'use Carp; \$Carp::Internal{main}++' 2>&1`, '', 'one mention of its variable is no typo';

sub output_of {
    open my $child, '-|', $^X, map { (-e => $_) } @_ or die $!;
    return join '', <$child>;
}
my $overrides = 'BEGIN { *CORE::GLOBAL::die = sub { CORE::die("own @_") }; *CORE::GLOBAL::warn = sub { print "own @_" } }';
is output_of($overrides, 'use Carp; carp "a"; eval { croak "b" }; print $@ =~ /^(.*)/'),
    "own a at -e line 2.\nown b at -e line 2.", 'overrides of die and warn are used';
is output_of('use Carp;', $overrides, 'eval { croak "b" }; print $@ =~ /^(.*)/'),
    'b at -e line 3.', 'unless they came after Carp';
like output_of($overrides, 'use Exporter; eval { Exporter::import(main => "none") }; print $@'),
    qr/^own "none" is not exported/, 'and by Exporter';
is output_of(
    'BEGIN { *CORE::GLOBAL::caller = sub { my @at = CORE::caller(($_[0] // 0) + 1); $at[1] = "other" if @at; wantarray ? @at : $at[0] } }',
    'use Carp; eval { confess "c" }; print $@ =~ /^(.*)/'
    ),
    'c at other line 2.', 'an override of caller places the first line too';

done_testing;
