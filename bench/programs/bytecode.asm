# A stack machine that adds up i * i xor i, dispatching through a jump table.
# Reads a repeat count and prints a checksum.
        .data
table:  .word push, fetch, keep, plus, times, mix, copy, loop, halt
cells:  .word 0, 0             # i, and the sum
stack:  .space 64
code:   .byte 0, 50, 0, 60, 4, 2, 0                  # i = 50 * 60
        .byte 1, 0, 6, 4, 1, 0, 5, 1, 4, 3, 2, 4     # sum += i * i xor i
        .byte 1, 0, 0, -1, 3, 6, 2, 0, 7, -22        # while (--i)
        .byte 8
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

work:   la    $a0, code
        la    $a1, stack
        la    $a2, table
        la    $a3, cells
next:   lbu   $t0, 0($a0)
        addiu $a0, $a0, 1
        sll   $t0, $t0, 2
        addu  $t0, $t0, $a2
        lw    $t0, 0($t0)
        jr    $t0
push:   lb    $t1, 0($a0)
        addiu $a0, $a0, 1
        addiu $a1, $a1, 4
        sw    $t1, 0($a1)
        j     next
fetch:  lbu   $t1, 0($a0)
        addiu $a0, $a0, 1
        addu  $t1, $t1, $a3
        lw    $t1, 0($t1)
        addiu $a1, $a1, 4
        sw    $t1, 0($a1)
        j     next
keep:   lbu   $t1, 0($a0)
        addiu $a0, $a0, 1
        addu  $t1, $t1, $a3
        lw    $t2, 0($a1)
        addiu $a1, $a1, -4
        sw    $t2, 0($t1)
        j     next
plus:   lw    $t1, 0($a1)
        lw    $t2, -4($a1)
        addiu $a1, $a1, -4
        addu  $t1, $t1, $t2
        sw    $t1, 0($a1)
        j     next
times:  lw    $t1, 0($a1)
        lw    $t2, -4($a1)
        addiu $a1, $a1, -4
        mul   $t1, $t1, $t2
        sw    $t1, 0($a1)
        j     next
mix:    lw    $t1, 0($a1)
        lw    $t2, -4($a1)
        addiu $a1, $a1, -4
        xor   $t1, $t1, $t2
        sw    $t1, 0($a1)
        j     next
copy:   lw    $t1, 0($a1)
        addiu $a1, $a1, 4
        sw    $t1, 0($a1)
        j     next
loop:   lb    $t1, 0($a0)
        addiu $a0, $a0, 1
        lw    $t2, 0($a1)
        addiu $a1, $a1, -4
        beqz  $t2, next
        addu  $a0, $a0, $t1
        j     next
halt:   lw    $v0, 4($a3)
        jr    $ra
