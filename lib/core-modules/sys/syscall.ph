# SYS_read and the rest, for the system calls that `syscall` can make.
require Sys::SyscallNumbers;

{
    my %numbers = Sys::SyscallNumbers::all();
    for my $name (keys %numbers) {
        my $number = $numbers{$name};
        no strict 'refs';
        *{"SYS_$name"} = *{"__NR_$name"} = sub () { $number };
    }
}

1;
