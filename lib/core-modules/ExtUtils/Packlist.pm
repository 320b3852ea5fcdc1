# A .packlist as a hash: each key is an installed file, and its value any attributes.
package ExtUtils::Packlist;

use strict;
use warnings;
use Carp                  ();
use Hash::Util::FieldHash ();

our $VERSION = '2.20';

# The object's own keys are the files, so its path is kept outside it.
Hash::Util::FieldHash::fieldhash(my %path_of);

sub new {
    my ($class, $path) = @_;
    my $self = bless {}, ref $class || $class;
    $path_of{$self} = $path;
    $self->read if defined $path && -f $path;
    return $self;
}

sub packlist_file { $path_of{ $_[0] } }

sub _open {
    my ($self, $mode, $path) = @_;
    $path_of{$self} = $path //= $path_of{$self} // Carp::croak('No packlist filename specified');
    open my $file, $mode, $path or Carp::croak("Can't open file $path: $!");
    return $file;
}

sub read {
    my ($self, $path) = @_;
    my $file = $self->_open('<', $path);
    local $/ = "\n";
    %$self = ();
    while (my $line = <$file>) {
        my ($name, $attributes) = $line =~ /\A(.+?)((?: \w+=\S*)*)$/ or next;
        $self->{ $name =~ s{/\./}{/}gr } = $attributes ? { $attributes =~ / (\w+)=(\S*)/g } : undef;
    }
    return 1;
}

sub write {
    my ($self, $path) = @_;
    my $file = $self->_open('>', $path);
    for my $name (sort keys %$self) {
        my %attributes = ref $self->{$name} ? %{ $self->{$name} } : ();
        print {$file} join(' ', $name, map {"$_=$attributes{$_}"} sort keys %attributes) . "\n";
    }
    return close $file;
}

sub validate {
    my ($self, $should_remove) = @_;
    my @missing = grep { !-e } sort keys %$self;
    delete @$self{@missing} if $should_remove;
    return @missing;
}

1;
