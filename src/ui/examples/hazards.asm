# Three kinds of hazard. Step through it, and watch the cycle diagram; then turn forwarding off.
        .data
pair:   .word 5, 7

        .text
main:   la    $s0, pair

        # Each result is forwarded to the next instruction, so nothing waits.
        li    $t0, 1
        add   $t1, $t0, $t0
        add   $t2, $t1, $t0

        # A loaded value comes a cycle too late for the next instruction.
        lw    $t3, 0($s0)
        add   $t4, $t3, $t2

        # With other work in between, it is in time.
        lw    $t5, 4($s0)
        li    $v0, 1
        add   $a0, $t4, $t5

        # A branch that is taken throws away what was fetched after it.
        bgtz  $t0, print
        li    $a0, 0
print:  syscall
        li    $a0, '\n'
        li    $v0, 11
        syscall
        li    $v0, 10
        syscall
