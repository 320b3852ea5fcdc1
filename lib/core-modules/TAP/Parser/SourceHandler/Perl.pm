# TAP printed by a Perl script.
package TAP::Parser::SourceHandler::Perl;

use strict;
use warnings;
use parent 'TAP::Parser::SourceHandler::Executable';
use Text::ParseWords ();

our $VERSION = '3.44';

TAP::Parser::IteratorFactory->register_handler(__PACKAGE__);

sub get_perl  { $ENV{HARNESS_PERL} // $^X }
sub get_taint { ($_[1] // '') =~ /\A#!.*\bperl.*\s-\w*([Tt])/ ? $1 : undef }

sub can_handle {
    my (undef, $source) = @_;
    return 0 unless $source->meta->{is_file};
    my $file    = $source->meta->{file};
    my $shebang = $file->{shebang} // '';
    return $shebang =~ /\bperl/ ? 0.9 : 0.3 if $shebang =~ /\A#!/;
    return { '.t' => 0.8, '.pl' => 0.9 }->{ $file->{lc_ext} }
        // ($file->{dir} =~ /\At\b/ ? 0.75 : 0.25);
}

sub make_iterator {
    my ($class, $source) = @_;
    my $script = ${ $source->raw };
    $class->_croak("Cannot find ($script)") unless $source->meta->{is_file};

    my $given    = $source->switches // [];
    my @switches = grep {length} ref $given ? @$given : $given;
    my $taint    = $class->get_taint($source->meta->{file}{shebang});
    push @switches, "-$taint" if $taint;

    # Folders go into the environment too, for the programs that the test starts.
    my @inherited = split /:/, $ENV{PERL5LIB} // $ENV{PERLLIB} // '';
    my @folders   = (map({/\A-I(.+)/s} @switches), @inherited);
    local $ENV{PERL5LIB} = join ':', @folders if @folders;

    # Taint mode ignores the environment.
    push @switches, map({"-I$_"} @inherited), Text::ParseWords::shellwords($ENV{PERL5OPT} // '')
        if grep {/\A-[wWX]*[Tt][wWX]*\z/} @switches;

    my $perl    = ($source->config_for('Perl') || {})->{exec} || $class->get_perl;
    my @command = ($perl, @switches, $script, @{ $source->test_args || [] });
    return $class->iterator_class->new({ command => \@command, merge => $source->merge });
}

1;
