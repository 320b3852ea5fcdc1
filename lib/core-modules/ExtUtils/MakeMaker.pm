# Configures a pure-Perl distribution. ExtUtils::MM works out the details and writes the Makefile.
package ExtUtils::MakeMaker;
use strict;
use warnings;
use Carp ();
use Exporter 'import';
use ExtUtils::MM;
use ExtUtils::MY;

our $VERSION   = '7.64';
our $Verbose   = 0;
our @EXPORT    = qw(WriteMakefile prompt os_unsupported $Verbose);
our @EXPORT_OK = qw(WriteEmptyMakefile neatvalue $VERSION);

sub WriteMakefile {
    Carp::croak('WriteMakefile: Need even number of args') if @_ % 2;
    my $maker = MM->new({@_});
    $maker->flush;
    return $maker;
}

sub WriteEmptyMakefile {
    Carp::croak('WriteEmptyMakefile: Need an even number of args') if @_ % 2;
    my %attributes = @_;
    my $file       = $attributes{FIRST_MAKEFILE} || 'Makefile';
    rename $file, "$file.old" if -f $file;
    open my $out, '>', $file or Carp::croak("open $file for write: $!");
    print {$out} map { "$_ :\n\n" } qw(all manifypods subdirs clean realclean install test);
    close $out or Carp::croak("close $file for write: $!");
}

sub prompt ($;$) {
    my ($question, $default) = @_;
    Carp::confess('prompt function called without an argument') unless defined $question;
    local ($|, $\) = (1, undef);
    print $question, defined $default ? " [$default] " : '  ';
    $default //= '';

    my $interactive = -t STDIN && (-t STDOUT || !(-f STDOUT || -c STDOUT));
    if ($ENV{PERL_MM_USE_DEFAULT} || (!$interactive && eof STDIN)) {
        print "$default\n";
        return $default;
    }
    my $answer = <STDIN> // do { print "\n"; '' };
    $answer =~ s/\r?\n\z//;
    return length $answer ? $answer : $default;
}

sub os_unsupported { die "OS unsupported\n" }

# Shows an attribute's value in one line, as in the comments at the head of a Makefile.
sub neatvalue {
    my ($value) = @_;
    return 'undef' unless defined $value;
    return "q[$value]" unless ref $value;
    return '[' . join(', ', map { neatvalue($_) } @$value) . ']' if ref $value eq 'ARRAY';
    return "$value" unless ref $value eq 'HASH';
    return '{ ' . join(', ', map { "$_=>" . neatvalue($value->{$_}) } sort keys %$value) . ' }';
}

1;
