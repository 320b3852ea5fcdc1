# Temporary files and directories, created exclusively and removed when asked.
package File::Temp;

use strict;
use Carp qw(carp croak);
use Cwd        ();
use Errno      ();
use File::Path ();
use Exporter 'import';
use Fcntl qw(:DEFAULT :seek);
use File::Spec   ();
use IO::Handle   ();
use IO::Seekable ();
use Scalar::Util ();

use overload '""' => 'STRINGIFY', '0+' => 'NUMIFY', fallback => 1;

our $VERSION     = '0.2311';
our @ISA         = qw(IO::Handle IO::Seekable);
our %EXPORT_TAGS = (
    POSIX    => [qw(tmpnam tmpfile)],
    mktemp   => [qw(mktemp mkstemp mkstemps mkdtemp)],
    seekable => [qw(SEEK_SET SEEK_CUR SEEK_END)],
);
our @EXPORT    = map { @$_ } @EXPORT_TAGS{qw(POSIX mktemp seekable)};
our @EXPORT_OK = (qw(tempfile tempdir unlink0 cleanup), @EXPORT);
our $DEBUG     = 0;
our $KEEP_ALL  = 0;

sub STANDARD () { 0 }
sub MEDIUM ()   { 1 }
sub HIGH ()     { 2 }

my $MOST_TRIES       = 1000;
my $DEFAULT_TEMPLATE = 'X' x 10;
my @NAME_CHARACTERS  = ('A' .. 'Z', 'a' .. 'z', 0 .. 9, '_');

my $safe_level     = STANDARD;
my $top_system_uid = 10;

# By process id, so that a forked child leaves its parent's files alone.
my (%files_to_remove, %folders_to_remove);

sub safe_level {
    my (undef, @level) = @_;
    return $safe_level if !@level;
    return $safe_level = $level[0] if grep { $_ eq $level[0] } STANDARD, MEDIUM, HIGH;
    carp "safe_level: Specified level ($level[0]) not STANDARD, MEDIUM or HIGH - ignoring\n" if $^W;
    return $safe_level;
}

sub top_system_uid {
    my (undef, @uid) = @_;
    croak 'top_system_uid: UIDs should be numeric' if @uid && $uid[0] !~ /^\d+$/;
    return @uid ? $top_system_uid = $uid[0] : $top_system_uid;
}

# Why others could tamper with what is made in the directory, if they could.
sub _danger_in {
    my ($folder) = @_;
    my ($mode, $owner) = (stat $folder)[ 2, 4 ];
    return 'Directory owned neither by root nor the current user'
        if $owner > $top_system_uid && $owner != $>;
    return "Sticky bit not set on $folder when dir is group|world writable"
        if $mode & 022 && !-k _;
    return undef if $safe_level != HIGH || Cwd::abs_path($folder) eq '/';
    return _danger_in("$folder/..");
}

sub _fault_in_parent {
    my ($path) = @_;
    my $parent = $path =~ m{^(.*/)}s ? $1 : '.';
    return "Parent directory ($parent) does not exist"     if !-e $parent;
    return "Parent directory ($parent) is not a directory" if !-d _;
    my $danger = $safe_level != STANDARD && _danger_in($parent);
    return $danger && "Parent directory ($parent) is not safe ($danger)";
}

# Tries names until `$create` takes one. A failure dies with `$context` before its reason.
sub _claim_name {
    my ($context, $template, $suffix, $kind, $create) = @_;
    my ($stem, $places) = $template =~ /^(.*?)(X{4,})\z/s
        or croak "$context: The template must end with at least 4 'X' characters\n";

    # The match has laundered the stem, which must stay as tainted as it was.
    $stem = substr $template, 0, length $stem;
    my $fault = _fault_in_parent($template);
    croak "$context: $fault" if $fault;
    for (1 .. $MOST_TRIES) {
        my $path = $stem . $places =~ s/X/$NAME_CHARACTERS[rand @NAME_CHARACTERS]/gr . $suffix;
        return $path if $create->($path);
        croak "$context: Could not create $kind $path: $!" if !$!{EEXIST};
    }
    croak "$context: Have exceeded the maximum number of attempts ($MOST_TRIES) to open temp file/dir";
}

