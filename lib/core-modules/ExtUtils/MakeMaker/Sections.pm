# The methods of ExtUtils::MM that each give one section of the Makefile. Any of them may be
# overridden in package MY, and gets the attribute of its own name as arguments.
package ExtUtils::MakeMaker::Sections;
use strict;
use warnings;

my @SECTIONS = qw(
    post_initialize constants tools_other macro depend post_constants top_targets pm_to_blib
    processPL installbin manifypods test install clean realclean dist makefile postamble
);

my @CONSTANTS = qw(
    NAME VERSION DISTNAME DISTVNAME FULLEXT BASEEXT FIRST_MAKEFILE INST_LIB INST_ARCHLIB
    INST_SCRIPT INST_BIN PREFIX INSTALL_BASE DESTDIR INSTALLSITELIB INSTALLSITEARCH
    INSTALLSITESCRIPT
);

my %TOOLS = (
    SHELL   => '/bin/sh', NOECHO  => '@',     NOOP  => 'true',  TRUE   => 'true',
    FALSE   => 'false',   ECHO    => 'echo',  CP    => 'cp',    MV     => 'mv',
    RM_F    => 'rm -f',   RM_RF   => 'rm -rf', CHMOD => 'chmod', TOUCH => 'touch',
    MKPATH  => 'mkdir -p', TEST_F => 'test -f', DFSEP => '/',   PERM_RWX => 755,
    PERM_RW => 644,       PERM_DIR => 755,    DEV_NULL => '> /dev/null 2>&1',
);

sub makefile_text {
    my ($self) = @_;
    my %skipped = map { $_ => 1 } @{ $self->{SKIP} || [] };
    my $text = "# Written for $self->{NAME} from Makefile.PL. Changes made here will be lost.\n";
    for my $section (grep { !$skipped{$_} } @SECTIONS) {
        my $body = $self->$section(%{ $self->{$section} || {} }) // '';
        $text .= "\n# --- MakeMaker $section section:\n$body\n" if length $body;
    }
    return $text;
}

