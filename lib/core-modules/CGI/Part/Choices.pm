# Part of CGI's forms: checkboxes, radio buttons, menus and lists.
package CGI;

use strict;
use warnings;
use CGI::Part::Forms;

our $XHTML;

my $VALUES   = [qw(values value)];
my $DEFAULT  = [qw(default defaults)];
my $OVERRIDE = [qw(override force)];

sub _flag { $XHTML ? qq{$_[0]="$_[0]" } : "$_[0] " }

# The set of chosen values: those of the request if it had this field, else the defaults.
sub _chosen {
    my ($self, $given, @defaults) = @_;
    my @sent     = $self->multi_param($given->{name});
    my $was_sent = !$given->{override} && (@sent || $self->{'.fieldnames'}{ $given->{name} // '' });
    return {
        map { $_ => 1 }
        grep {defined} $was_sent ? @sent : map { ref eq 'ARRAY' ? @$_ : $_ } @defaults
    };
}

# A hash of values gives the labels too.
sub _choices {
    my ($self, $given) = @_;
    my $values = $given->{values} // [ $self->multi_param($given->{name}) ];
    return ref $values ? @$values : $values if ref $values ne 'HASH';
    $given->{labels} //= $values;
    return sort keys %$values;
}

sub _label { $_[0]->_text($_[1]{labels} && $_[1]{labels}{ $_[2] } // $_[2]) }

sub _own_attributes {
    my ($self, $given, $value) = @_;
    my $attributes = $given->{attributes} && $given->{attributes}{$value};
    return join '', map {"$_ "} CGI::Util::make_attributes($attributes, $self->{escape});
}

sub _labelled {
    my ($self, $given, $content) = @_;
    return $XHTML
        ? _element('label', $self, $given->{labelattributes} // {}, $content)
        : $content;
}

sub checkbox {
    my $self  = &_self;
    my $order = [
        'name',                          [qw(checked selected on)],
        qw(value label labelattributes), $OVERRIDE,
        'tabindex'
    ];
    my $given = $self->_field_arguments($order, @_);
    my $value = $given->{value} // 'on';
    my $checked =
        $self->_chosen($given, $given->{checked} ? $value : ())->{$value} ? _flag('checked') : '';
    $self->{'.parametersToAdd'}{ $given->{name} } = 1;
    my $other = $given->{other} =~ s/^ (.*)/$1 /sr;
    my $input = sprintf '<input type="checkbox" name="%s" value="%s" %s%s%s%s',
        $self->_text($given->{name}),
        $self->_text($value), $self->_tab_index($given->{tabindex}), $checked, $other,
        $XHTML ? '/>' : '>';
    return $self->_labelled($given, $input . $self->_text($given->{label} // $given->{name}));
}

sub checkbox_group { _box_group(checkbox => @_) }
sub radio_group    { _box_group(radio    => @_) }

sub _box_group {
    my $type  = shift;
    my $self  = &_self;
    my $order = [
        'name',                     $VALUES,
        $DEFAULT,                   qw(linebreak labels labelattributes attributes rows),
        [qw(columns cols)],         [qw(rowheaders rowheader)],
        [qw(colheaders colheader)], $OVERRIDE,
        qw(nolabels tabindex disabled),
    ];
    my $given  = $self->_field_arguments($order, @_);
    my @values = $self->_choices($given);
    my $chosen = $self->_chosen($given, $given->{default});
    if ($type eq 'radio' && @values) {
        my ($only) = grep { $chosen->{$_} } $self->multi_param($given->{name}), keys %$chosen;
        $chosen = { $only // $values[0] => 1 };
    }
    my %disabled = map { $_ => 1 } @{ $given->{disabled} // [] };
    my $break    = !$given->{linebreak} ? '' : $XHTML ? '<br />' : '<br>';
    my $other    = $given->{other} =~ s/^ (.*)/$1 /sr;
    my $tabs     = $self->_group_tab_order($given->{tabindex}, @values);
    $self->{'.parametersToAdd'}{ $given->{name} } = 1;

    my @boxes = map {
        my $label = $given->{nolabels} ? '' : $self->_label($given, $_);
        $label = qq{<span style="color:gray">$label</span>} if $disabled{$_} && length $label;
        my $input = sprintf '<input type="%s" name="%s" value="%s" %s%s%s%s%s%s', $type,
            $self->_text($given->{name}), $self->_text($_), $chosen->{$_} ? _flag('checked') : '',
            $other, $self->_tab_index($tabs->{$_}), $self->_own_attributes($given, $_),
            $disabled{$_} ? "disabled='1'" : '', $XHTML ? '/>' : '>';
        $self->_labelled($given, $input . $label) . $break;
    } @values;
    return _table_of($given, @boxes) if $given->{rows} || $given->{columns};
    return wantarray ? @boxes : "@boxes";
}

sub _group_tab_order {
    my ($self, $order, @values) = @_;
    return $order if ref $order eq 'HASH';
    my $next = ref $order ? $self->{'.etab'} // 1 : $order // return {};
    return { map { $_ => $next++ } ref $order ? @$order : @values };
}

# The cells run down the columns.
sub _table_of {
    my ($given, @cells)   = @_;
    my ($rows,  $columns) = @$given{qw(rows columns)};
    $rows    ||= int((@cells + $columns - 1) / $columns);
    $columns ||= int((@cells + $rows - 1) / $rows);
    my ($across, $down) = map { $_ // [] } @$given{qw(colheaders rowheaders)};
    my $html = '<table>';
    $html .= join '', '<tr>', map {"<th>$_</th>"} @$down ? '' : (), @$across if @$across;
    for my $row (0 .. $rows - 1) {
        $html .= join '', '<tr>', @$down ? "<th>$down->[$row]</th>" : (),
            (
            map {"<td>$_</td>"}
            grep {defined} map { $cells[ $_ * $rows + $row ] } 0 .. $columns - 1
            ),
            '</tr>';
    }
    return "$html</table>";
}

sub _options {
    my ($self, $given, $chosen) = @_;
    return join '', map {
        my $selected = _flag('selected');
        /<optgroup/ && !$self->_is_sent($given->{name}, $_)
            ? s/(?=value="([^"]*)")/$chosen->{ $self->unescapeHTML("$1") } ? $selected : ''/ger
            . "\n"
            : sprintf qq{<option %s%svalue="%s">%s</option>\n}, $self->_own_attributes($given, $_),
            $chosen->{$_} ? $selected : '', $self->_text($_), $self->_label($given, $_);
    } $self->_choices($given);
}

# Markup from optgroup() goes into a menu as it is, but not if it came with the request.
sub _is_sent {
    my ($self, $name, $value) = @_;
    return scalar grep { $_ eq $value } $self->multi_param($name);
}

sub popup_menu {
    my $self = &_self;
    my $order =
        [ 'name', $VALUES, $DEFAULT, qw(labels attributes), $OVERRIDE, qw(tabindex multiple) ];
    my $given = $self->_field_arguments($order, @_);
    return sprintf qq{<select name="%s" %s%s>\n%s</select>}, $self->_text($given->{name}),
        $self->_tab_index($given->{tabindex}), $given->{other},
        $self->_options($given, $self->_chosen($given, $given->{default}));
}

sub scrolling_list {
    my $self = &_self;
    my $order =
        [ 'name', $VALUES, $DEFAULT, qw(size multiple labels attributes), $OVERRIDE, 'tabindex' ];
    my $given = $self->_field_arguments($order, @_);
    $self->{'.parametersToAdd'}{ $given->{name} } = 1;
    return sprintf qq{<select name="%s" %s size="%s"%s%s>\n%s</select>},
        $self->_text($given->{name}),
        $self->_tab_index($given->{tabindex}),
        $given->{size} || scalar(my @all = $self->_choices($given)),
        $given->{multiple} ? ' multiple="multiple"' : '', $given->{other},
        $self->_options($given, $self->_chosen($given, $given->{default}));
}

sub optgroup {
    my $self = &_self;
    my $given =
        $self->_field_arguments([ 'name', $VALUES, qw(labels attributes labeled novals) ], @_);
    my @options = map {
        my $label = $self->_label($given, $_);
        my $value = $given->{labeled} && $given->{novals} ? '' : 'value="' . $self->_text($_) . '"';
        '<option '
            . $self->_own_attributes($given, $_)
            . ($given->{labeled} ? qq{label="$label" } : '')
            . "$value>$label</option>\n";
    } $self->_choices($given);
    return join '', '<optgroup label="', $self->_text($given->{name}), qq{"$given->{other}>\n},
        @options, '</optgroup>';
}

1;
