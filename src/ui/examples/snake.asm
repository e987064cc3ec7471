# Snake. Run it, click the picture, and steer with w, a, s and d.
#
# Unit width in pixels: 16
# Unit height in pixels: 16
# Display width in pixels: 256
# Display height in pixels: 256
# Base Address for Display: 0x10008000 ($gp)

        .eqv  KEYBOARD 0xffff0000
        .eqv  GREEN 0x30c060
        .eqv  RED 0xf04030

        .data
body:   .space 256              # a ring of cells, each row * 16 + column
over:   .asciiz "Game over. Apples: "

        .text
main:   li    $s0, 0x84         # the head's cell
        li    $s1, 0            # the step in columns
        li    $s2, 0            # and in rows
        li    $s3, 0            # the head's place in the ring
        li    $s4, 0            # the tail's
        li    $s5, 0            # apples eaten
        sb    $s0, body
        li    $t0, GREEN
        sw    $t0, 0x210($gp)   # cell 0x84
        li    $t0, RED
        sw    $t0, 0x22c($gp)   # cell 0x8b

frame:  li    $a0, 140
        li    $v0, 32           # sleep
        syscall
        li    $t0, KEYBOARD
        lw    $t1, 0($t0)
        andi  $t1, $t1, 1
        beqz  $t1, advance      # no key
        lw    $t1, 4($t0)
        seq   $t2, $t1, 'd'
        seq   $t3, $t1, 'a'
        sub   $t2, $t2, $t3
        seq   $t3, $t1, 's'
        seq   $t4, $t1, 'w'
        sub   $t3, $t3, $t4
        or    $t4, $t2, $t3
        beqz  $t4, advance      # another key
        move  $s1, $t2
        sll   $s2, $t3, 4

advance:
        or    $t0, $s1, $s2
        beqz  $t0, frame        # not yet started
        add   $t0, $s0, $s1     # the edges wrap round
        andi  $t0, $t0, 0x0f
        add   $t1, $s0, $s2
        andi  $t1, $t1, 0xf0
        or    $s0, $t0, $t1
        addi  $s3, $s3, 1
        andi  $s3, $s3, 255
        sb    $s0, body($s3)
        sll   $t0, $s0, 2
        add   $t0, $t0, $gp
        lw    $t1, 0($t0)       # what was there
        li    $t2, GREEN
        sw    $t2, 0($t0)
        beq   $t1, $t2, end
        bnez  $t1, eat

        lbu   $t0, body($s4)    # the tail follows
        sll   $t0, $t0, 2
        add   $t0, $t0, $gp
        sw    $zero, 0($t0)
        addi  $s4, $s4, 1
        andi  $s4, $s4, 255
        j     frame

eat:    addi  $s5, $s5, 1
        beq   $s5, 255, end
place:  li    $a0, 0
        li    $a1, 256
        li    $v0, 42           # a random cell
        syscall
        sll   $t0, $a0, 2
        add   $t0, $t0, $gp
        lw    $t1, 0($t0)
        bnez  $t1, place
        li    $t1, RED
        sw    $t1, 0($t0)
        j     frame

end:    la    $a0, over
        li    $v0, 4
        syscall
        move  $a0, $s5
        li    $v0, 1
        syscall
        li    $v0, 10
        syscall
