# A distribution being configured: WriteMakefile's attributes, completed with their defaults.
package ExtUtils::MM;
use strict;
use warnings;
use Config;
use File::Spec;
use parent qw(ExtUtils::MakeMaker::Sections ExtUtils::MakeMaker::Sources File::Spec);

our $VERSION = '7.64';
@MM::ISA = (__PACKAGE__);

my @PREREQUISITE_ATTRIBUTES = qw(PREREQ_PM CONFIGURE_REQUIRES BUILD_REQUIRES TEST_REQUIRES);

sub new {
    my ($class, $attributes) = @_;
    require ExtUtils::MY;
    my $self = bless { %$attributes, ARGS => $attributes }, 'MY';

    $self->_read_command_line;
    $self->_check_manifest;
    if (my $configure = $self->{CONFIGURE}) {
        %$self = (%$self, %{ $configure->() });
    }
    $self->_check_perl_version;
    $self->_refuse_compiled_code;
    $self->_check_prerequisites;
    $self->_settle_names;
    $self->_settle_install_folders;
    $self->{PM}       //= $self->find_library_files;
    $self->{PL_FILES} //= { map { $_ => s/\.PL\z//r } grep { !/^(?:Makefile|Build)\./ } <*.PL> };
    $self->{$_}       //= [] for qw(EXE_FILES);
    return $self;
}

# Writes the Makefile and the metadata.
sub flush {
    my ($self) = @_;
    my $file = $self->{FIRST_MAKEFILE};
    print "Generating a Unix-style $file\n", "Writing $file for $self->{NAME}\n";
    my $text = $self->makefile_text;
    open my $out, '>', $file or die "Unable to open $file: $!";
    utf8::encode($text) if utf8::is_utf8($text);
    print {$out} $text;
    close $out or die "Unable to write $file: $!";
    return if $self->{NO_MYMETA};

    print "Writing MYMETA.yml and MYMETA.json\n";
    require ExtUtils::MakeMaker::Metadata;
    my $meta = ExtUtils::MakeMaker::Metadata::for_distribution($self);
    $meta->save('MYMETA.json');
    $meta->save('MYMETA.yml', { version => '1.4' });
}

sub _read_command_line {
    my ($self) = @_;
    my @words = @ARGV;
    if (length $ENV{PERL_MM_OPT}) {
        require Text::ParseWords;
        unshift @words, Text::ParseWords::shellwords($ENV{PERL_MM_OPT});
    }
    for (@words) {
        $ExtUtils::MakeMaker::Verbose++ if /^verb/;
        my ($name, $value) = /^(\w+)=(.*)/s or next;
        $value =~ s{^~(?=/|\z)}{$ENV{HOME}};
        $self->{ uc $name } = $value;
    }
    $self->{COMMAND_LINE} = [@ARGV];
}

sub _check_manifest {
    return if !-f 'MANIFEST' || -f 'Makefile';
    print "Checking if your kit is complete...\n";
    require ExtUtils::Manifest;
    my @missing = grep { !-e } sort keys %{ ExtUtils::Manifest::maniread() };
    return print "Looks good\n" unless @missing;
    print "Warning: the following files are missing in your kit:\n",
        map({ "\t$_\n" } @missing), "Please inform the author.\n";
}

sub _check_perl_version {
    my ($self) = @_;
    return unless defined $self->{MIN_PERL_VERSION};
    my $wanted = $self->{MIN_PERL_VERSION} = version->parse($self->{MIN_PERL_VERSION})->numify;
    return if $wanted <= $];
    die "MakeMaker FATAL: perl version too low for this distribution.\n",
        "Required is $wanted. We run $].\n"
        if $self->{PREREQ_FATAL};
    warn "Warning: Perl version $wanted or higher required. We run $].\n";
}

# Distributions with a pure-Perl fallback turn their XS off with `XS => {}` and `C => []`.
sub _refuse_compiled_code {
    my ($self) = @_;
    my @sources = $self->{XS} ? sort keys %{ $self->{XS} } : <*.xs>;
    push @sources, @{ $self->{C} || [] };
    push @sources, grep { /\.xs\z/ } $self->files_below('lib') if $self->{XSMULTI};
    return unless @sources;
    my $name = $self->{NAME} // 'This distribution';
    die "$name needs XS ($sources[0]), and this perl cannot build or load compiled code.\n";
}

