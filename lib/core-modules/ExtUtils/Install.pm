# Copies a distribution's files into blib, and from there into an installation.
package ExtUtils::Install;
use strict;
use warnings;
use Carp 'croak';
use Exporter 'import';
use File::Basename 'dirname';
use File::Path 'mkpath';
use ExtUtils::MakeMaker::Sources;

our $VERSION = '2.20';
our @EXPORT  = qw(install uninstall pm_to_blib);

sub _read {
    my ($mode, $source) = @_;
    open my $in, $mode, $source or croak "Can't read $source: $!";
    binmode $in;
    my $content = do { local $/; <$in> };
    close $in or croak "Can't read $source: " . ($! || "exit status $?");
    return $content;
}

# Written beside the target and renamed, so that a module in use is never seen half written.
sub _write {
    my ($target, $content, $mode) = @_;
    mkpath(dirname($target), 0, 0755);
    open my $out, '>:raw', "$target.$$" or croak "Can't create '$target': $!";
    print {$out} $content;
    close $out && chmod($mode, "$target.$$") && rename "$target.$$", $target
        or croak "Can't create '$target': $!";
}

sub _holds {
    my ($file, $content) = @_;
    return -f $file && _read('<', $file) eq $content;
}

sub _read_only_mode { (stat shift)[2] & 0111 ? 0555 : 0444 }

sub pm_to_blib {
    my ($places, $auto, $filter) = @_;
    for my $from (sort keys %$places) {
        my $to       = $places->{$from};
        my $filtered = $filter && $from =~ /\.pm\z/;
        my $content  = $filtered ? _read('-|', "$filter <\Q$from\E") : _read('<', $from);
        if (_holds($to, $content)) {
            print "Skip $to (unchanged)\n";
            next;
        }
        _write($to, $content, _read_only_mode($from));
        print $filtered ? "$filter <$from >$to\n" : "cp $from $to\n";
        next unless $auto && $to =~ /\.pm\z/ && $content =~ /\bAutoLoader\b/;
        require AutoSplit;
        mkpath($auto, 0, 0755);
        AutoSplit::autosplit($to, $auto);
    }
}

# Takes (\%from_to, $verbose, $dry_run) or [from_to => \%from_to, verbose => ..., dry_run => ...].
# In %from_to, `write` names the list of installed files to leave behind.
sub install {
    my %options;
    if   (ref $_[0] eq 'ARRAY') { %options = @{ $_[0] } }
    else                        { @options{qw(from_to verbose dry_run)} = @_ }
    my %folders = %{ $options{from_to} };
    my (undef, $packlist) = delete @folders{qw(read write)};

    my @installed;
    for my $folder (sort keys %folders) {
        for my $from (grep { !m{/\.exists\z} } ExtUtils::MakeMaker::Sources->files_below($folder)) {
            my $to      = $folders{$folder} . substr $from, length $folder;
            my $content = _read('<', $from);
            push @installed, $to;
            if (_holds($to, $content)) {
                print "Skipping $to (unchanged)\n" if $options{verbose};
                next;
            }
            print "Installing $to\n";
            _write($to, $content, _read_only_mode($from)) unless $options{dry_run};
        }
    }
    return if !$packlist || $options{dry_run};
    _write($packlist, join('', map { "$_\n" } sort @installed), 0644);
}

sub uninstall {
    my ($packlist, $verbose, $dry_run) = @_;
    die "no packlist file found: $packlist" unless -f $packlist;
    for my $file (split(/\n/, _read('<', $packlist)), $packlist) {
        print "unlink $file\n" if $verbose;
        $dry_run or unlink $file or !-e $file or croak "Cannot unlink $file: $!";
    }
}

1;
