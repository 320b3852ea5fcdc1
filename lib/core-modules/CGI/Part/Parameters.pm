# Part of CGI: changing, saving and restoring parameters, and finding uploaded files.
package CGI;

use strict;
use warnings;

our ($Q, $DefaultClass, $USE_PARAM_SEMICOLONS, $first_request);

sub initialize_globals { undef $_ for $Q, $first_request; return }
sub _reset_globals     {&initialize_globals}

sub all_parameters { @{ $_[0]{'.parameters'} } }
sub add_parameter  { $_[0]->_add($_[1]) if defined $_[1] }

# The handle that a glob, a reference or a name in some caller's package stands for.
sub _to_handle {
    my ($thing) = @_;
    return $thing if ref $thing && (UNIVERSAL::isa($thing, 'GLOB') || UNIVERSAL::isa($thing, 'IO'));
    return \$thing if ref \$thing eq 'GLOB';
    return undef   if ref $thing;
    no strict 'refs';
    for (my $level = 1; my $package = caller $level; $level++) {
        my $name = $thing =~ /::/ ? $thing : "${package}::$thing";
        return \*$name if defined fileno $name;
    }
    return undef;
}

sub _initialize_from {
    my ($self, $source) = @_;
    return $self->_adopt($source) if ref $source && UNIVERSAL::isa($source, __PACKAGE__);
    if (ref $source eq 'HASH') {
        $self->param(-name => $_, -value => $source->{$_}) for sort keys %$source;
        return;
    }
    my $handle = _to_handle($source);
    return $self->_parse_query(ref $source eq 'SCALAR' ? $$source : $source) if !$handle;

    # One record as save() writes it.
    local $/ = "\n";
    my @lines;
    while (my $line = readline $handle) {
        chomp $line;
        last if $line eq '=';
        push @lines, $line;
    }
    return $self->_parse_query(join grep({/=/} @lines) ? '&' : '+', @lines);
}

# Acts on the fields that forms add for their own use, and removes them.
sub _take_form_fields {
    my ($self) = @_;
    return $self->delete_all if $self->{param}{'.defaults'};
    $self->{'.fieldnames'}{$_} = 1 for $self->multi_param('.cgifields');
    return $self->delete('.submit', '.cgifields');
}

sub save {
    my $self   = &_self;
    my $handle = _to_handle(shift);
    local ($,, $\);
    print {$handle} map({"$_\n"} grep { $_ ne '=' } $self->_pairs), "=\n";
}

sub save_parameters    { save(@_) }
sub restore_parameters { $Q = $DefaultClass->new(@_) }

sub _pairs {
    my ($self) = @_;
    my @pairs;
    for my $name ($self->param) {
        push @pairs,
            map { escape($name) . '=' . escape("$_") } grep {defined} $self->multi_param($name);
    }
    return @pairs, map { '.cgifields=' . escape($_) } sort keys %{ $self->{'.fieldnames'} // {} };
}

sub query_string     { join $USE_PARAM_SEMICOLONS ? ';' : '&', (&_self)->_pairs }
sub env_query_string { $ENV{QUERY_STRING} }

sub url_param {
    my $self = &_self;
    return undef if !exists $ENV{QUERY_STRING};
    my $query = $self->{'.url_param'} //= do {
        my $parsed = bless { param => {}, '.parameters' => [] };
        $parsed->_parse_query($ENV{QUERY_STRING});
        $parsed;
    };
    return $query->multi_param(@_ ? $_[0] : ());
}

sub keywords {
    my $self = &_self;
    $self->param(keywords => [@_]) if @_;
    my @keywords = $self->multi_param('keywords');
    return @keywords;
}

