# Walks the arguments for one call of GetOptions, under the settings in Getopt::Long's variables.
package Getopt::Long::Scanner;

use strict;
use warnings;
no warnings 'once';

my $INTEGER = qr/[-+]?_*[0-9][0-9_]*/;
my %NUMBER  = (
    i => { pattern => $INTEGER, noun => 'number' },
    o => {
        pattern => qr/[-+]?_*[1-9][0-9_]*|0x_*[0-9a-f][0-9a-f_]*|0b_*[01][01_]*|0[0-7_]*/i,
        noun    => 'extended number',
    },
    f => {
        pattern => qr/[-+]?(?=\.?[0-9])[0-9_]*(?:\.[0-9_]*)?(?:[eE][-+]?[0-9_]+)?/,
        noun    => 'real number',
    },
);

sub new {
    my ($class, $spec, $prefix, $arguments) = @_;
    return bless { spec => $spec, prefix => $prefix, queue => $arguments, errors => 0 }, $class;
}

# Removes the options from the arguments, and returns the number of errors.
sub run {
    my ($self) = @_;
    my ($queue, $handler) = ($self->{queue}, $self->{spec}{operand_handler});
    my @operands;
    while (@$queue && !$self->{finished}) {
        my $word = shift @$queue;
        if (defined $word && $word eq '--') {
            push @operands, $word if $Getopt::Long::passthrough;
            last;
        }
        $self->{unclaimed} = $word;
        next if defined $word && $self->_take_option($word);
        $word = $self->{unclaimed};
        if ($Getopt::Long::order != $Getopt::Long::PERMUTE) {
            unshift @$queue, $word;
            last;
        }
        if ($handler) { $self->_guarded($handler, $word) }
        else          { push @operands, $word }
    }
    unshift @$queue, @operands;
    return $self->{errors};
}

# A handler that dies reports an error; "!FINISH" ends the scan instead.
sub _guarded {
    my ($self, $code, @arguments) = @_;
    my $failure = do {
        local ($@, $SIG{__DIE__});
        eval { $code->(@arguments); 1 } ? undef : $@;
    };
    return if !defined $failure;
    if ($failure =~ /^!/) { $self->{finished} = 1 if $failure =~ /^!FINISH\b/ }
    else                  { $self->_complain($failure) }
    return;
}

sub _complain {
    my ($self, $message) = @_;
    warn $message;
    $self->{errors}++;
    return 1;
}

# Under pass_through a faulty option is left for the program, and the result is false.
sub _reject {
    my ($self, $message) = @_;
    return $Getopt::Long::passthrough ? 0 : $self->_complain("$message\n");
}

# True when the word was an option, whether or not a valid one.
sub _take_option {
    my ($self, $word) = @_;
    my ($starter) = $word =~ /^($self->{prefix})/ or return 0;
    my $text      = substr $word, length $starter;
    my $options   = $self->{spec}{options};
    return 0 if $word eq '-' && !$options->{''};

    my ($bundling, $glued) = ($Getopt::Long::bundling, $Getopt::Long::bundling_values);
    my $is_long = $starter =~ /^$Getopt::Long::longprefix\z/;
    my $value;
    if ($is_long || $Getopt::Long::getopt_compat && $bundling != 1) {
        ($text, $value) = ($1, $2) if $text =~ /^(.[^=]*)=(.*)\z/s;
    }
    if ($starter eq '-' && ($bundling || $glued)) {
        my $whole = $Getopt::Long::ignorecase ? lc $text : $text;
        if (!($bundling == 2 && length $text > 1 && $options->{$whole})) {
            return $self->_take_letter($starter, substr $word, 1);
        }
    }

    my $name       = $Getopt::Long::ignorecase ? lc $text : $text;
    my @candidates = $self->{spec}->candidates($name, $Getopt::Long::autoabbrev);
    @candidates = $text if $bundling && length $text == 1 && $options->{$text} && @candidates != 1;
    if (@candidates > 1) {
        return $self->_reject("Option $name is ambiguous (" . join(', ', @candidates) . ')');
    }
    if (!@candidates) {
        return $self->_reject(
            length $text ? "Unknown option: $name" : "Missing option after $starter");
    }
    return $self->_apply($candidates[0], $text, $starter, $value);
}

# The first letter of a bundle; what follows it is its value or more letters.
sub _take_letter {
    my ($self, $starter, $text) = @_;
    my ($letter, $rest) = $text =~ /^(.?)(.*)\z/s;
    my $name   = $Getopt::Long::ignorecase > 1 ? lc $letter : $letter;
    my $option = $self->{spec}{options}{$name};
    if (!$option) {
        return 0 if $Getopt::Long::passthrough;
        unshift @{ $self->{queue} }, "$starter$rest" if length $rest && $Getopt::Long::bundling;
        return $self->_reject("Unknown option: $letter");
    }
    return $self->_apply($name, $letter, $starter, undef) if $rest eq '';
    return $self->_apply($name, $letter, $starter, $rest) if !$Getopt::Long::bundling;
    if ($option->{flag}) {
        unshift @{ $self->{queue} }, "$starter$rest";
        return $self->_apply($name, $letter, $starter, undef);
    }

    # A number may be followed by more letters: -w80L24.
    if (my $number = $NUMBER{ $option->{type} }) {
        my $key = $option->{collects} eq '%' ? '[^=]+=' : '';
        my ($value, $more) = $rest =~ /^($key$number->{pattern})(.*)\z/s;
        if (defined $value) {
            unshift @{ $self->{queue} }, "$starter$more" if length $more;
            return $self->_apply($name, $letter, $starter, $value);
        }
        return 0 if $option->{min} && $Getopt::Long::passthrough;
        unshift @{ $self->{queue} }, "$starter$rest";
        return $self->_reject_number($option, $name, $rest) if $option->{min};
        return $self->_store_default($option, $letter);
    }
    return $self->_apply($name, $letter, $starter, $rest);
}

