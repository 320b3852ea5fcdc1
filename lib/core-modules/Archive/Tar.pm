# Tar archives, held in memory as a list of Archive::Tar::File objects.
package Archive::Tar;

use strict;
use warnings;
use Archive::Tar::Constant;
use Archive::Tar::Extraction ();
use Archive::Tar::File       ();
use Carp                     ();
use Exporter 'import';
use File::Spec ();    # Programs count on its being loaded.

our $VERSION = '2.40';
our @EXPORT  = qw(COMPRESS_GZIP COMPRESS_BZIP COMPRESS_XZ);

our ($CHOWN, $CHMOD, $WARN, $HAS_PERLIO) = (1) x 4;
our ($DEBUG, $DO_NOT_USE_PREFIX, $FOLLOW_SYMLINK, $INSECURE_EXTRACT_MODE, $ZERO_PAD_NUMBERS) =
    (0) x 5;
our $SAME_PERMISSIONS = $> == 0 ? 1 : 0;
our $error            = '';
my $long_error = '';

my %PAX_FIELDS =
    (path => 'name', linkpath => 'linkname', map { $_ => $_ } qw(size uid gid uname gname));

sub has_perlio       {1}
sub has_io_string    {0}
sub has_zlib_support {1}

sub has_bzip2_support {
    local $@;
    eval { require IO::Compress::Bzip2 } ? 1 : 0;
}

sub has_xz_support {
    local $@;
    eval { require IO::Compress::Xz } ? 1 : 0;
}
sub can_handle_compressed_files {&has_bzip2_support}

sub new {
    my ($class, @source) = @_;
    my $self = bless { _data => [] }, ref $class || $class;
    return !@source || defined $self->read(@source) ? $self : undef;
}

sub _error {
    my ($self, $message) = @_;
    ($error, $long_error) = ($message, Carp::longmess($message));
    @$self{qw(_error _long_error)} = ($error, $long_error) if ref $self;
    Carp::carp($DEBUG ? $long_error : $error) if $WARN;
    return;
}

sub error {
    my ($self, $is_long) = @_;
    return
          ref $self ? $self->{ $is_long ? '_long_error' : '_error' }
        : $is_long  ? $long_error
        :             $error;
}

sub _is_handle {
    ref \$_[0] eq 'GLOB' || UNIVERSAL::isa($_[0], 'GLOB') || UNIVERSAL::isa($_[0], 'IO');
}

sub _open_input {
    my ($self, $file) = @_;
    return $file if _is_handle($file);
    require IO::Uncompress::AnyUncompress;
    return IO::Uncompress::AnyUncompress->new("$file", MultiStream => 1)
        // $self->_error("Could not create filehandle for '$file': $!");
}

