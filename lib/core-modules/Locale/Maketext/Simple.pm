# Gives a package `loc` and `loc_lang`. Translations are read only if Locale::Maketext::Lexicon is
# installed; without it `loc` just fills in its arguments.
package Locale::Maketext::Simple;

use strict;
use warnings;
use Carp 'croak';

our $VERSION = '0.21_01';

sub import {
    my (undef, %options) = @_;
    my $caller = caller;
    $options{Class}    ||= $caller;
    $options{Subclass} ||= 'I18N';
    $options{Export} //= 'loc';
    $options{Style} = lc($options{Style} || 'maketext');
    croak "Unknown Style: $options{Style}" if $options{Style} !~ /\A(?:make|get)text\z/;

    my ($translate, $choose) = _with_lexicon(%options);
    $translate //= \&_interpolate;
    my $loc = sub {
        my ($phrase, @arguments) = @_;
        $translate->($options{Style} eq 'gettext' ? _to_brackets($phrase) : $phrase, @arguments);
    };
    return unless length $options{Export};
    no strict 'refs';
    *{"${caller}::$options{Export}"}      = $loc;
    *{"${caller}::$options{Export}_lang"} = $choose // sub {1};
}

# "%1" and "%quant(%1,cat)" are "[_1]" and "[quant,_1,cat]".
sub _to_brackets {
    my ($phrase) = @_;
    $phrase =~ s/([~\[\]])/~$1/g;
    $phrase =~ s{%(?:(%)|([1-9]\d*|\*)|([A-Za-z#*]\w*)\(([^)]*)\))}{
        $1 // (defined $2 ? "[_$2]" : "[$3," . ($4 =~ s/(?<![^,])%(\d+|\*)/_$1/gr) . ']')
    }ge;
    return $phrase;
}

sub _interpolate {
    my ($phrase, @arguments) = @_;
    $phrase =~ s{~([~\[\]])|\[(?:([A-Za-z#*]\w*),)?_([1-9]\d*|\*)(?:,([^\]]*))?\]}{
        $1 // _apply($2 // '', $3 eq '*' ? join('', @arguments) : $arguments[ $3 - 1 ], $4 // '')
    }ge;
    return $phrase;
}

sub _apply {
    my ($function, $value, $parameters) = @_;
    my ($first, $plural) = split /,/, $parameters;
    return $value . ($first eq 'present' ? 'ing' : 'ed') if $function eq 'tense';
    return $value // '' if $function ne 'quant' && $function ne '*' || !defined $first;
    return "$value " . ($value == 1 ? $first : $plural // "${first}s");
}

sub _with_lexicon {
    my (%options) = @_;
    local $@;
    eval { require Locale::Maketext::Lexicon } or return;
    my ($folder) = grep {-d} $options{Path} || map { "$_/auto/$options{Class}" =~ s{::}{/}gr } @INC;
    return unless defined $folder;

    my $class   = "$options{Class}::$options{Subclass}";
    my %sources = (
        'i-default' => ['Auto'],
        '*'         => [ Gettext => "$folder/*.[pm]o" ],
        _decode     => $options{Decode} || $options{Encoding},
        _encoding   => $options{Encoding},
    );
    eval qq{
        package $class;
        use parent 'Locale::Maketext';
        Locale::Maketext::Lexicon->import(\\%sources);
        \$${class}::Lexicon{_AUTO} = 1;
        sub tense { \$_[1] . (\$_[2] eq 'present' ? 'ing' : 'ed') }
        1;
    } or die $@;
    my $handle = $class->get_handle;
    return sub { $handle->maketext(@_) }, sub { $handle = $class->get_handle(@_) };
}

1;
