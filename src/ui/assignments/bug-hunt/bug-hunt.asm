        .data
scores: .word 4, 9, 2, 7
        .word 0

        .text
main:   la    $a0, scores
        li    $a1, 4
        jal   mean
        move  $a0, $v0
        li    $v0, 1            # print the mean: 5
        syscall
        li    $v0, 10
        syscall

# The sum of the $a1 words at $a0.
sum:    li    $v0, 0
        li    $t0, 0
more:   bgt   $t0, $a1, summed
        lw    $t1, 0($a0)
        add   $v0, $v0, $t1
        addi  $a0, $a0, 4
        addi  $t0, $t0, 1
        j     more
summed: jr    $ra

# The largest of the $a1 words at $a0. There is at least one.
max:    li    $v0, 0
next:   lw    $t0, 0($a0)
        ble   $t0, $v0, keep
        move  $v0, $t0
keep:   addi  $a0, $a0, 4
        addi  $a1, $a1, -1
        bnez  $a1, next
        jr    $ra

# The mean of the $a1 words at $a0, without its fraction.
mean:   addi  $sp, $sp, -8
        sw    $ra, 0($sp)
        move  $s0, $a1
        jal   sum
        div   $v0, $v0, $s0
        lw    $ra, 0($sp)
        addi  $sp, $sp, 8
        jr    $ra
