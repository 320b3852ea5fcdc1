use strict;
use warnings;
use Test::More;

while (<DATA>) {
    my ($password, $hash) = split;
    is crypt($password, $hash), $hash, substr($hash, 0, 8) . " with $password";
}
is crypt("a", "!"), "*0", "a bad setting gives a string that matches nothing";
ok !eval { crypt "\x{100}", "ab" }, "wide characters are refused";

done_testing;

__DATA__
x abiQ6Ep3EYTHc
a-much-longer-password abg4x8PSSlww.
x Z/kb9vcnB5LlY
a-much-longer-password Z/U/RiHVgc/5Q
x $1$salt$9GHNWvCB1UrDZjPi7uags0
a-much-longer-password $1$salt$fk16LS8oKD//IPzC.tGpY.
secret $5$salt$kpa26zwgX83BPSR8d7w93OIXbFt/d3UOTZaAu5vsTM6
secret $5$rounds=1000$saltsaltsaltsalt$wYd0WDLeF2azwHAX40d1O2vcn89WFSxXFzmX1Ppv5U0
secret $6$salt$egUxKNxDs8kPfh8iPMNcosMhb2eWah6d3R44JDm5Rj/j/XWR5E33QPd0YmHXoDHOIDR6kL5D3JcQcz0O8FHE00
