# A base class for localisation. A project's subclass has a subclass for each language, whose
# %Lexicon maps keys to phrases in bracket notation, such as "Found [quant,_1,file]".
package Locale::Maketext;

use strict;
use warnings;
use Carp                   qw(croak);
use I18N::LangTags         ();
use I18N::LangTags::Detect ();
use mro                    ();

our $VERSION = '1.31';
$_ //= 1 for our ($MATCH_SUPERS, $MATCH_SUPERS_TIGHTLY, $USING_LANGUAGE_TAGS);

sub new {
    my $self = bless {}, ref $_[0] || $_[0];
    $self->denylist(
        grep { !/^(?:quant|numf|numerate|sprintf|language_tag|encoding)\z/ }
            keys %Locale::Maketext::
    );
    $self->init;
    return $self;
}

sub init                      { }
sub fallback_languages        {qw(i-default en en-US)}
sub fallback_language_classes { () }
sub language_tag              { lc((ref $_[0] || $_[0]) =~ s/.*:://r =~ tr/_/-/r) }
sub denylist                  { my $self = shift; $self->{denied}{$_}  = 1 for @_ }
sub allowlist                 { my $self = shift; $self->{allowed}{$_} = 1 for @_ }
sub blacklist                 {&denylist}
sub whitelist                 {&allowlist}

sub encoding {
    my ($self) = @_;
    no strict 'refs';
    return
           ref $self && $self->{encoding}
        || ${ (ref $self || $self) . '::Encoding' }
        || 'iso-8859-1';
}

sub _ambient_langprefs { I18N::LangTags::Detect::detect() }

# With $MATCH_SUPERS_TIGHTLY "de" follows "de-ch" at once; otherwise it goes last.
sub _add_supers {
    my (undef, @tags) = @_;
    return @tags if !$MATCH_SUPERS;
    return I18N::LangTags::implicate_supers(@tags) if $MATCH_SUPERS_TIGHTLY;
    return I18N::LangTags::implicate_supers_strictly(@tags);
}

sub _langtag_munging {
    my ($base, @tags) = @_;
    @tags = map { ($_, I18N::LangTags::alternate_language_tags($_)) } $base->_add_supers(@tags);
    return @tags, I18N::LangTags::panic_languages(@tags), $base->fallback_languages;
}

sub get_handle {
    my ($base, @tags) = @_;
    $base = ref $base || $base;
    @tags = $base->_ambient_langprefs if !@tags;
    @tags = $base->_langtag_munging(map { I18N::LangTags::locale2language_tag($_) } @tags)
        if $USING_LANGUAGE_TAGS;
    my @names = map { lc tr/-/_/r } @tags;
    for my $class ((map {"${base}::$_"} grep {/^\w+\z/} @names), $base->fallback_language_classes) {
        no strict 'refs';
        local ($@, $SIG{__DIE__});
        return $class->new
            if %{"${class}::Lexicon"}
            || @{"${class}::ISA"}
            || eval { require($class =~ s{::}{/}gr . '.pm') };
    }
    return undef;
}

sub fail_with {
    my ($self, @handler) = @_;
    $self->{fail} = $handler[0] if @handler;
    return $self->{fail};
}

sub failure_handler_auto {
    my ($self, $phrase, @values) = @_;
    return _render($self, _compile($phrase), @values);
}

my %compiled;

sub maketext {
    croak 'maketext requires at least one parameter' if @_ < 2;
    my ($self, $key, @values) = @_;
    no strict 'refs';
    for my $lexicon (map { \%{"${_}::Lexicon"} } @{ mro::get_linear_isa(ref $self) }) {
        my $phrase = $lexicon->{$key} // ($lexicon->{_AUTO} && $key !~ /^_/ ? $key : next);
        return $$phrase                  if ref $phrase eq 'SCALAR';
        return $phrase->($self, @values) if ref $phrase;
        return _render($self, $compiled{$phrase} //= _compile($phrase), @values);
    }
    my $handler = $self->{fail} or croak "maketext doesn't know how to say:\n$key\nas needed";
    return $self->$handler($key, @values);
}

# A list of literal strings and [$method, @arguments] groups.
sub _compile {
    my ($phrase) = @_;
    my $unescape = sub { shift =~ s/~([][~,])/$1/gr };
    my @parts;
    while ($phrase =~ /\G(?:((?:~.?|[^][~])+)|\[((?:~.|[^][~])*)\]|(.))/gs) {
        my ($literal, $group, $stray) = ($1, $2, $3);
        croak $stray eq ']'
            ? "Unbalanced ']', in:\n$phrase"
            : "Unterminated bracket group, in:\n$phrase"
            if defined $stray;
        if (defined $literal) { push @parts, $unescape->($literal); next }
        next if $group !~ /\S/;
        my ($method, @arguments) = map { $unescape->($_) } "$group," =~ /((?:~.|[^,])*),/gs;
        ($method, @arguments) = ('', $method, @arguments) if $method =~ /^_(?:\*|-?\d+)\z/;
        $method = { '*' => 'quant', '#' => 'numf' }->{$method} // $method;
        croak qq{Can't use "$method" as a method name in bracket group, in:\n$phrase}
            if $method =~ /\W/;
        push @parts, [ $method, @arguments ];
    }
    return \@parts;
}

sub _render {
    my ($self, $parts, @values) = @_;
    my @numbered = ($self, @values);
    return join '', map {
        my ($method, @arguments) = ref() ? @$_ : ('', $_);
        @arguments = map { $_ eq '_*' ? @values : /^_(-?\d+)\z/ ? $numbered[$1] : $_ } @arguments
            if ref;
        croak qq{Can't use "$method" as a method name in bracket group}
            if $self->{denied}{$method}
            || length $method && $self->{allowed} && !$self->{allowed}{$method};
        map { $_ // '' } length $method ? $self->$method(@arguments) : @arguments;
    } @$parts;
}

sub quant {
    my ($self, $count, @forms) = @_;
    return $count    if !@forms;
    return $forms[2] if @forms > 2 && $count == 0;
    return $self->numf($count) . ' ' . $self->numerate($count, @forms);
}

sub numerate {
    my (undef, $count, @forms) = @_;
    return !@forms ? '' : $count == 1 ? $forms[0] : $forms[1] // "$forms[0]s";
}

sub numf {
    my ($self, $number) = @_;
    $number = abs $number < 1e10 && $number == int $number ? $number + 0 : CORE::sprintf '%G',
        $number;
    1 while $number =~ s/^([-+]?\d+)(\d{3})/$1,$2/;
    return ref $self && $self->{numf_comma} ? $number =~ tr/.,/,./r : $number;
}

sub sprintf {
    my (undef, $format, @values) = @_;
    return CORE::sprintf $format, @values;
}

1;
