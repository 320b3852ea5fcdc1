# Within a lexical scope, makes functions throw an autodie::exception when they fail.
#
# The replacement is put in the package while the scope is compiled, and taken out at its end. It
# reads the hints of its caller, so that "no autodie" and calls from elsewhere are left alone.
package autodie;

use strict;
use warnings;
use Carp qw(croak);
use parent 'Fatal';

our $VERSION = '2.34';

my %TAGS = (
    ':file'    => [qw(close fileno sysopen fcntl binmode ioctl truncate open flock)],
    ':filesys' => [
        qw(opendir closedir chdir link unlink rename mkdir symlink rmdir readlink chmod chown utime)
    ],
    ':dbm'       => [qw(dbmopen dbmclose)],
    ':msg'       => [qw(msgctl msgget msgrcv msgsnd)],
    ':semaphore' => [qw(semctl semget semop)],
    ':shm'       => [qw(shmctl shmget shmread)],
    ':ipc'       => [qw(:msg :semaphore :shm pipe kill)],
    ':socket'    =>
        [qw(accept bind connect getsockopt listen recv send setsockopt shutdown socketpair)],
    ':io'      => [qw(:dbm :file :filesys :ipc :socket read seek sysread syswrite sysseek)],
    ':threads' => ['fork'],
    ':system'  => [qw(system exec)],
    ':default' => [qw(:io :threads)],
    ':all'     => [qw(:default :system)],
);

my (%is_replacement, %assigner_in);

sub _expand {
    return map {
             !/^:/              ? $_
            : /^:v?\d[\d._]*\z/ ? _expand(':default')
            : _expand(@{ $TAGS{$_} // croak "Invalid exception class $_" })
    } @_;
}

sub import {
    my ($class, @requests) = @_;
    my $package = caller;
    croak ':void cannot be used with lexical scope' if grep { $_ eq ':void' } @requests;
    my %hidden;
    for my $name (map {s/^!//r} grep { $_ ne '!' } _expand(@requests ? @requests : ':default')) {
        $^H{"autodie/$name"} = 1;
        my $current = do {
            no strict 'refs'; defined &{"${package}::$name"} ? \&{"${package}::$name"} : undef;
        };
        next if $current && $is_replacement{$current};
        my ($function, $code, $prototype) = Fatal::_find($class, $package, $name);
        my $replacement = $class->_replacement($name, $function, $code);
        $is_replacement{$replacement} = $replacement;
        $hidden{$name}                = $current;
        _replace_glob($package, $name);
        Fatal::_install($package, $name, $prototype, $replacement);
    }
    $^H{ 'autodie/guard/' . \%hidden } = bless [ $package, \%hidden ], 'autodie::Scope';
    return;
}

sub unimport {
    my (undef, @requests) = @_;
    delete @^H{ map {"autodie/$_"} _expand(@requests ? @requests : ':all') };
    return;
}

# Gives the name a new glob with the old one's variables. Code that is already compiled keeps the
# old glob, and with it the sub.
sub _replace_glob {
    my ($package, $name) = @_;
    no strict 'refs';
    my $old = \*{"${package}::$name"};
    delete ${"${package}::"}{$name};

    # Assigned from another package, the variables would count as imported and escape strict.
    my $assign = $assigner_in{$package} //=
        do { local $@; eval "package $package; sub { *{\$_[0]} = \$_[1] }" };
    $assign->("${package}::$name", $_)
        for grep {defined} map { *{$old}{$_} } qw(SCALAR ARRAY HASH IO FORMAT);
    return;
}

sub autodie::Scope::DESTROY {
    my ($package, $hidden) = @{ $_[0] };
    return if ${^GLOBAL_PHASE} eq 'DESTRUCT';
    for my $name (keys %$hidden) {
        _replace_glob($package, $name);
        no strict 'refs';
        *{"${package}::$name"} = $hidden->{$name} if $hidden->{$name};
    }
    return;
}

sub _replacement {
    my ($class, $name, $function, $code) = @_;
    my $is_builtin = $function =~ /^CORE::/;
    return sub {
        my $hints = (caller 0)[10];
        goto &$code if !$hints || !$hints->{"autodie/$name"};
        my $is_list = wantarray && !$is_builtin;
        my @results = $is_list ? &$code : scalar &$code;
        my $failed =
            $is_builtin
            ? !Fatal::_succeeded($function, $results[0], @_) && !_only_asking($name, wantarray, @_)
            : do { require autodie::hints; autodie::hints->_failed($code, $is_list, \@results) };
        _apply_default_layers($hints, scalar caller, @_) if !$failed && $function eq 'CORE::open';
        return $is_list ? @results : $results[0]         if !$failed;
        die $class->throw(
            function   => $function,
            args       => [ @_ || $name !~ /^(?:mkdir|rmdir|readlink|unlink)\z/ ? @_ : $_ ],
            errno      => $!,
            context    => $is_list ? 'list'    : 'scalar',
            return     => $is_list ? \@results : $results[0],
            eval_error => $@,
            pragma     => $class,
        );
    };
}

# The built-in ran outside the scope of the caller's "use open".
sub _apply_default_layers {
    my ($hints, $package, $handle, $mode, @target) = @_;
    return if !defined $mode || $mode =~ /&/ || @target && $mode =~ /:/;
    my $layers = $hints->{ $mode =~ /^\s*(?:\+?>|\|)/ ? 'open>' : 'open<' } or return;
    require Symbol;
    return binmode Symbol::qualify_to_ref($handle, $package), $layers;
}

# "Is that process there?" and "is this lock free?" may be answered with no.
sub _only_asking {
    my ($name, $context, $first, $second) = @_;
    return defined $context && $first eq '0' if $name eq 'kill';
    return 0                                 if $name ne 'flock';
    my $errno = $! + 0;
    local $!;
    require Errno;
    require Fcntl;
    return $second & Fcntl::LOCK_NB() && $errno == Errno::EWOULDBLOCK();
}

sub exception_class {'autodie::exception'}

sub throw {
    my ($class, @details) = @_;
    my $exception = $class->exception_class;
    $exception .= '::system'
        if $exception eq 'autodie::exception' && ({@details}->{function} // '') eq 'CORE::system';
    croak "Bad exception class '$exception'.\n"
        . "The '$class->exception_class' method wants to use $exception\n"
        . "for its exceptions, but it contains characters which are not word-characters or colons."
        if $exception =~ /[^\w:']/;
    local ($@, $!);
    require($exception =~ s{::|'}{/}gr . '.pm') if !$exception->can('new');
    return $exception->new(@details);
}

1;
