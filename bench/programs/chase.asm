# Walks a ring of 16,384 linked nodes in scattered order: each load waits for the one before.
# Reads a repeat count and prints a checksum.
        .data
        .align 2
nodes:  .space 262144          # next, value, and two spare words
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

work:   la    $t0, nodes
        lw    $t1, 0($t0)
        bnez  $t1, walk
        li    $t1, 0
link:   sll   $t2, $t1, 2      # node i leads to node (5i + 1237) mod 16384
        addu  $t2, $t2, $t1
        addiu $t2, $t2, 1237
        andi  $t2, $t2, 16383
        sll   $t2, $t2, 4
        addu  $t2, $t2, $t0
        sll   $t3, $t1, 4
        addu  $t3, $t3, $t0
        sw    $t2, 0($t3)
        sw    $t1, 4($t3)
        addiu $t1, $t1, 1
        bne   $t1, 16384, link
walk:   li    $v0, 0
        li    $t4, 4
lap:    move  $t1, $t0
hop:    lw    $t2, 4($t1)
        xor   $v0, $v0, $t2
        addu  $t2, $t2, $t4
        sw    $t2, 4($t1)
        addu  $v0, $v0, $t2
        lw    $t1, 0($t1)
        bne   $t1, $t0, hop
        addiu $t4, $t4, -1
        bnez  $t4, lap
        jr    $ra
