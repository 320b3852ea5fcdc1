# Reads META.json and META.yml into plain data.
package Parse::CPAN::Meta;
use strict;
use warnings;
use Carp 'croak';
use Exporter 'import';

our $VERSION   = '2.150010';
our @EXPORT_OK = qw(Load LoadFile);

sub yaml_backend { require CPAN::Meta::YAML; 'CPAN::Meta::YAML' }
sub json_backend { require JSON::PP;         'JSON::PP' }
sub json_decoder { json_backend() }

sub load_json_string { json_backend()->new->decode($_[1]) }
sub load_yaml_string { yaml_backend()->read_string($_[1])->[0] }

sub load_string {
    my ($class, $text) = @_;
    return $text =~ /^\s*\{/ ? $class->load_json_string($text) : $class->load_yaml_string($text);
}

sub load_file {
    my ($class, $file) = @_;
    open my $in, '<:raw', $file or croak "can't open $file for reading: $!";
    my $text = do { local $/; <$in> };
    utf8::decode($text);
    return $class->load_string($text);
}

sub Load     { __PACKAGE__->load_yaml_string(@_) }
sub LoadFile { __PACKAGE__->load_file(@_) }

1;
