package AutoLoader;

# Loads a sub from auto/Package/name.al when it is first called.

use strict;
no strict 'refs';

our $VERSION = '5.74';
our $AUTOLOAD;

# The folder of a package's split subs: beside the module if it is there, or else left to @INC.
sub _locate {
    my ($package, $name) = @_;
    my $folder = $package =~ s{::}{/}gr;
    my $loaded = $INC{"$folder.pm"} // '';
    if ($loaded =~ s{\Q$folder\E\.pm\z}{auto/$folder/$name} && -r $loaded) {
        return $loaded =~ m{\A/} ? $loaded : "./$loaded";
    }
    return "auto/$folder/$name";
}

sub _exists {
    my ($file) = @_;
    return $file =~ m{\A\.?/} ? -e $file : grep { !ref && -e "$_/$file" } @INC;
}

sub find_filename {
    my ($package, $name) = $_[0] =~ /\A(.*)::([^:]+)\z/s;
    my $file = _locate($package, "$name.al");

    # AutoSplit cuts names short for file systems that allow only 14 characters.
    my $short = _locate($package, substr($name, 0, 11) . '.al');
    return !_exists($file) && _exists($short) ? $short : $file;
}

sub autoload_sub {
    my ($sub) = @_;
    local ($@, $!);
    my $file = find_filename($sub);
    return 1 if eval { local $SIG{__DIE__}; require $file };
    if ($sub =~ /::DESTROY\z/) {
        *$sub = sub { };
        return 1;
    }
    my $error = $@ =~ s/ at .*\n//r;
    require Carp;
    Carp::croak($error);
}

sub AUTOLOAD {
    my $sub = $AUTOLOAD;
    autoload_sub($sub);
    goto &$sub;
}

sub import {
    my ($class, @names) = @_;
    my $caller = caller;
    *{"${caller}::AUTOLOAD"} = \&AUTOLOAD
      if $class eq __PACKAGE__ && grep {/\A&?AUTOLOAD\z/} @names;

    # The index declares the subs, so that `can` and prototypes work before they are loaded.
    return if !$INC{ "$caller.pm" =~ s{::}{/}gr };
    local $@;
    my $index = _locate($caller, 'autosplit.ix');
    return if eval { local $SIG{__DIE__}; require $index };
    my $error = $@;
    require Carp;
    Carp::carp($error);
}

sub unimport {
    my $caller = caller;
    my $symbols = \%{"${caller}::"};
    delete $symbols->{AUTOLOAD} if ($caller->can('AUTOLOAD') // 0) == \&AUTOLOAD;
}

1;
