        .data
total:  .word 0
half:   .float 0.5
        .text
main:   li   $a0, 3
        jal  fact
        sw   $v0, total
        lw   $a0, total
        li   $v0, 1
        syscall
        l.s  $f2, half
        li   $a0, 7
        li   $v0, 17
        syscall
fact:   addi $sp, $sp, -8
        sw   $ra, 4($sp)
        sw   $a0, 0($sp)
        li   $v0, 1
        beqz $a0, done
        addi $a0, $a0, -1
        jal  fact
        lw   $a0, 0($sp)
        mul  $v0, $v0, $a0
done:   lw   $ra, 4($sp)
        addi $sp, $sp, 8
        jr   $ra
