# Turns WriteMakefile's attributes into the CPAN::Meta that is saved as MYMETA.json and MYMETA.yml.
package ExtUtils::MakeMaker::Metadata;
use strict;
use warnings;
use CPAN::Meta;
use CPAN::Meta::Converter;

my %PHASE_OF = (
    PREREQ_PM          => 'runtime',
    CONFIGURE_REQUIRES => 'configure',
    BUILD_REQUIRES     => 'build',
    TEST_REQUIRES      => 'test',
);

sub for_distribution {
    my ($maker) = @_;
    my ($shipped) = map { eval { CPAN::Meta->load_file($_) } } grep { -f } qw(META.json META.yml);
    my $data = $shipped ? $shipped->as_struct : _from_attributes($maker);

    # What Makefile.PL asked for on this machine overrides what was shipped.
    for my $attribute (grep { $maker->{$_} } keys %PHASE_OF) {
        my $phase = $data->{prereqs}{ $PHASE_OF{$attribute} } //= {};
        my %kept  = $shipped ? () : %{ $phase->{requires} || {} };
        delete $kept{'ExtUtils::MakeMaker'} if $attribute ne 'PREREQ_PM';
        $phase->{requires} = { %kept, %{ $maker->{$attribute} } };
    }
    $data->{prereqs}{runtime}{requires}{perl} = $maker->{MIN_PERL_VERSION}
        if $maker->{MIN_PERL_VERSION};
    $data->{dynamic_config} = 0;
    return CPAN::Meta->create($data);
}

sub _from_attributes {
    my ($maker) = @_;
    my $data = {
        'meta-spec'  => { version => 2 },
        name         => $maker->{DISTNAME},
        version      => "$maker->{VERSION}",
        abstract     => $maker->{ABSTRACT},
        author       => $maker->{AUTHOR},
        license      => $maker->{LICENSE},
        generated_by => "ExtUtils::MakeMaker version $ExtUtils::MM::VERSION",
        no_index     => { directory => [qw(t inc)] },
        prereqs      =>
            { map { $_ => { requires => { 'ExtUtils::MakeMaker' => 0 } } } qw(configure build) },
    };
    my ($added, $merged) = map { CPAN::Meta::Converter->new($maker->{$_} || {})->upgrade_fragment }
        qw(META_ADD META_MERGE);
    return _merge({ %$data, %$added }, $merged);
}

sub _merge {
    my ($old, $new) = @_;
    return $new if ref $old ne ref $new || !ref $old;
    if (ref $old eq 'ARRAY') {
        my %seen;
        return [ grep { !$seen{$_}++ } @$old, @$new ];
    }
    return { %$old, map { $_ => _merge($old->{$_}, $new->{$_}) } keys %$new };
}

1;