# Quotes text for the shell, leaving $(MACROS) for make to expand.
sub quote_literal {
    my ($self, $text) = @_;
    return "'" . $text =~ s/'/'\\''/gr =~ s/\$(?!\()/\$\$/gr . "'";
}

sub oneliner {
    my ($self, $code, $switches) = @_;
    $code = $code =~ s/\A\n+|\n+\z//gr =~ s/\$\$/\$/gr;
    my @lines = map { '-e ' . $self->quote_literal($_) } split /\n/, $code;
    return join ' ', '$(ABSPERLRUN)', @{ $switches || [] }, @lines, '--';
}

# One command for each batch of arguments, since a command line has a greatest length.
sub split_command {
    my ($self, $command, @arguments) = @_;
    my @commands;
    push @commands, join " \\\n\t  ", $command, splice @arguments, 0, 200 while @arguments;
    return @commands;
}

sub _definitions {
    my %values = @_;
    return join '', map { "$_ = $values{$_}\n" } sort keys %values;
}

sub post_initialize { '' }
sub post_constants  { '' }
sub postamble       { '' }
sub tools_other     { _definitions(%TOOLS) }
sub macro           { shift; _definitions(@_) }
sub manifypods      { "manifypods : pure_all\n" }

sub depend {
    my ($self, %dependencies) = @_;
    return join '', map { "$_ : $dependencies{$_}\n" } sort keys %dependencies;
}

sub constants {
    my ($self) = @_;
    my $parent = $self->{FULLEXT} =~ m{(.*)/} ? "/$1" : '';
    return _definitions(
        (map { $_ => $self->{$_} } grep { defined $self->{$_} } @CONSTANTS),
        PERL             => qq{"$self->{PERL}"},
        FULLPERL         => qq{"$self->{FULLPERL}"},
        ABSPERL          => '$(PERL)',
        (map { ("${_}RUN" => "\$($_)") } qw(PERL FULLPERL ABSPERL)),
        (map { ("${_}RUNINST" => qq{\$($_) "-I\$(INST_ARCHLIB)" "-I\$(INST_LIB)"}) }
            qw(PERL FULLPERL ABSPERL)),
        MAKEFILE         => '$(FIRST_MAKEFILE)',
        MAKEFILE_OLD     => '$(FIRST_MAKEFILE).old',
        INST_LIBDIR      => "\$(INST_LIB)$parent",
        INST_AUTODIR     => '$(INST_LIB)/auto/$(FULLEXT)',
        INST_ARCHAUTODIR => '$(INST_ARCHLIB)/auto/$(FULLEXT)',
        TO_INST_PM       => join(" \\\n\t", sort keys %{ $self->{PM} }),
        EXE_FILES        => "@{ $self->{EXE_FILES} }",
    );
}

sub top_targets {
    return <<'END';
.PHONY : all pure_all config blibdirs manifypods test install clean realclean dist distdir

all :: pure_all manifypods
	@$(NOOP)

pure_all :: config pm_to_blib
	@$(NOOP)

config :: $(FIRST_MAKEFILE) blibdirs
	@$(NOOP)

blibdirs :
	@$(MKPATH) $(INST_LIBDIR) $(INST_AUTODIR) $(INST_ARCHAUTODIR) $(INST_SCRIPT) $(INST_BIN)
END
}

sub pm_to_blib {
    my ($self) = @_;
    my $filter = $self->quote_literal($self->{PM_FILTER} // '');
    my $copy   = '@$(PERLRUN) -MExtUtils::Install '
        . q{-e '$$filter = shift; pm_to_blib({@ARGV}, "$(INST_LIB)/auto", $$filter)' -- } . $filter;
    my @paths = map { $self->quote_literal($_) }
        map { $_, $self->{PM}{$_} } sort keys %{ $self->{PM} };
    return join "\n\t", 'pm_to_blib : $(FIRST_MAKEFILE) $(TO_INST_PM)',
        $self->split_command($copy, @paths), "\@\$(TOUCH) pm_to_blib\n";
}

sub processPL {
    my ($self) = @_;
    my $text = '';
    for my $script (sort keys %{ $self->{PL_FILES} }) {
        my $made = $self->{PL_FILES}{$script};
        for my $target (ref $made eq 'HASH' ? sort keys %$made : ref $made ? @$made : $made) {

            # A generated module is needed by pm_to_blib; any other file may use blib.
            my $after = $self->{PM}{$target} ? '' : ' pm_to_blib';
            $text .= "pure_all :: $target\n\t\@\$(NOOP)\n\n"
                . "$target : $script$after\n\t\$(PERLRUNINST) $script $target\n\n";
        }
    }
    return $text;
}

sub installbin {
    my ($self) = @_;
    return join "\n", map {
        my $target = '$(INST_SCRIPT)/' . s{.*/}{}r;
        <<"END";
pure_all :: $target
	\@\$(NOOP)

$target : $_ \$(FIRST_MAKEFILE)
	\@\$(MKPATH) \$(INST_SCRIPT)
	\@\$(RM_F) $target
	\$(CP) $_ $target
	\$(PERLRUN) -MExtUtils::MY -e 'MY->fixin(shift)' -- $target
	\@\$(CHMOD) \$(PERM_RWX) $target
END
    } @{ $self->{EXE_FILES} };
}

sub test_via_harness {
    my ($self, $perl, $tests) = @_;
    return qq{\tPERL_DL_NONLAZY=1 $perl "-MExtUtils::Command::MM" "-e" }
        . qq{"test_harness(\$(TEST_VERBOSE), '\$(INST_LIB)', '\$(INST_ARCHLIB)')" $tests\n};
}

sub test_via_script {
    my ($self, $perl, $script) = @_;
    return qq{\tPERL_DL_NONLAZY=1 $perl "-I\$(INST_LIB)" "-I\$(INST_ARCHLIB)" $script\n};
}

sub test {
    my ($self, %options) = @_;
    my @found = $options{RECURSIVE_TEST_FILES} ? grep { /\.t\z/ } $self->files_below('t') : 't/*.t';
    my $tests = $options{TESTS} // (-d 't' ? "@found" : '');
    my $commands = '';
    $commands .= $self->test_via_harness('$(FULLPERLRUN)', '$(TEST_FILES)') if $tests;
    $commands .= $self->test_via_script('$(FULLPERLRUN)', 'test.pl')        if -f 'test.pl';
    $commands ||= "\t\@\$(ECHO) 'No tests defined for \$(NAME) extension.'\n";
    return "TEST_VERBOSE = 0\nTEST_FILES = $tests\n\ntest :: pure_all\n$commands";
}

sub install {
    return <<'END';
PACKLIST = $(DESTDIR)$(INSTALLSITEARCH)/auto/$(FULLEXT)/.packlist

install :: pure_install
	@$(NOOP)

pure_install :: all
	@$(PERLRUN) -MExtUtils::Install -e 'install({@ARGV})' -- write "$(PACKLIST)" \
	  "$(INST_LIB)" "$(DESTDIR)$(INSTALLSITELIB)" \
	  "$(INST_ARCHLIB)" "$(DESTDIR)$(INSTALLSITEARCH)" \
	  "$(INST_BIN)" "$(DESTDIR)$(INSTALLSITESCRIPT)" \
	  "$(INST_SCRIPT)" "$(DESTDIR)$(INSTALLSITESCRIPT)"

uninstall ::
	@$(PERLRUN) -MExtUtils::Install -e 'uninstall(shift, 1)' -- "$(PACKLIST)"
END
}

sub _postlude {
    my (%options) = @_;
    return $options{POSTOP} ? "\t$options{POSTOP}\n" : '';
}

sub clean {
    my ($self, %options) = @_;
    my $files = $options{FILES} // '';
    return "clean ::\n\t\$(RM_RF) blib pm_to_blib MYMETA.json MYMETA.yml $files\n"
        . "\t-\$(MV) \$(FIRST_MAKEFILE) \$(MAKEFILE_OLD) \$(DEV_NULL)\n"
        . _postlude(%options);
}

sub realclean {
    my ($self, %options) = @_;
    my $files = $options{FILES} // '';
    return "realclean purge :: clean\n"
        . "\t\$(RM_RF) \$(FIRST_MAKEFILE) \$(MAKEFILE_OLD) \$(DISTVNAME) $files\n"
        . _postlude(%options)
        . "\ndistclean :: realclean\n\t\@\$(NOOP)\n";
}

sub dist {
    return <<'END';
manifest :
	$(PERLRUN) -MExtUtils::Manifest=mkmanifest -e mkmanifest

distcheck :
	$(PERLRUN) -MExtUtils::Manifest=fullcheck -e fullcheck

distdir :
	$(RM_RF) $(DISTVNAME)
	$(PERLRUN) -MExtUtils::Manifest=manicopy,maniread -e 'manicopy(maniread, shift)' $(DISTVNAME)
	$(CP) MYMETA.json $(DISTVNAME)/META.json
	$(CP) MYMETA.yml $(DISTVNAME)/META.yml

dist : distdir
	tar czf $(DISTVNAME).tar.gz $(DISTVNAME)
	$(RM_RF) $(DISTVNAME)
END
}

sub makefile {
    my ($self) = @_;
    my $arguments = join ' ', map { $self->quote_literal($_) } @{ $self->{COMMAND_LINE} };
    return '' unless -f 'Makefile.PL';
    return <<"END";
\$(FIRST_MAKEFILE) : Makefile.PL
	\@\$(ECHO) "Makefile out-of-date with respect to \$?"
	\$(PERLRUN) Makefile.PL $arguments
	\@\$(ECHO) "==> Please rerun the make command. <=="
	\$(FALSE)
END
}

1;
