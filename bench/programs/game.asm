# One frame of a game on a 128 by 128 bitmap: clears it, then moves and draws 200 sprites pixel by pixel.
# Reads a repeat count and prints a checksum.
        .data
        .align 2
screen: .space 65536
balls:  .space 800             # each one's age
        .text
        .globl main
main:   li    $v0, 5
        syscall
        move  $s7, $v0
        li    $s6, 0
repeat: jal   work
        sll   $t0, $s6, 5
        subu  $s6, $t0, $s6
        addu  $s6, $s6, $v0
        addiu $s7, $s7, -1
        bgtz  $s7, repeat
        move  $a0, $s6
        li    $v0, 1
        syscall
        li    $v0, 10
        syscall

work:   addiu $sp, $sp, -24
        sw    $ra, 20($sp)
        sw    $s0, 0($sp)
        sw    $s1, 4($sp)
        sw    $s2, 8($sp)
        sw    $s3, 12($sp)
        sw    $s4, 16($sp)
        la    $t0, screen
        li    $t1, 16384
clear:  sw    $zero, 0($t0)
        addiu $t0, $t0, 4
        addiu $t1, $t1, -1
        bnez  $t1, clear
        li    $s0, 0
        li    $s4, 0
ball:   lw    $t0, balls($s0)
        addiu $t1, $s0, 3
        addu  $t0, $t0, $t1
        sw    $t0, balls($s0)
        srl   $s1, $t0, 2
        andi  $s1, $s1, 127    # x
        srl   $s2, $t0, 5
        andi  $s2, $s2, 127    # y
        li    $s3, 0
pixel:  andi  $a0, $s3, 7
        addu  $a0, $a0, $s1
        srl   $a1, $s3, 3
        addu  $a1, $a1, $s2
        addiu $a2, $s0, 1
        jal   plot
        addu  $s4, $s4, $v0
        addiu $s3, $s3, 1
        bne   $s3, 64, pixel
        addiu $s0, $s0, 4
        bne   $s0, 800, ball
        move  $v0, $s4
        lw    $s0, 0($sp)
        lw    $s1, 4($sp)
        lw    $s2, 8($sp)
        lw    $s3, 12($sp)
        lw    $s4, 16($sp)
        lw    $ra, 20($sp)
        addiu $sp, $sp, 24
        jr    $ra

# Paints ($a0, $a1) in colour $a2, if it is on the screen. Returns the colour that was there.
plot:   li    $v0, 0
        bge   $a0, 128, hidden
        bge   $a1, 128, hidden
        sll   $t0, $a1, 7
        addu  $t0, $t0, $a0
        sll   $t0, $t0, 2
        lw    $v0, screen($t0)
        sw    $a2, screen($t0)
hidden: jr    $ra
