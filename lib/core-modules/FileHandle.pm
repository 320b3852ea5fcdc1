# The older name for IO::File.
package FileHandle;

use strict;
use Exporter ();
use Fcntl    ();
use IO::File ();

our $VERSION = '2.03';
our @ISA     = ('IO::File');
our @EXPORT  = qw(_IOFBF _IOLBF _IONBF);

my @handle_functions = qw(
    autoflush output_field_separator output_record_separator input_record_separator
    input_line_number format_page_number format_lines_per_page format_lines_left format_name
    format_top_name format_line_break_characters format_formfeed print printf getline getlines
);
our @EXPORT_OK = ('pipe', @handle_functions);

# Methods can also be called as functions of this package.
for my $name (@EXPORT, @handle_functions, qw(
    DESTROY new_from_fd fdopen close fileno getc ungetc gets eof flush error clearerr setbuf
    setvbuf _open_mode_string seek tell getpos setpos new new_tmpfile open
)) {
    no strict 'refs';
    *$name = IO::File->can($name);
}

sub import {
    my ($class, @names) = @_;
    Exporter::export($class, scalar caller, @names);
    Exporter::export('Fcntl', scalar caller) if !@names;
}

sub pipe {
    my ($reader, $writer) = (IO::Handle->new, IO::Handle->new);
    CORE::pipe($reader, $writer) or return undef;
    return ($reader, $writer);
}

1;