sub _apply {
    my ($self, $name, $given, $starter, $attached) = @_;
    my $option = $self->{spec}{options}{$name};
    if ($option->{flag} || $option->{negates}) {
        return $self->_reject("Option $name does not take an argument") if defined $attached;
        return $self->_store($option->{negates}, $given, undef, 0) if $option->{negates};
        return $self->_store($option, $given, undef, 1, $option->{type} eq '+');
    }

    my ($queue, $required, $gnu) = ($self->{queue}, $option->{min}, $Getopt::Long::gnu_compat);
    if ($gnu && !$required && !defined $attached) {
        my $next_is_value = @$queue && length $queue->[0] && $queue->[0] !~ /^-/;
        return $self->_store_default($option, $given) if !$next_is_value;
    }
    if ($gnu && defined $attached && $attached eq '') {
        return $self->_store($option, $given, '', $option->{type} eq 's' ? '' : 0);
    }
    if (defined $attached ? $attached eq '' : !@$queue) {
        return $self->_reject("Option $name requires an argument") if $required;
        return $self->_store_default($option, $given);
    }
    if (!defined $attached && !$required && !$self->_is_value($option, $queue->[0])) {
        return $self->_store_default($option, $given);
    }

    my $text    = $attached // shift @$queue;
    my $outcome = $self->_store_text($option, $name, $given, $text, defined $attached);
    if (!$outcome) {
        unshift @$queue, $text if !defined $attached;
        return 0;
    }
    $self->_take_repeats($option, $name, $given) if $outcome eq 'stored';
    return 1;
}

# Whether a word can be taken for a value that the option could do without.
sub _is_value {
    my ($self, $option, $word) = @_;
    return 0 if !defined $word;
    if (my $number = $NUMBER{ $option->{type} }) {
        return $word =~ /^(?:[^=]+=)?$number->{pattern}\z|^[^-=][^=]*\z/
            if $option->{collects} eq '%';
        return $word =~ /^$number->{pattern}\z/;
    }
    return $word eq '-' || $word ne '--' && $word !~ /^$self->{prefix}./s;
}

# The second and later values of an option declared with {min,max}.
sub _take_repeats {
    my ($self, $option, $name, $given) = @_;
    my ($queue, $min, $max) = ($self->{queue}, @$option{qw(min max)});
    for (my $count = 1; !defined $max || $count < $max; $count++) {
        my $required = $count < $min;
        if (!@$queue) {
            $self->_complain("Insufficient arguments for option $name\n") if $required;
            return;
        }
        if (!$self->_is_value($option, $queue->[0]) && !($required && $option->{type} eq 's')) {
            $self->_complain(qq{Value "$queue->[0]" invalid for option $name\n}) if $required;
            return;
        }
        $self->_store_text($option, $name, $given, shift @$queue);
    }
    return;
}

# Checks and stores one value. Returns 'stored', or else what _reject returns.
sub _store_text {
    my ($self, $option, $name, $given, $value) = @_;
    my ($key, $type) = (undef, $option->{type});
    if ($option->{collects} eq '%' && defined $value) {
        ($key, $value) = $value =~ /^([^=]*)(?:=(.*))?\z/s;
        if (!defined $value) {
            return $self->_complain(qq{Option $name, key "$key", requires a value\n})
                if $option->{min};
            $value = $option->{default} // ($type eq 's' ? '' : 1);
        }
    }
    if (my $number = $NUMBER{$type}) {
        return $self->_reject_number($option, $name, $value) if $value !~ /^$number->{pattern}\z/;
        $value =~ tr/_//d;
        $value = $type eq 'o' && $value =~ /^0/ ? oct $value : $value + 0 if $type ne 'f';
    }
    $self->_store($option, $given, $key, $value);
    return 'stored';
}

sub _reject_number {
    my ($self, $option, $name, $value) = @_;
    my $noun = $NUMBER{ $option->{type} }{noun};
    return $self->_reject(qq{Value "$value" invalid for option $name ($noun expected)});
}

sub _store_default {
    my ($self, $option, $given) = @_;
    return $self->_store($option, $given, '', 1, 1) if $option->{counts};
    my $default = $option->{default} // ($option->{type} eq 's' ? '' : 0);
    return $self->_store($option, $given, '', $default);
}

sub _store {
    my ($self, $option, @details) = @_;
    my $assign = sub { $self->{spec}->assign($option, @details) };
    if   (ref $option->{target} eq 'CODE') { $self->_guarded($assign) }
    else                                   { $assign->() }
    return 1;
}

1;