sub _read_bytes {
    my ($handle, $count) = @_;
    my $bytes = '';
    while (length $bytes < $count) {
        my $wanted = $count - length $bytes;
        my $got    = CORE::read($handle, my $block, $wanted < 2**20 ? $wanted : 2**20);
        last if ($got // 0) <= 0;
        $bytes .= $block;
    }
    return $bytes;
}

# Long names and other overflowing fields come as entries of their own, before the one they are for.
sub _next_entry {
    my ($self, $handle) = @_;
    my %overrides;
    while (length(my $header = _read_bytes($handle, HEAD))) {
        return $self->_error('Cannot read enough bytes from the tarfile') if length $header < HEAD;
        next                                                              if $header !~ /[^\0]/;
        my $entry = Archive::Tar::File->new(chunk => $header);
        if (!$entry->validate) { $self->_error($entry->name . ': checksum error'); next }
        my $type = $entry->type;
        %$entry = (%$entry, %overrides) if $type !~ /[LKxg]/;
        my $size = $type =~ /[1-6]/ ? 0 : $entry->size;
        my $data = substr _read_bytes($handle, $size + -$size % BLOCK), 0, $size;
        return $self->_error("Read error on tarfile (missing data) '" . $entry->full_path . "'")
            if length $data < $size;
        if ($type eq 'L') { @overrides{qw(prefix name)} = ('', $data =~ s/\0.*//sr) }
        elsif ($type eq 'K') { $overrides{linkname} = $data =~ s/\0.*//sr }
        elsif ($type eq 'x') {
            while ($data =~ /^\d+ (\w+)=(.*)$/mg) {
                $overrides{ $PAX_FIELDS{$1} // next } = $2;
                $overrides{prefix} = '' if $1 eq 'path';
            }
        }
        elsif ($type ne 'g' && $type ne LABEL) { $entry->data($data); return $entry }
    }
    return;
}

sub iter {
    my ($class, $file, undef, $options) = @_;
    my $self   = ref $class ? $class : $class->new;
    my $handle = $self->_open_input($file // return) or return;
    my %option = %{ $options              // {} };
    my $left   = $option{limit} || -1;
    return sub {
        while ($left and my $entry = $self->_next_entry($handle)) {
            next if $option{filter}    && $entry->full_path !~ $option{filter};
            next if $option{filter_cb} && !$option{filter_cb}->($entry);
            $left--;
            if ($option{md5} && $entry->is_file) {
                require Digest::MD5;
                $entry->data(Digest::MD5::md5_hex($entry->data));
            }
            return $entry;
        }
        return;
    };
}

sub read {
    my ($self, $file, $compressed, $options) = @_;
    return $self->_error('No file to read from!') if !defined $file;
    my $next = $self->iter($file, $compressed, $options) or return;
    my @entries;
    while (my $entry = $next->()) {
        $self->extract_file($entry) or return if $options->{extract};
        push @entries, $options->{extract} ? $entry->full_path : $entry;
    }
    $self->{_data} = $options->{extract} ? [] : \@entries;
    return @entries;
}

sub _find {
    my ($self, $name) = @_;
    return $self->_error('No file specified') if !defined $name;
    return $name                              if UNIVERSAL::isa($name, 'Archive::Tar::File');
    $_->full_path eq $name and return $_ for @{ $self->{_data} };
    return $self->_error("No such file in archive: '$name'");
}

sub contains_file {
    my ($self, $name) = @_;
    return defined $name && grep({ $_->full_path eq $name } $self->get_files) ? 1 : undef;
}

sub get_files {
    my ($self, @names) = @_;
    return @names ? map { $self->_find($_) } @names : @{ $self->{_data} };
}

sub list_files {
    my ($self, $properties) = @_;
    return map { $_->full_path } $self->get_files if !$properties || "@$properties" eq 'name';
    return map {
        my $entry = $_;
        +{ map { $_ => $entry->$_ } @$properties }
    } $self->get_files;
}

for my $method (qw(get_content replace_content rename chmod chown)) {
    no strict 'refs';
    *$method = sub {
        my ($self, $name, @arguments) = @_;
        return ($self->_find($name) // return)->$method(@arguments);
    };
}

sub remove {
    my ($self, @names) = @_;
    my %is_removed = map { $_ => 1 } @names;
    return @{ $self->{_data} } = grep { !$is_removed{ $_->full_path } } $self->get_files;
}

sub clear { $_[0]{_data} = []; 1 }

sub add_files {
    my ($self, @files) = @_;
    my @added = map {
              UNIVERSAL::isa($_, 'Archive::Tar::File') ? $_->clone
            : !-e && !-l                               ? $self->_error("No such file: '$_'")
            : Archive::Tar::File->new(file => "$_")
            // $self->_error("Unable to add file: '$_'")
    } @files;
    push @{ $self->{_data} }, @added;
    return @added;
}

sub add_data {
    my ($self, $name, @rest) = @_;
    my $entry = Archive::Tar::File->new(data => $name, @rest)
        // return $self->_error("Unable to add file: '$name'");
    push @{ $self->{_data} }, $entry;
    return $entry;
}

sub extract_file {
    my ($self, $name, $path) = @_;
    my $entry = $self->_find($name) // return;
    local $@;
    return
        eval { Archive::Tar::Extraction::extract($entry, $path); 1 }
        // $self->_error($@ =~ s/\n\z//r);
}

sub extract {
    my ($self, @names) = @_;
    my @entries = $self->get_files(@names);
    return                                                 if @entries < @names;
    return $self->_error('No files found for the archive') if !@entries;
    $self->extract_file($_)
        or return $self->_error("Could not extract '" . $_->full_path . "'")
        for @entries;
    return @entries;
}

sub _padded { $_[0] . "\0" x (-length($_[0]) % BLOCK) }

sub _formatted {
    my ($entry, $folder) = @_;
    my $path = (length $folder ? $folder =~ s{/?\z}{/}r : '') . $entry->full_path;
    my ($link, $data) = ($entry->linkname, $entry->data // '');
    utf8::is_utf8($_) and utf8::encode($_) for $path, $link;
    utf8::downgrade($data, 1) or utf8::encode($data);
    my ($prefix, $name) = $DO_NOT_USE_PREFIX ? ('', $path) : Archive::Tar::File::_split_path($path);
    my %long = length $link > NAME_LENGTH ? (K => $link) : ();
    ($prefix, $name, $long{L}) = ('', $path, $path)
        if length $name > NAME_LENGTH || length $prefix > PREFIX_LENGTH;
    my @extensions = map {
        Archive::Tar::File->new(data => 'long', $long{$_})
            ->_header(name => LONGLINK_NAME, type => $_) . _padded($long{$_})
    } sort keys %long;
    my %fields = (prefix => $prefix, name => $name, linkname => $link, size => length $data);
    return @extensions, $entry->_header(%fields), _padded($data);
}

sub _open_output {
    my ($self, $file, $compression) = @_;
    if (!$compression) {
        open my $out, '>:raw', $file or return;
        return $out;
    }
    my $class = 'IO::Compress::' . ({ bzip2 => 'Bzip2', xz => 'Xz' }->{$compression} // 'Gzip');
    require($class =~ s{::}{/}gr . '.pm');
    my $level = $compression =~ /\A\d\z/ ? $compression : COMPRESS_GZIP;
    return $class->new("$file", $class =~ /Gzip/ ? (Minimal => 1, Level => $level) : ());
}

sub write {
    my ($self, $file, $compression, $folder) = @_;
    my $archive = join '', (map { _formatted($_, $folder) } $self->get_files), "\0" x (2 * BLOCK);
    return $archive if !length $file;
    my $out = _is_handle($file) ? $file : $self->_open_output($file, $compression)
        or return $self->_error("Could not create filehandle for '$file': $!");
    local ($\, $,);
    print {$out} $archive and (_is_handle($file) || close $out)
        or return $self->_error("Could not write to '$file': $!");
    return 1;
}

sub create_archive {
    my ($class, $file, $compression, @files) = @_;
    return $class->_error('Cowardly refusing to create empty archive!') if !@files;
    my $self = $class->new;
    $self->add_files(@files);
    return $self->write($file // return, $compression);
}

sub list_archive {
    my ($class, $file, $compression, $properties) = @_;
    return ($class->new($file // return, $compression) // return)->list_files($properties);
}

sub extract_archive {
    my ($class, $file, $compression) = @_;
    return $class->new->read($file // return, $compression, { extract => 1 });
}

1;
