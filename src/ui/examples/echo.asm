# Echoes keys without polling. Run it, click the display, and type.
# The handler queues each key, and sends the next one whenever the display is ready.

        .text
main:   li    $t0, 0xffff0000
        li    $t1, 2            # the interrupt enable bit
        sw    $t1, 0($t0)       # of the keyboard
        sw    $t1, 8($t0)       # and of the display
idle:   wait
        j     idle

        .kdata
queue:  .space 256
head:   .word 0
tail:   .word 0
saved:  .space 12

        .ktext 0x80000180
        move  $k1, $at          # pseudo-instructions use $at
        la    $k0, saved
        sw    $t0, 0($k0)
        sw    $t1, 4($k0)
        sw    $t2, 8($k0)
        li    $t0, 0xffff0000

        lw    $t1, 0($t0)
        andi  $t1, $t1, 1
        beqz  $t1, send         # no key
        lw    $t1, 4($t0)
        lw    $t2, tail
        sb    $t1, queue($t2)
        addiu $t2, $t2, 1
        andi  $t2, $t2, 255
        sw    $t2, tail

send:   lw    $t1, 8($t0)
        andi  $t1, $t1, 1
        beqz  $t1, done         # the display is busy
        lw    $t2, head
        lw    $t1, tail
        beq   $t1, $t2, done    # nothing to send
        lbu   $t1, queue($t2)
        addiu $t2, $t2, 1
        andi  $t2, $t2, 255
        sw    $t2, head
        sw    $t1, 12($t0)

done:   lw    $t0, 0($k0)
        lw    $t1, 4($k0)
        lw    $t2, 8($k0)
        move  $at, $k1
        eret                    # EPC is the next instruction, so it needs no 4 added