sub _create_file {
    my ($context, $template, $suffix, $permissions) = @_;
    my $fh;
    my $flags  = O_RDWR | O_CREAT | O_EXCL | O_NOFOLLOW;
    my $create = sub { sysopen $fh, $_[0], $flags, $permissions // 0600 };
    my $path   = _claim_name($context, $template, $suffix, 'temp file', $create);
    chmod $permissions // 0600, $fh;
    return ($fh, $path);
}

sub _create_folder {
    my ($context, $template) = @_;
    return _claim_name($context, $template, '', 'directory', sub { mkdir $_[0], 0700 });
}

sub _unused_name {
    my ($context, $template, $suffix) = @_;
    my $is_free = sub { !lstat $_[0] or !($! = Errno::EEXIST()) };
    return _claim_name($context, $template, $suffix, 'name', $is_free);
}

# A leading template is optional, and the names of options may be in any case.
sub _options {
    my @template = @_ % 2 ? (TEMPLATE => shift) : ();
    my %given    = @_;
    return ((map { uc $_ => $given{$_} } keys %given), @template);
}

# Cleaning up must work after a chdir, and under -T.
sub _anchored {
    my ($path) = File::Spec->rel2abs($_[0]) =~ /(.*)/s;
    return $path;
}

sub tempfile {
    croak "'tempfile' can't be called as a method" if @_ && ($_[0] // '') eq __PACKAGE__;
    my %option   = (OPEN => 1, _options(@_));
    my $template = $option{TEMPLATE};
    my $folder   = $option{DIR} || (($option{TMPDIR} || !defined $template) && File::Spec->tmpdir);
    $template //= $DEFAULT_TEMPLATE;
    $template = File::Spec->catfile($folder, $template) if $folder;
    my $suffix  = $option{SUFFIX} // '';
    my $context = "Error in tempfile() using template $template$suffix";
    my ($fh, $path) =
        $option{OPEN}
        ? _create_file($context, $template, $suffix, $option{PERMS})
        : (undef, _unused_name($context, $template, $suffix));
    if (!wantarray) {
        unlink0($fh, $path) or croak "Error unlinking file $path using unlink0" if $fh;
        return $fh;
    }
    push @{ $files_to_remove{$$} }, [ $fh, _anchored($path) ] if $option{UNLINK};
    return ($fh, $path);
}

sub tempdir {
    croak "'tempdir' can't be called as a method" if @_ && ($_[0] // '') eq __PACKAGE__;
    my %option   = _options(@_);
    my $template = $option{TEMPLATE};
    my $folder   = $option{DIR} || (($option{TMPDIR} || !defined $template) && File::Spec->tmpdir);
    $template //= $DEFAULT_TEMPLATE;
    $template = File::Spec->catdir($folder, (File::Spec->splitdir($template))[-1]) if $folder;
    my $path = _create_folder("Error in tempdir() using $template", $template);
    push @{ $folders_to_remove{$$} }, _anchored($path) if $option{CLEANUP};
    return $path;
}

sub mkstemp {
    croak 'Usage: mkstemp(template)' if @_ != 1;
    my ($fh, $path) = _create_file("Error in mkstemp using template $_[0]", $_[0], '');
    return wantarray ? ($fh, $path) : $fh;
}

sub mkstemps {
    croak 'Usage: mkstemps(template, suffix)' if @_ != 2;
    my ($fh, $path) = _create_file("Error in mkstemps using template $_[0]$_[1]", @_);
    return wantarray ? ($fh, $path) : $fh;
}

sub mkdtemp {
    croak 'Usage: mkdtemp(template)' if @_ != 1;
    return _create_folder("Error creating temp directory from template $_[0]", $_[0]);
}

sub mktemp {
    croak 'Usage: mktemp(template)' if @_ != 1;
    return _unused_name("Error getting name to temp file from template $_[0]", $_[0], '');
}

sub tmpnam {
    my $template = File::Spec->catfile(File::Spec->tmpdir, $DEFAULT_TEMPLATE);
    return wantarray ? mkstemp($template) : mktemp($template);
}

sub tmpfile { scalar tempfile() }

sub tempnam {
    croak 'Usage tempnam($dir, $prefix)' if @_ != 2;
    return mktemp(File::Spec->catfile($_[0], "$_[1]XXXXXXXX"));
}

sub cmpstat {
    croak 'Usage: cmpstat(filehandle, filename)' if @_ != 2;
    my ($opened, $named) = map { no warnings; join ' ', (stat $_)[ 0, 1 ] } @_;
    return $opened ne '' && $opened eq $named ? 1 : 0;
}

sub unlink0 {
    croak 'Usage: unlink0(filehandle, filename)' if @_ != 2;
    my ($fh, $path) = @_;
    return 0 if !cmpstat($fh, $path);
    return 1 if $KEEP_ALL;
    return unlink($path) && (stat $fh)[3] == 0 ? 1 : 0;
}

sub unlink1 {
    croak 'Usage: unlink1(filehandle, filename)' if @_ != 2;
    my ($fh, $path) = @_;
    return 0 if !cmpstat($fh, $path) || !close $fh;
    return $KEEP_ALL ? 1 : unlink $path;
}

sub _remove_folder {
    my ($path) = @_;
    return if !-d $path || rmdir $path;
    my ($here, $real) = map { Cwd::abs_path($_) // '' } '.', $path;
    chdir "$path/.." if index("$here/", "$real/") == 0;
    File::Path::remove_tree($path, { verbose => $DEBUG });
}

sub cleanup {
    return if $KEEP_ALL;
    for my $file (@{ delete $files_to_remove{$$} // [] }) {
        my ($fh, $path) = @$file;
        close $fh if $fh && defined fileno $fh;
        unlink $path or warn "Error removing $path" if -f $path;
    }
    _remove_folder($_) for @{ delete $folders_to_remove{$$} // [] };
}

END {
    local ($., $@, $!, $^E, $?);
    cleanup();
}

sub new {
    my $invocant = shift;
    my %option   = (UNLINK => 1, _options(@_));
    my ($fh, $path) = tempfile(%option, UNLINK => 0, OPEN => 1);
    ${*$fh} = $path;
    %{*$fh} = (%option, _owner => $$, _path => _anchored($path));
    return bless $fh, ref $invocant || $invocant;
}

sub newdir {
    shift;
    my %option = (CLEANUP => 1, _options(@_));
    my $path   = tempdir(%option, CLEANUP => 0);
    my %folder = (DIRNAME => $path, REALNAME => _anchored($path), CLEANUP => $option{CLEANUP});
    return bless { %folder, LAUNCHPID => $$ }, 'File::Temp::Dir';
}

sub filename  { ${ *{ $_[0] } } }
sub STRINGIFY { $_[0]->filename }
sub NUMIFY    { Scalar::Util::refaddr($_[0]) }

sub unlink_on_destroy {
    my ($self, @setting) = @_;
    ${*$self}{UNLINK} = $setting[0] if @setting;
    return ${*$self}{UNLINK};
}

sub DESTROY {
    my ($self) = @_;
    local ($., $@, $!, $^E, $?);
    return if !${*$self}{UNLINK} || $KEEP_ALL || ${*$self}{_owner} != $$;
    unlink ${*$self}{_path};
}

package File::Temp::Dir;

use overload '""' => 'STRINGIFY', '0+' => \&File::Temp::NUMIFY, fallback => 1;

our $VERSION = '0.2311';

sub dirname   { $_[0]{DIRNAME} }
sub STRINGIFY { $_[0]->dirname }

sub unlink_on_destroy {
    my ($self, @setting) = @_;
    $self->{CLEANUP} = $setting[0] if @setting;
    return $self->{CLEANUP};
}

sub DESTROY {
    my ($self) = @_;
    local ($., $@, $!, $^E, $?);
    return if !$self->{CLEANUP} || $File::Temp::KEEP_ALL || $self->{LAUNCHPID} != $$;
    File::Temp::_remove_folder($self->{REALNAME});
}

1;
