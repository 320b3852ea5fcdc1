# Reports a benchmark's peak resident size to bench/run.ts.
package PeakMemory;

END {
    local $/ = "\n";
    if (open my $status, '<', '/proc/self/status') {
        print STDERR grep { /^VmHWM:/ } <$status>;
    }
}

1;