sub append {
    my $self = &_self;
    my ($name, $value, @more) = CGI::Util::rearrange([ 'name', [qw(value values)] ], @_);
    my @values = ref $value eq 'ARRAY' ? @$value : ($value // (), @more);
    $self->_add($name, @values) if @values;
    return $self->multi_param($name);
}

sub delete {
    my $self = &_self;
    my ($first, @more) = CGI::Util::rearrange(['name'], @_);
    my @names = ref $first eq 'ARRAY' ? @$first : ($first // (), @more);
    delete @{ $self->{param} }{@names};
    $self->{'.fieldnames'} = { %{ $self->{'.fieldnames'} // {} } };
    delete @{ $self->{'.fieldnames'} }{@names};
    $self->{'.parameters'} = [ grep { $self->{param}{$_} } @{ $self->{'.parameters'} } ];
    return;
}

sub delete_all { my $self = &_self; $self->delete([ $self->param ]) }
sub Delete     { (&_self)->delete(@_) }
sub Delete_all { (&_self)->delete_all }

sub param_fetch {
    my $self = &_self;
    my ($name) = CGI::Util::rearrange(['name'], @_);
    return [] if !defined $name;
    $self->_add($name);
    return $self->{param}{$name};
}

sub import_names {
    my $self = &_self;
    my ($package, $clear) = @_;
    $package //= 'Q';
    no strict 'refs';
    die "Can't import names into \"main\"\n" if \%{"${package}::"} == \%main::;
    for my $name ($clear ? grep {/^\w+\z/} keys %{"${package}::"} : ()) {
        undef ${"${package}::$name"};
        undef @{"${package}::$name"};
    }
    for my $name ($self->param) {
        my $variable = "${package}::" . $name =~ s/\W/_/gr =~ s/^(?=\d)/_/r;
        $$variable = (@$variable = $self->multi_param($name))[0];
    }
    return;
}

# The parameters as a hash, with "\0" between the values of one name, as cgi-lib.pl gave them.
sub Vars {
    tie my %parameters, __PACKAGE__, scalar &_self;
    return wantarray ? %parameters : \%parameters;
}

sub ReadParse {
    my $self = $Q //= $DefaultClass->new;
    no strict 'refs';
    my $hash = @_ ? \%{ $_[0] } : \%{ caller() . '::in' };
    tie %$hash, __PACKAGE__, $self;
    return scalar $self->param;
}

sub SplitParam {
    my @values = split /\0/, shift;
    return wantarray ? @values : $values[0];
}

sub TIEHASH { $_[1] // ($Q //= $_[0]->new) }
sub STORE   { $_[0]->param(-name => $_[1], -value => [ length $_[2] ? split /\0/, $_[2] : $_[2] ]) }
sub EXISTS  { exists $_[0]{param}{ $_[1] } }
sub DELETE  { my $value = &FETCH; $_[0]->delete([ $_[1] ]); $value }
sub CLEAR   { $_[0]->delete_all }
sub FIRSTKEY { $_[0]{'.parameters'}[ $_[0]{'.iterator'} = 0 ] }
sub NEXTKEY  { $_[0]{'.parameters'}[ ++$_[0]{'.iterator'} ] }

sub FETCH {
    my ($self, $name) = @_;
    return $self if $name eq 'CGI';
    my @values = $self->multi_param($name);
    return @values ? join "\0", map { $_ // '' } @values : undef;
}

sub upload_hook {
    my $self = &_self;
    @$self{qw(.upload_hook .upload_data)} = @_;
    $self->{use_tempfile} = $_[2] if defined $_[2];
    return;
}

sub upload {
    my $self  = &_self;
    my @files = grep { ref && UNIVERSAL::isa($_, 'CGI::File::Temp') } $self->multi_param(shift);
    return wantarray ? @files : $files[0];
}

# The upload that a handle, or the file name that it reads as, stands for.
sub _find_upload {
    my ($self, $file) = @_;
    return $file if ref $file && UNIVERSAL::isa($file, 'CGI::File::Temp');
    return (grep { defined $file && $_ eq $file } @{ $self->{'.uploads'} // [] })[0];
}

sub uploadInfo  { my $file = (&_self)->_find_upload(@_); $file ? $file->_headers : undef }
sub tmpFileName { my $file = (&_self)->_find_upload(@_); $file ? $file->filename : '' }

1;
