package diagnostics;

# Follows perl's own warnings and errors with an explanation, the first time that each appears.

use strict;
use Carp ();

our $VERSION = '1.39';
our ($PRETTY, $VERBOSE, $TRACEONLY, $WARNTRACE);

$Carp::Internal{ +__PACKAGE__ } = 1;

my (@explanations, $explained, $outer_warn_hook, $outer_die_hook);

sub _read_explanations {
    local ($/, $.) = '';
    while (my $paragraph = <DATA>) {
        my ($template, $text) = split /\n/, $paragraph, 2;
        my $pattern = join '.*?', map {quotemeta} split /%s/, $template, -1;
        push @explanations, { pattern => qr/\A$pattern/s, text => $text =~ s/\n+\z//r };
    }
    close DATA;
}

# Gives false if the message is not one of perl's own.
sub _explain {
    my ($message) = @_;
    _read_explanations() if !@explanations;
    my ($entry) = grep { $message =~ $_->{pattern} } @explanations;
    return 0 if !$entry || $TRACEONLY;
    my $is_new = !$entry->{number};
    $entry->{number} //= ++$explained;
    local ($\, $,);
    print STDERR $message =~ s/\.?\n\z//r, " (#$entry->{number})\n";
    print STDERR $entry->{text} =~ s/^/    /gmr, "\n    \n" if $is_new;
    return 1;
}

sub warn_trap {
    my ($warning) = @_;
    if (ref $warning || !_explain($warning)) {
        local ($\, $,);
        print STDERR $WARNTRACE ? Carp::longmess($warning) : $warning;
    }
    goto &$outer_warn_hook if ref $outer_warn_hook;
}

sub death_trap {
    my ($error) = @_;
    my $is_caught = 0;
    for (my $level = 1; my @call = caller $level; $level++) {
        $is_caught ||= $call[3] eq '(eval)';
    }
    _explain($error) if !$is_caught && !ref $error;
    $outer_die_hook->(@_) if ref $outer_die_hook;
    return if $is_caught;

    # The first two lines of the backtrace are this handler's own call.
    local @SIG{qw(__DIE__ __WARN__)};
    my (undef, @calls) = split /^/, Carp::longmess('');
    $error =~ s/\n(?=.)/\n\t/g;
    die "Uncaught exception from user code:\n\t$error", @calls;
}

sub enable {
    ($outer_warn_hook, $outer_die_hook) = @SIG{qw(__WARN__ __DIE__)}
      if ($SIG{__WARN__} // '') ne \&warn_trap;
    @SIG{qw(__WARN__ __DIE__)} = (\&warn_trap, \&death_trap);
    $^W = 1;
    return;
}

sub disable {
    return if ($SIG{__WARN__} // '') ne \&warn_trap;
    @SIG{qw(__WARN__ __DIE__)} = ($outer_warn_hook // '', $outer_die_hook // '');
    return;
}

sub import {
    my (undef, @flags) = @_;
    for (@flags) {
        if    (/\A-t(?:race(?:only)?)?\z/) { $TRACEONLY = 1 }
        elsif (/\A-w(?:arntrace)?\z/)      { $WARNTRACE = 1 }
        elsif (/\A-v(?:erbose)?\z/)        { $VERBOSE   = 1 }
        elsif (/\A-p(?:retty)?\z/)         { $PRETTY    = 1 }
        else                               { warn "Unknown flag: $_" }
    }
    enable();
}

1;

__DATA__
Use of uninitialized value
(W uninitialized) Something that holds undef was used as a string or a number, and was taken as
"" or 0. Give it a value first, or test it with defined.

Argument "%s" isn't numeric
(W numeric) The operator wanted a number and got other text. Only the digits at the start of the
text counted, or 0 if there were none.

Name "%s" used only once
(W once) This package variable appears in just one place, which often means a misspelling. If it
is meant, declare it with our.

"%s" variable %s masks earlier declaration
(W shadow) The name was declared twice in one scope. The second variable hides the first from here
on.

Variable "%s" will not stay shared
(W closure) A named sub inside another sees only the outer sub's first copy of this variable. An
anonymous sub would see each new copy.

Subroutine %s redefined
(W redefine) A sub of this name already had a body, which the new one replaces.

Constant subroutine %s redefined
(S) A constant got a new value, but code that was already compiled keeps the old one.

Prototype mismatch:
(S prototype) The sub was declared earlier with a different prototype.

%s() called too early to check prototype
(W prototype) The call comes before the sub's declaration, so its prototype was not applied.

Deep recursion on
(W recursion) The sub is now 100 calls inside itself. Check that the recursion can end.

Odd number of elements in
(W misc) A hash is filled from pairs of key and value, and the last key had no value.

Reference found where even-sized list expected
(W misc) A hash was assigned one reference. Write the pairs in (), not in {} or [].

Useless use of %s in void context
(W void) The value is worked out and thrown away. Look for a misplaced comma or parenthesis.

Scalar value %s better written as
(W syntax) One element is written with $. With @ it is a slice, which gives list context.

Found = in conditional
(W syntax) The condition assigns a constant. To compare, write ==.

Possible attempt to separate words with commas
(W qw) Only white space separates the words of qw(), so these commas are part of the words.

Possible attempt to put comments in qw() list
(W qw) Inside qw(), # is an ordinary character and starts no comment.

Possible unintended interpolation of
(W ambiguous) The string names an array that is used nowhere else. For a plain @, write \@.

Unquoted string "%s" may clash with future reserved word
(W reserved) A bare lowercase word was taken as a string. Put it in quotes.

%s (...) interpreted as function
(W syntax) Parentheses after the operator hold all of its arguments, even after a space.

Missing argument in
(W missing) The format has more conversions than there are values.

Redundant argument in
(W redundant) There are more values than the format has conversions.

Invalid conversion
(W printf) The format has a % that starts no known conversion. For a percent sign, write %%.

substr outside of string
(W substr) The offset lies beyond the string, so the result is undef. Assigning there is fatal.

Wide character in
(S utf8) A character above 255 went to a handle that takes bytes, and was written as UTF-8. Give
the handle an :encoding layer.

%s() on closed filehandle
(W closed) The handle has been closed, or its open failed. Check what open returned.

%s() on unopened filehandle
(W unopened) The handle was never opened. Check its spelling.

Filehandle %s opened only for
(W io) The handle was opened for one direction and used in the other.

Unsuccessful %s on filename containing newline
(W newline) The file name ends in a newline. It probably needs chomp.

Can't exec "%s":
(W exec) The program could not be started, for the reason given.

Exiting %s via
(W exiting) A loop exit or goto jumped out of something that is normally left by returning.

Smartmatch is experimental
(S experimental::smartmatch) The ~~ operator may change or go in a later Perl. To use it without
this warning, say: use experimental 'smartmatch'.

given is experimental
(S experimental::smartmatch) given depends on smartmatch, which may change or go in a later Perl.

when is experimental
(S experimental::smartmatch) when depends on smartmatch, which may change or go in a later Perl.

try/catch is experimental
(S experimental::try) This syntax may change. To use it without this warning, say: use
experimental 'try'.

Built-in function '%s' is experimental
(S experimental::builtin) The builtin:: functions may change in a later Perl.

Illegal division by zero
(F) The right operand of / was zero, or something that counts as zero, such as undef.

Illegal modulus zero
(F) The right operand of % was zero once its fraction had been dropped.

Can't take %s of
(F) The function has no real result for this number.

Global symbol "%s" requires explicit package name
(F) Under strict, a variable must be declared with my, our or state, or written with its package.

Bareword "%s" not allowed while "strict subs" in use
(F) This word is not the name of a known sub. If it is a string, put it in quotes.

Can't use string ("%s"%s) as %s ref while "strict refs" in use
(F) A plain string was used where a reference belongs.

Can't use an undefined value as %s reference
(F) undef was dereferenced in a place where nothing is created on demand.

Not %s reference
(F) The reference points to a different kind of thing. ref() tells which.

Undefined subroutine
(F) No sub of this name has a body. Check the spelling, and that its module exports it.

Can't locate object method "%s" via package
(F) Neither the class nor any of its ancestors has this method.

Can't call method "%s" on an undefined value
(F) What stands before the arrow is undef. A constructor may have failed.

Can't call method "%s" on unblessed reference
(F) What stands before the arrow is a reference that belongs to no class. See bless.

Can't locate %s in @INC
(F) The file is in none of the folders listed. Install the module, or add its folder with use lib
or PERL5LIB.

%s did not return a true value
(F) A required file must end with a true expression, usually "1;".

Modification of a read-only value attempted
(F) A constant was assigned to, perhaps through an alias such as $_ or an element of @_.

Can't modify %s in
(F) The left side of the assignment is not something that can hold a value.

Too many arguments for
(F) The call has more arguments than the function takes.

Not enough arguments for
(F) The call has fewer arguments than the function needs.

Too few arguments for subroutine
(F) The call has fewer arguments than the sub's signature needs.

Insecure dependency in
(F) Under -T, data from outside the program must be checked by a pattern's capture before it may
affect files or processes.

Can't find string terminator
(F) The file ended inside a string. The end of a here-document must stand alone on its line.

Missing right curly or square bracket
(F) The file ended while a { or [ was still open.

syntax error
(F) Perl could not make sense of the text shown. The cause is often just before it: a missing
semicolon, comma or bracket.