sub _check_prerequisites {
    my ($self) = @_;
    my %wanted = map { %{ $self->{$_} || {} } } @PREREQUISITE_ATTRIBUTES;
    my @unmet;
    for my $module (sort keys %wanted) {
        my $range = $wanted{$module} || 0;
        my $have  = $module eq 'perl' ? $] : $self->installed_version($module);
        next if defined $have && _accepts($range, $have);
        push @unmet, "    $module " . (defined $have ? $range : 'not installed') . "\n";
        next if $self->{PREREQ_FATAL};
        my $detail = defined $have ? ' We have ' . ($have || 'unknown version') . '.' : '';
        warn "Warning: prerequisite $module $range not found.$detail\n";
    }
    return unless @unmet && $self->{PREREQ_FATAL};
    die "MakeMaker FATAL: prerequisites not found.\n", @unmet,
        "\nPlease install these modules first and rerun 'perl Makefile.PL'.\n";
}

sub _accepts {
    my ($range, $version) = @_;
    return 1 unless $range;
    require CPAN::Meta::Requirements;
    return CPAN::Meta::Requirements->from_string_hash({ it => $range })
        ->accepts_module(it => $version);
}

sub _settle_names {
    my ($self) = @_;
    if (!$self->{NAME}) {
        require Cwd;
        $self->{NAME} = Cwd::getcwd() =~ s{.*/}{}r =~ s/-v?\d[\d._]*\z//r =~ s/-/::/gr;
        warn "Warning: Guessing NAME [$self->{NAME}] from current directory name.\n";
    }
    if (my $file = $self->{VERSION_FROM}) {
        $self->{VERSION} = $self->parse_version($file);
        warn "WARNING: Setting VERSION via file '$file' failed\n" if $self->{VERSION} eq 'undef';
    }
    if (my $file = $self->{ABSTRACT_FROM}) {
        $self->{ABSTRACT} = $self->parse_abstract($file)
            or warn "WARNING: Setting ABSTRACT via file '$file' failed\n";
    }
    $self->{VERSION}        //= '';
    $self->{AUTHOR} = [ $self->{AUTHOR} ] if defined $self->{AUTHOR} && !ref $self->{AUTHOR};
    $self->{DISTNAME}       //= $self->{NAME} =~ s/::/-/gr;
    $self->{DISTVNAME}      //= "$self->{DISTNAME}-$self->{VERSION}";
    $self->{FULLEXT}        //= $self->{NAME} =~ s{::}{/}gr;
    $self->{BASEEXT}        //= $self->{NAME} =~ s/.*:://r;
    $self->{FIRST_MAKEFILE} //= $self->{MAKEFILE} // 'Makefile';
    $self->{$_}             //= $^X for qw(PERL FULLPERL);
    $self->{INST_LIB}       //= 'blib/lib';
    $self->{INST_ARCHLIB}   //= 'blib/arch';
    $self->{INST_SCRIPT}    //= 'blib/script';
    $self->{INST_BIN}       //= 'blib/bin';
}

# There is one place to install into, the site folder, whatever INSTALLDIRS says.
sub _settle_install_folders {
    my ($self) = @_;
    die "Only one of PREFIX or INSTALL_BASE can be given.  Not both.\n"
        if $self->{PREFIX} && $self->{INSTALL_BASE};
    if ($self->{INSTALL_BASE}) {
        $self->{INSTALLSITELIB}    //= '$(INSTALL_BASE)/lib/perl5';
        $self->{INSTALLSITEARCH}   //= "\$(INSTALLSITELIB)/$Config{archname}";
        $self->{INSTALLSITESCRIPT} //= '$(INSTALL_BASE)/bin';
    }
    $self->{PREFIX}            //= $self->{INSTALL_BASE} // $Config{siteprefix};
    $self->{INSTALLSITELIB}    //= $self->{LIB} // '$(PREFIX)/lib/site_perl';
    $self->{INSTALLSITEARCH}   //= '$(INSTALLSITELIB)';
    $self->{INSTALLSITESCRIPT} //= $self->{INSTALLSCRIPT} // '$(PREFIX)/bin';
}

1;
