package autouse;

# Puts off loading a module until one of its functions is called.

use strict;
no strict 'refs';

our $VERSION = '1.11';

sub _croak { require Carp; goto &Carp::croak }

sub _check_import {
    my ($module) = @_;
    my $import = $module->can('import') or return;
    return if grep { $import == ($_->can('import') // 0) } qw(Exporter UNIVERSAL);
    _croak("autoused module $module has unique import() method");
}

sub import {
    my ($class, $module, @functions) = @_;
    _croak("usage: use $class MODULE [,SUBS...]") if !defined $module;
    my $caller = caller;
    my $file   = "$module.pm" =~ s{::}{/}gr;

    for my $function (@functions) {
        my ($package, $name, $prototype) = $function =~ /\A(?:([\w:]+)::)?(\w+)(?:\((.*)\))?\z/s;
        _croak('autouse into different package attempted') if ($package // $module) ne $module;
        my $target = defined $package ? "${module}::$name" : "${caller}::$name";
        if ($INC{$file}) {
            _check_import($module);
            *$target = \&{"${module}::$name"};
            next;
        }
        my $loader = sub {
            require $file;
            _check_import($module);
            no warnings qw(redefine prototype);
            *$target = \&{"${module}::$name"};
            goto &$target;
        };
        *$target = defined $prototype ? eval "sub ($prototype) { goto &\$loader }" : $loader;
    }
}

1;
