use strict;
use warnings;
use ExtUtils::MakeMaker;
use File::Path 'make_path';
use File::Temp 'tempdir';
use Test::More;

chdir tempdir(CLEANUP => 1) or die $!;
END { chdir '/' }
delete @ENV{qw(MAKEFLAGS MFLAGS PREFIX DESTDIR PERL_MM_OPT)};

sub write_file {
    my ($name, $text) = @_;
    make_path($1) if $name =~ m{(.*)/};
    open my $out, '>', $name or die "$name: $!";
    print {$out} $text;
}

my %versions = (
    q{our $VERSION = '1.10';}                            => '1.10',
    q{package Demo v1.2.3;}                              => 'v1.2.3',
    q{$Demo::VERSION = sprintf '%d.%02d', 2, 3;}         => '2.03',
    qq{=pod\n\n\$VERSION = 1;\n\n=cut\n\$VERSION = 2;\n} => 2,
    q{print 1 if $VERSION == 3;}                         => 'undef',
);
for my $text (sort keys %versions) {
    write_file('version', $text);
    is(MM->parse_version('version'), $versions{$text}, "parse_version gives $versions{$text}");
}

write_file('lib/Demo.pm', "package Demo 1.5;\n1;\n\n=head1 NAME\n\nDemo - shows things\n");
write_file('bin/demo',    qq{#!/usr/bin/perl -l\nuse Demo; print Demo->VERSION;\n});
write_file('Makefile.PL', <<'END');
use ExtUtils::MakeMaker;
WriteMakefile(NAME => 'Demo', VERSION_FROM => 'lib/Demo.pm', ABSTRACT_FROM => 'lib/Demo.pm',
    EXE_FILES => ['bin/demo'], PREREQ_PM => { POSIX => 99 });
sub MY::postamble { "pure_all ::\n\t\$(NOECHO) \$(ECHO) made \$(DISTVNAME)\n" }
END

like scalar `"$^X" Makefile.PL "INSTALL_BASE=home dir" 2>&1`,
    qr/^Warning: prerequisite POSIX 99 not found\. We have \d/m, 'an old prerequisite';
like scalar `make install 2>&1`, qr/^made Demo-1\.5$/m, 'MY::postamble';
is scalar `PERL5LIB="home dir/lib/perl5" "home dir/bin/demo"`, "1.5\n", 'the installed script runs';
like do { local (@ARGV, $/) = 'MYMETA.yml'; <> }, qr/^abstract: 'shows things'$/m, 'the abstract';

write_file('Demo.xs', '');
like scalar `"$^X" Makefile.PL 2>&1`, qr/\ADemo needs XS .*\n\z/, 'XS is refused in one line';

done_testing;
