# Writes each sub after a module's __END__ to a file of its own, for AutoLoader.
package AutoSplit;

use strict;
use warnings;
use Exporter 'import';
use File::Basename ();
use File::Path     ();

our $VERSION   = '1.06';
our @EXPORT    = qw(autosplit autosplit_lib_modules);
our @EXPORT_OK = qw($Verbose $Keep $Maxlen $CheckForAutoloader $CheckModTime);

our ($Verbose, $Keep, $Maxlen, $CheckForAutoloader, $CheckModTime) = (1, 0, 8, 1, 1);

sub autosplit_lib_modules {
    autosplit('lib/' . s{::}{/}gr =~ s{\Alib/}{}r, 'lib/auto') for @_;
}

# A module's text before and after __END__. Pod is blanked, to keep the line numbers.
sub _halves {
    my ($path) = @_;
    open my $file, '<', $path or die "AutoSplit: Can't open $path: $!\n";
    my $text = do { local $/; <$file> };
    $text =~ s/^(=[a-zA-Z].*?(?:^=cut\b[^\n]*|\z))/$1 =~ tr{\n}{}cdr/gmse;
    return split /^__END__\b.*/m, $text, 2;
}

# A sub's text starts with the comments just above it, and runs up to the next sub's.
sub _subs {
    my ($text, $package, $line) = @_;
    my @subs;
    while ($text =~ /^(?:#.*\n)*sub\s+([\w:]+)(\s*(?:\(.*?\))?(?:\s*:[^{;\n]*)?)/gm) {
        my ($name, $signature, $offset) = ($1, $2, $-[0]);
        my $before = substr $text, 0, $offset;
        my $owner  = $name =~ s/\A(.*)::// ? $1 : ($before =~ /^package\s+([\w:]+)/gm)[-1];
        push @subs,
            {
            package   => $owner // $package,
            name      => $name,
            signature => $signature =~ s/\s+/ /gr,
            offset    => $offset,
            line      => $line + $before =~ tr/\n//,
            };
    }
    $_->{text} = substr $text, $_->{offset}, length $text, '' for reverse @subs;
    return @subs;
}

sub _write {
    my ($path, $text) = @_;
    File::Path::mkpath(File::Basename::dirname($path));
    open my $file, '>', $path or die "AutoSplit: Can't create $path: $!\n";
    print {$file} $text;
    close $file or die "AutoSplit: Can't write $path: $!\n";
}

sub _remove_obsolete {
    my %is_current = map { $_                          => 1 } @_;
    my %folders    = map { File::Basename::dirname($_) => 1 } @_;
    for my $folder (keys %folders) {
        opendir my $listing, $folder or next;
        unlink grep { /\.al\z/ && !$is_current{$_} } map {"$folder/$_"} readdir $listing;
    }
}

sub autosplit {
    my ($path, $auto, $keep, $needs_autoloader, $only_if_newer) = @_;
    $path .= '.pm' unless $path =~ /\.pm\z/;
    $auto = ($auto || 'lib/auto') =~ s{/\z}{}r;
    my ($head, $tail) = _halves($path);
    return 0 unless defined $tail;
    return 0
        if ($needs_autoloader // $CheckForAutoloader)
        && $head !~ /^\s*(?:use|require)\s+AutoLoader\b|\bISA\s*=.*\bAutoLoader\b/m;
    my $package = ($head =~ /^\s*package\s+([\w:]+)/gm)[-1]
        // die "Can't find 'package Name;' in $path\n";

    my $folder     = "$auto/" . $package =~ s{::}{/}gr;
    my $index      = "$folder/autosplit.ix";
    my $is_current = -e $index && (stat _)[9] >= (stat $path)[9];
    return undef if $is_current && ($only_if_newer // $CheckModTime);
    print "Warning: AutoSplit had to create top-level $auto unexpectedly.\n" unless -d $auto;
    print "AutoSplitting $path ($folder)\n" if $Verbose;

    my ($declarations, @written) = ("# The subs split out of $path.\n");
    for my $sub (_subs($tail, $package, 1 + $head =~ tr/\n//)) {
        my $target = "$auto/" . $sub->{package} =~ s{::}{/}gr . "/$sub->{name}.al";
        _write($target, <<"END");
# AutoSplit made this from $path, and will overwrite it.
package $sub->{package};

#line $sub->{line} "$path (autosplit into $target)"
$sub->{text}
1;
END
        $declarations .= "package $sub->{package};\nsub $sub->{name}$sub->{signature};\n";
        push @written, $target;
    }
    _write($index, "${declarations}1;\n");
    _remove_obsolete($index, @written) unless $keep // $Keep;
    return 1;
}

1;
