# The methods of ExtUtils::MM that find a distribution's files and read facts out of them.
package ExtUtils::MakeMaker::Sources;
use strict;
use warnings;

# Compiled first, so that the version line sees none of this file's variables or pragmas.
sub _evaluate { no strict; no warnings; eval shift }

sub files_below {
    my ($self, $folder) = @_;
    opendir my $listing, $folder or return;
    my @paths = map { "$folder/$_" } sort grep { !/^\.\.?\z/ } readdir $listing;
    return map { -d ? $self->files_below($_) : $_ } @paths;
}

# Maps each library file to its place in blib.
sub find_library_files {
    my ($self) = @_;
    my @files = grep { /\.(?:pm|pod|pl)\z/ && !/^(?:test\.pl|README\.pod)\z/ } <*>;
    push @files,
        map { $self->files_below($_) } @{ $self->{PMLIBDIRS} || [ 'lib', $self->{BASEEXT} ] };

    my %places;
    for my $file (grep { !/(?:\.(?:xs|swp)|~|,v)\z|#/ } @files) {
        my $place = $file =~ m{^lib/(.*)}s ? "\$(INST_LIB)/$1" : "\$(INST_LIBDIR)/$file";
        $place = $self->libscan($place) or next;
        $places{$file} = $place;
    }
    return \%places;
}

sub libscan {
    my ($self, $path) = @_;
    return $path =~ m{(?:^|/)(?:RCS|CVS|SCCS|\.svn|_darcs|\.git)(?:/|\z)} ? '' : $path;
}

sub maybe_command {
    my ($self, $file) = @_;
    return -x $file && !-d _ ? $file : ();
}

sub _lines_of {
    my ($file) = @_;
    local ($/, $.) = ("\n");
    open my $in, '<', $file or die "Could not open '$file': $!";
    return map { s/\r?\n\z//r } <$in>;
}

# Finds the first line that sets a version, and runs that line alone.
sub parse_version {
    my ($self, $file) = @_;
    my $in_pod;
    for my $line (_lines_of($file)) {
        $in_pod = $line !~ /^=cut/ if $line =~ /^=[a-zA-Z]/;
        next      if $in_pod || $line =~ /^\s*(?:#|(?:if|unless|elsif)\b)/;
        return $1 if $line =~ /^\s*package\s+[\w:']+\s+(v?[\d._]+)\s*[;{]/;
        my ($sigil, $name) = $line =~ /(?<!\\)([\$*])([\w:']*\bVERSION)\b.*(?<![<>=!])=(?![=~])/
            or next;
        $line = $1 if $line =~ /^\s*\{(.*)\}\s*\z/;
        local $@;
        my $version = _evaluate(
            "package ExtUtils::MakeMaker::_version; local $sigil$name; do { $line\n}; \$$name");
        warn "Could not eval '$line' in $file: $@" if $@;
        return "$version" if defined $version;
    }
    return 'undef';
}

# The text after the dash in the POD's "Some::Module - what it does".
sub parse_abstract {
    my ($self, $file) = @_;
    my $name = $self->{NAME} // $self->{DISTNAME} =~ s/-/::/gr;
    my $text = join "\n", _lines_of($file), '';
    my ($abstract) = $text =~ /^=.*?^\s*\Q$name\E(?:\.pm)?\s+-+\s+(.*?)\n(?:\s*\n|=|\z)/ms
        or return;
    utf8::decode($abstract) if $text =~ /^=encoding\s+utf-?8/mi;
    return $abstract =~ s/\s+/ /gr =~ s/ \z//r;
}

# Undefined for a module that is not installed, and 0 for one without a version.
sub installed_version {
    my ($self, $module) = @_;
    my $path = $module =~ s{::}{/}gr;
    for my $folder (grep { !ref } @INC) {
        return $self->parse_version("$folder/$path.pm") =~ s/^undef\z/0/r if -f "$folder/$path.pm";

        # A built port has no Perl source to read.
        next unless -f "$folder/$path.js";
        require "$path.pm";
        return $module->VERSION // 0;
    }
    return undef;
}

# Makes scripts run with this perl.
sub fixin {
    my ($self, @files) = @_;
    for my $file (@files) {
        open my $in, '<:raw', $file or die "Can't process '$file': $!";
        my $text = do { local $/; <$in> };
        $text =~ s{\A#!\s*(?:\S*/)?perl[\d.]*(?=\s)}{#!$^X} or next;
        chmod 0755, $file;
        open my $out, '>:raw', $file or die "Can't create new $file: $!";
        print {$out} $text;
        close $out or die "Can't write $file: $!";
    }
}

1;
