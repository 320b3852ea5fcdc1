# Part of CGI: forms and their fields. Fields are sticky: unless told to -override, they show the
# value that the request gave them rather than their default.
#
# The spacing inside tags is uneven. It is CGI.pm's own, and stored pages are compared against it.
package CGI;

use strict;
use warnings;

our ($XHTML, $NOSTICKY, $TABINDEX);

my $VALUE    = [qw(default value values)];
my $OVERRIDE = [qw(override force)];

sub URL_ENCODED {'application/x-www-form-urlencoded'}
sub MULTIPART   {'multipart/form-data'}

sub autoEscape {
    my $self = &_self;
    (my $previous, $self->{escape}) = ($self->{escape}, shift);
    return $previous;
}

sub _text { $_[0]{escape} ? $_[0]->escapeHTML($_[1] // '') : $_[1] // '' }

# Gives the known arguments, with the remaining ones as attributes under "other".
sub _field_arguments {
    my ($self,  $order, @arguments) = @_;
    my ($given, $other, @surplus)   = CGI::Util::sort_arguments($order, @arguments);
    $given->{other} = join ' ', '', @surplus, CGI::Util::make_attributes($other, $self->{escape});
    return $given;
}

sub _tab_index {
    my ($self, $index) = @_;
    $self->{'.etab'} = $index // $self->{'.etab'} // 1;
    my $current = $self->{'.etab'}++;
    return $TABINDEX || defined $index ? qq{tabindex="$current" } : '';
}

sub _optional {
    my ($given, @names) = @_;
    return join '', map { defined $given->{$_} ? qq{ $_="$given->{$_}"} : '' } @names;
}

sub start_form {
    my $self  = &_self;
    my $given = $self->_field_arguments([qw(method action enctype)], @_);
    my ($method, $type) = map { $self->_text($_) } lc($given->{method} || 'post'),
        $given->{enctype} || ($XHTML ? MULTIPART : URL_ENCODED);
    my $action = $self->_text($given->{action} // ($self->request_uri || $self->self_url));
    $self->{'.parametersToAdd'} = {};
    return qq{<form method="$method" action="$action" enctype="$type"$given->{other}>};
}

sub start_multipart_form {
    my $self = &_self;
    return $self->start_form(-enctype => MULTIPART, %{ $_[0] }) if ref $_[0] eq 'HASH';
    return $self->start_form(-enctype => MULTIPART, @_)         if ($_[0] // '') =~ /^-/;
    my ($method, $action, @other) = @_;
    return $self->start_form($method, $action, MULTIPART, @other);
}

# A box that is not ticked sends nothing, so the form names such fields for the next request.
sub end_form {
    my $self   = &_self;
    my @fields = $NOSTICKY ? () : sort keys %{ $self->{'.parametersToAdd'} // {} };
    my @hidden =
        @fields ? $self->hidden(-name => '.cgifields', -values => \@fields, -override => 1) : ();
    my @parts = (@hidden ? ('<div>', @hidden, '</div>') : (), '</form>');
    return
          wantarray ? @parts
        : @hidden   ? join('', '<div>', @hidden, "</div>\n</form>")
        : $NOSTICKY ? "\n</form>"
        :             '</form>';
}

sub startform          {&start_form}
sub endform            {&end_form}
sub end_multipart_form {&end_form}

sub isindex {
    my $given = (&_self)->_field_arguments(['action'], @_);
    return '<isindex' . _optional($given, 'action') . $given->{other} . ($XHTML ? ' />' : '>');
}

sub _sticky_value {
    my ($self, $given) = @_;
    my $sent = $given->{override} ? undef : $self->param($given->{name} // '');
    return $self->_text($sent // $given->{default});
}

sub _text_input {
    my $type = shift;
    my $self = &_self;
    my $given =
        $self->_field_arguments([ 'name', $VALUE, qw(size maxlength), $OVERRIDE, 'tabindex' ], @_);
    my ($name, $value) = ($self->_text($given->{name}), $self->_sticky_value($given));
    my $rest =
          ($value ne '' ? qq{value="$value"} : '')
        . _optional($given, qw(size maxlength))
        . $given->{other};
    my $tab = $self->_tab_index($given->{tabindex});
    return qq{<input type="$type" name="$name" } . ($XHTML ? "$tab$rest />" : "$rest>");
}

sub textfield      { _text_input(text     => @_) }
sub password_field { _text_input(password => @_) }
sub filefield      { _text_input(file     => @_) }

sub textarea {
    my $self  = &_self;
    my $order = [ 'name', $VALUE, 'rows', [qw(cols columns)], $OVERRIDE, 'tabindex' ];
    my $given = $self->_field_arguments($order, @_);
    return sprintf '<textarea name="%s" %s%s%s>%s</textarea>', $self->_text($given->{name}),
        $self->_tab_index($given->{tabindex}), _optional($given, qw(rows cols)), $given->{other},
        $self->_sticky_value($given);
}

sub hidden {
    my $self = &_self;
    my ($name, @values) = @_;
    my $given = { name => $name, default => \@values, other => '' };
    if (ref $name || $name =~ /^-/ || ref $values[0]) {
        $given = $self->_field_arguments([ 'name', $VALUE, $OVERRIDE ], @_);
    }
    my @sent    = $given->{override} ? () : $self->multi_param($given->{name});
    my $default = $given->{default};
    my $close   = ' ' . ($given->{other} =~ s/^ //r) . ($XHTML ? ' />' : '>');
    my @fields  = map {
        sprintf '<input type="hidden" name="%s" value="%s"%s', $self->_text($given->{name}),
            $self->_text($_), $close
    } @sent ? @sent : ref $default eq 'ARRAY' ? @$default : $default;
    return wantarray ? @fields : join '', @fields;
}

sub _button {
    my ($self, $type, $given, $unnamed, $extra) = @_;
    my ($name, $value) = ($given->{name} // $unnamed, $given->{value} // $given->{name});
    my @attributes = map { defined $_->[1] ? qq{$_->[0]="} . $self->_text($_->[1]) . '"' : () }
        [ name => $name ], [ value => $value ];
    my $tab = $self->_tab_index($given->{tabindex});
    my $gap = $XHTML && $type ne 'submit' && @attributes ? ' ' : '';
    return
          qq{<input type="$type" $tab$gap@attributes}
        . ($extra // '')
        . $given->{other}
        . ($XHTML ? ' />' : '>');
}

sub submit {
    my $self  = &_self;
    my $given = $self->_field_arguments([ 'name', [qw(value label)], 'tabindex' ], @_);
    return $self->_button(submit => $given, $NOSTICKY ? undef : '.submit');
}

sub reset {
    my $self  = &_self;
    my $given = $self->_field_arguments([ 'name', [qw(value label)], 'tabindex' ], @_);
    return $self->_button(reset => $given, '.reset');
}

sub defaults {
    my $self  = &_self;
    my $given = $self->_field_arguments([ [qw(value name)], 'tabindex' ], @_);
    return sprintf '<input type="submit" name=".defaults" %s value="%s"%s',
        $self->_tab_index($given->{tabindex}), $self->_text($given->{value} || 'Defaults'),
        $XHTML ? ' />' : '>';
}

sub button {
    my $self = &_self;
    my $given =
        $self->_field_arguments([ 'name', [qw(value label)], [qw(onclick script)], 'tabindex' ],
        @_);
    my $script = $given->{onclick} ? ' onclick="' . $self->_text($given->{onclick}) . '"' : '';
    return $self->_button(button => $given, undef, $script);
}

sub image_button {
    my $self  = &_self;
    my $given = $self->_field_arguments([qw(name src align)], @_);
    $given->{align} &&= lc $given->{align};
    $given->{name} = $self->_text($given->{name});
    return
          '<input type="image"'
        . _optional($given, qw(name src align))
        . $given->{other}
        . ($XHTML ? ' />' : '>');
}

1;
