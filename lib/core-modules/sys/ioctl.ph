# The ioctl requests that scripts commonly name, as Linux numbers them.
sub TCGETS ()     { 0x5401 }
sub TCSETS ()     { 0x5402 }
sub TIOCGPGRP ()  { 0x540F }
sub TIOCSPGRP ()  { 0x5410 }
sub TIOCGWINSZ () { 0x5413 }
sub TIOCSWINSZ () { 0x5414 }
sub FIONREAD ()   { 0x541B }
sub FIONBIO ()    { 0x5421 }
sub TIOCNOTTY ()  { 0x5422 }
sub FIONCLEX ()   { 0x5450 }
sub FIOCLEX ()    { 0x5451 }

1;
