# SYS_read and the rest, for the system calls that `syscall` can make.
require 'sys/syscall.ph';
