package SelfLoader;

# Compiles the subs that follow a module's __DATA__ when they are first called.

# This comes first so that the code it compiles sees no lexical variable and no pragma.
sub _compile { eval shift; return $@ }

use strict;
no strict 'refs';
use Exporter ();

our $VERSION = '1.26';
our @ISA     = 'Exporter';
our @EXPORT  = 'AUTOLOAD';
our ($AUTOLOAD, %Cache);

sub _croak { require Carp; goto &Carp::croak }

sub AUTOLOAD {
    my $sub = $AUTOLOAD;
    {
        local ($@, $_, $.);
        my ($package) = $sub =~ /\A(.*)::/s;
        __PACKAGE__->_load_stubs($package) if !$Cache{$sub} && !$Cache{"${package}::<DATA"};
        my $source = delete $Cache{$sub};
        $source //= "sub $sub { }" if $sub =~ /::DESTROY\z/;
        _croak("Undefined subroutine $sub") if !defined $source;
        my $error = _compile($source);
        _croak($error =~ s/ at .*\n//r) if $error;
    }
    goto &$sub;
}

sub load_stubs { $_[0]->_load_stubs(scalar caller) }

sub _load_stubs {
    my ($class, $owner, $after_end) = @_;
    my $data = \*{"${owner}::DATA"};
    _croak("$owner doesn't contain an __DATA__ token") if !defined fileno $data;
    $Cache{"${owner}::<DATA"} = 1;

    my ($package, $stubs, $keep_open, $name, $prototype, @lines) = ($owner, '');
    my $finish_sub = sub {
        $stubs .= $class->_add_to_cache($name, $package, [ splice @lines ], $prototype) if @lines;
    };
    local $/ = "\n";
    while (defined(my $line = <$data>)) {
        ($line) = $line =~ /(.*)/s;    # The module's own text is as trusted as its first half.
        if ($line =~ /\A__END__(\s*DATA)?/) {
            $keep_open = $1;
            push @$after_end, $line if $after_end;
            last;
        }
        if ($line =~ /\A\s*package\s+([\w:]+)/) {
            my $next = $1;
            $finish_sub->();
            $package = $next;
            *{"${package}::AUTOLOAD"} = \&AUTOLOAD if !defined &{"${package}::AUTOLOAD"};
            $class->_package_defined($line);
        }
        elsif ($line =~ /\A\s*sub\s+([\w:]+)\s*(\([^)]*\))?/) {
            my @heading = ($1, $2 // '');
            $finish_sub->();
            ($name, $prototype, @lines) = (@heading, $line);
            $name = "${package}::$name" if $name !~ /::/;
        }
        elsif (@lines) {
            push @lines, $line;
        }
    }
    $finish_sub->();
    push @$after_end, <$data> if $after_end;
    close $data if !$keep_open;
    _compile($stubs);
    return;
}

# These two are for subclasses to override. This one gives the sub's declaration.
sub _add_to_cache {
    my (undef, $name, $package, $lines, $prototype) = @_;
    $Cache{$name} = join '', "package $package; ", @$lines;
    return "sub $name $prototype;";
}

sub _package_defined { }

1;
