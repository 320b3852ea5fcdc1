# Loads a module or a file whose name is known only at run time.
package Module::Load;

use strict;
use warnings;

our $VERSION = '0.36';

my @FUNCTIONS = qw(load load_remote autoload autoload_remote);

sub import {
    my (undef, @names) = @_;
    return if grep { !defined || $_ eq '' || $_ eq 'none' } @names;
    @names = grep({ $_ eq 'all' } @names) ? @FUNCTIONS : @names ? @names : qw(load autoload);
    no strict 'refs';
    *{ caller() . "::$_" } = \&$_ for grep { defined &$_ } @names;
    return;
}

sub _is_file { $_[0] =~ /^\.|[^\w:']/ ? 1 : 0 }

sub _to_file {
    my ($module, $with_extension) = @_;
    return $module =~ s/^:://r =~ s{::|'}{/}gr . ($with_extension ? '.pm' : '');
}

sub _load {
    my ($always_import, $package, $name, @imports) = @_;
    return               if !$name;
    return require $name if _is_file($name);
    my $errors = '';
    for my $file (_to_file($name, 1), _to_file($name, 0), undef) {
        die $errors if !defined $file;
        last        if eval { require $file; 1 };
        $errors .= $@;
    }
    return 1 if !@imports && !$always_import || !$name->can('import');

    # import() finds its target by looking at its caller.
    (eval "package $package; sub { shift->import(\@_) }" or die $@)->($name, @imports);
    return 1;
}

sub load (*;@)             { _load(0, scalar caller, @_) }
sub autoload (*;@)         { _load(1, scalar caller, @_) }
sub load_remote ($$;@)     { _load(0, @_) }
sub autoload_remote ($$;@) { _load(1, @_) }

1;
