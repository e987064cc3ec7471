# Counts on the Digital Lab's digits, and in binary on the LEDs, five times a second.
# Between ticks the processor waits. Switch 0 holds the count.

        .eqv  LAB 0xffff0010
        .eqv  TICK 200000       # cycles, at 1 MHz

        .data
shapes: .byte 0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f

        .text
main:   li    $s0, 0
        li    $s1, LAB
        li    $s2, 10
show:   div   $s0, $s2
        mfhi  $t0
        lbu   $t0, shapes($t0)
        sb    $t0, 0($s1)       # the right digit
        mflo  $t0
        lbu   $t0, shapes($t0)
        sb    $t0, 1($s1)       # the left digit
        sw    $s0, 16($s1)      # the LEDs

pause:  mfc0  $t0, $9           # Count
        addiu $t0, $t0, TICK
        mtc0  $t0, $11          # Compare
        wait
        lw    $t0, 20($s1)      # the switches
        andi  $t0, $t0, 1
        bnez  $t0, pause
        addi  $s0, $s0, 1
        blt   $s0, 100, show
        li    $v0, 10
        syscall

        .ktext 0x80000180
        mtc0  $zero, $11        # clear the request
        eret
