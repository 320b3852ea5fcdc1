# Reads, checks and writes MANIFEST, the list of a distribution's files.
package ExtUtils::Manifest;
use strict;
use warnings;
use Carp 'croak';
use Exporter 'import';

our $VERSION   = '1.73';
our $MANIFEST  = 'MANIFEST';
our $Quiet     = 0;
our $Verbose   = $ENV{PERL_MM_MANIFEST_VERBOSE} // 1;
our @EXPORT_OK = qw(
    mkmanifest manifind manicheck filecheck fullcheck skipcheck maniread maniskip manicopy maniadd
);

my @USUALLY_SKIPPED = (
    '(?:^|/)(?:RCS|CVS|SCCS|_darcs|\.svn|\.git|blib|_build|cover_db)/',
    '(?:^|/)(?:Makefile|Build|pm_to_blib|\.gitignore|\.prove|\.DS_Store)$',
    '(?:\.(?:old|bak|tmp|rej|swp)|~|,v|\#)$',
    '^MYMETA\.',
);

sub _by_name { sort { lc $a cmp lc $b } @_ }

sub _entries_of {
    my ($file) = @_;
    open my $in, '<', $file or return;
    local $/ = "\n";
    return [ map { s/\s+\z//r } <$in> ];
}

sub _quoted { $_[0] =~ /\s/ ? "'" . $_[0] =~ s/([\\'])/\\$1/gr . "'" : $_[0] }

sub maniread {
    my $file  = shift // $MANIFEST;
    my $lines = _entries_of($file) or do { warn "Problem opening $file: $!"; return {} };
    my %comments;
    for (grep { !/^\s*#/ } @$lines) {
        my ($quoted, $plain, $comment) = /^(?:'((?:\\.|[^'\\])+)'|(\S+))\s*(.*)/ or next;
        $comments{ $plain // $quoted =~ s/\\(.)/$1/gr } = $comment;
    }
    return \%comments;
}

sub maniskip {
    my $lines = _entries_of(shift // "$MANIFEST.SKIP") || ['#!include_default'];
    my @patterns = map {
        /^#!include_default/ ? @USUALLY_SKIPPED : /^\s*(?:'(.+)'|([^#\s]\S*))/ ? $1 // $2 : ()
    } @$lines;
    return sub { my ($file) = @_; scalar grep { $file =~ /$_/ } @patterns };
}

sub manifind {
    require ExtUtils::MakeMaker::Sources;
    return { map { substr($_, 2) => '' } ExtUtils::MakeMaker::Sources->files_below('.') };
}

sub _report {
    my ($message, @files) = @_;
    warn "$message $_\n" for $Quiet ? () : @files;
    return @files;
}

sub manicheck { _report('No such file:', grep { !-e } _by_name(keys %{ maniread() })) }

sub filecheck {
    my ($listed, $skips) = (maniread(), maniskip());
    my @extra = grep { !exists $listed->{$_} && !$skips->($_) } _by_name(keys %{ manifind() });
    return _report("Not in $MANIFEST:", @extra);
}

sub fullcheck { return [ manicheck() ], [ filecheck() ] }

sub skipcheck {
    my $skips = maniskip();
    return _report('Skipping', grep { $skips->($_) } _by_name(keys %{ manifind() }));
}

sub _write_entries {
    my ($mode, $comments) = @_;
    open my $out, $mode, $MANIFEST or die "Could not open $MANIFEST: $!";
    for my $file (_by_name(keys %$comments)) {
        print {$out} join("\t\t", _quoted($file), $comments->{$file} || ()), "\n";
    }
    close $out or die "Could not write $MANIFEST: $!";
}

sub mkmanifest {
    my $listed = -f $MANIFEST ? maniread() : {};
    my $skips  = maniskip();
    my %all    = (%{ manifind() }, $MANIFEST => 'This list of files', %$listed);
    delete @all{ grep { $skips->($_) } keys %all };
    warn "Added to $MANIFEST: $_\n"
        for grep { $Verbose && !exists $listed->{$_} } _by_name(keys %all);
    rename $MANIFEST, "$MANIFEST.bak" if %$listed;
    _write_entries('>', \%all);
}

sub maniadd {
    my %additions = %{ +shift };
    delete @additions{ keys %{ maniread() } };
    _write_entries('>>', \%additions);
    return 1;
}

sub manicopy {
    my ($files, $target) = @_;
    croak 'manicopy() called without target argument' unless defined $target;
    require File::Copy;
    require File::Path;
    for my $file (sort keys %$files) {
        File::Path::mkpath("$target/$file" =~ s{/[^/]*\z}{}r);
        File::Copy::cp($file, "$target/$file") or warn "-e $file failed: $!";
    }
}

1;
