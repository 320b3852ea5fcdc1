use strict;
use warnings;
use Test::More;

BEGIN {
    package Rename;
    use Filter::Util::Call;
    $INC{'Rename.pm'} = __FILE__;

    sub import {
        my (undef, $from, $to) = @_;
        filter_add(
            sub {
                my $status = filter_read();
                s/$from/$to/g;
                filter_del() if /^# stop/;
                $status;
            }
        );
    }

    package Counted;
    use Filter::Util::Call;
    $INC{'Counted.pm'} = __FILE__;

    sub import   { filter_add(bless [0]) }
    sub unimport { filter_del() }

    sub filter {
        my ($self) = @_;
        my $status = filter_read();
        s/NTH/++$self->[0]/ge;
        $status;
    }
}

use Rename qw(cat dog);
is 'cat', 'd' . 'og', 'a closure filter';
is <<END, "d\x6fg\n", 'sees here-documents';
cat
END
# stop
is 'cat', 'c' . 'at', 'until it removes itself';

use Counted;
is 'NTH NTH', '1 2', 'a method filter';
no Counted;
is 'NTH', 'N' . 'TH', 'until it is unimported';
is scalar <DATA>, "data\n", 'DATA is still there';

BEGIN {
    sub Late::import { Filter::Util::Call::filter_add(sub { my $status = Filter::Util::Call::filter_read(); s/early/late/; $status }) }
    $INC{'Late.pm'} = __FILE__;
    use_ok 'Late';
}
is 'early', 'l' . 'ate', 'a filter added in an eval in a BEGIN block applies to the file';

is eval "use Late;\n'ear" . "ly'", 'ear' . 'ly', "and never to the eval's own text";

BEGIN {
    sub Blocks::import { Filter::Util::Call::filter_add(sub { my $status = Filter::Util::Call::filter_read(1000); s/\n(?=t)/ /; $status }) }
    $INC{'Blocks.pm'} = __FILE__;
}
{
    local @INC = (sub { return if $_[1] !~ /blocks/; open my $source, '<', \"use Blocks;\n'one\ntwo'\n" or die; $source }, @INC);
    is do 'in-blocks.pl', 'one two', 'a read with a size takes many lines';
}

done_testing;

__DATA__
data
