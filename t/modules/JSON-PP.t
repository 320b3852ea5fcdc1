use strict;
use warnings;
use Test::More;
use JSON::PP;

sub coder          { JSON::PP->new->canonical }
sub Point::TO_JSON { [ @{ $_[0] } ] }

is coder->encode({ b => [ 1, '1', 1.5, undef ], a => \1 }), '{"a":true,"b":[1,"1",1.5,null]}',
    'types';
is coder->pretty->encode({ a => [1], b => {} }),
    qq({\n   "a" : [\n      1\n   ],\n   "b" : {}\n}\n),
    'pretty';
is coder->ascii->encode("\n\"\x{e9}\x{1F600}"), '"\n\"\u00e9\ud83d\ude00"', 'escapes';
is encode_json(["\x{e9}"]),                     qq(["\xc3\xa9"]),    'encode_json gives UTF-8';
is coder->convert_blessed->encode(bless [ 1, 2 ], 'Point'), '[1,2]', 'TO_JSON';

is_deeply decode_json(qq({"a":[-1e2,"\xc3\xa9\\ud83d\\ude00"]})),
    { a => [ -100, "\x{e9}\x{1F600}" ] },
    'decoding';
ok JSON::PP::is_bool(decode_json('false')) && !decode_json('false'), 'booleans';
is_deeply coder->relaxed->decode("[1, # one\n 2,]"), [ 1, 2 ], 'relaxed';
is_deeply [ coder->decode_prefix('[1] more') ], [ [1], 3 ], 'a prefix';

my $stream = coder;
is scalar $stream->incr_parse('[1,"]'), undef, 'half a value';
is_deeply [ $stream->incr_parse('"] {}') ], [ [ 1, ']' ], {} ], 'the rest';

my %faults = (
    '[1 2]'   => ', or ] expected while parsing array, at character offset 3 (before "2]")',
    '{"a" 1}' => q(':' expected, at character offset 5 (before "1}")),
    '[] x'    => 'garbage after JSON object, at character offset 4',
    '"\q"'    => 'illegal backslash escape sequence in string, at character offset 1',
);
like eval { decode_json($_) } // $@, qr/^\Q$faults{$_}/, "refuses $_" for sort keys %faults;
like eval { coder->max_depth(1)->encode([ [] ]) } // $@, qr/maximum nesting level/, 'depth';

done_testing;
