use strict;
use warnings;
use CPAN::Meta::Merge;
use CPAN::Meta::Validator;
use Test::More;

my %base = (
    'meta-spec'    => { version => 2 },
    name           => 'A',
    version        => 1,
    abstract       => 'a',
    author         => ['Ann'],
    license        => ['mit'],
    generated_by   => 'hand',
    dynamic_config => 0,
    release_status => 'stable',
    prereqs        => { runtime => { requires => { B => 1 } } },
);

sub errors {
    my $validator = CPAN::Meta::Validator->new({ %base, @_ });
    return $validator->is_valid ? '' : join('|', $validator->errors) =~ s/ \[Validation: 2\]//gr;
}
is errors(x_own    => []),    '',                                      'valid';
is errors(author   => 'Ann'), 'Expected a list structure (author)',    'a wrong structure';
is errors(license  => ['x']), "License 'x' is invalid (license -> x)", 'a wrong value';
is errors(own      => 1),     "Custom key 'own' must begin with 'x_' or 'X_'. (own)", 'a wrong key';
is errors(provides => { A => {} }), "Missing mandatory field, 'file' (provides -> A -> file)",
    'a missing key';

my $merger = CPAN::Meta::Merge->new(default_version => '1.4');
my $merged = $merger->merge(\%base, { author => [qw(Ann Bob)], requires => { B => 2, C => 0 } });
is_deeply [ $merged->{author}, $merged->{prereqs}{runtime}{requires} ],
    [ [qw(Ann Bob)], { B => 2, C => 0 } ], 'a fragment of an older version is merged';
eval { $merger->merge(\%base, { name => 'Z' }) };
like $@, qr/^Can't merge attribute name: 'A' does not equal 'Z'/, 'a conflict';

done_testing;
