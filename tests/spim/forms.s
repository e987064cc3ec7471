# Forms that SPIM takes and MARS rejects. Each result is printed on a line.
DIM = 3
        .rdata
table:  .word 10, 20, 30
after:  .word 40
        .text
show:   li    $v0, 1
        syscall
        li    $a0, 10
        li    $v0, 11
        syscall
        jr    $ra
        .align 2
        .globl main
main:   subu  $sp, 4
        sw    $ra, 0($sp)
        li    $s8, DIM
        addi  $s8, 4
        move  $a0, $s8; jal show
        lw    $a0, after - 4
        jal   show
        lw    $a0, table+4
        jal   show
        slt   $a0, $s8, 8
        jal   show
        sltu  $a0, $s8, 0x12345
        jal   show
        li    $t0, 0x000000100
        srl   $a0, $t0, $s8
        jal   show
        sllv  $a0, $s8, 3
        jal   show
        nor   $a0, $s8, 8
        jal   show
        and   $a0, $s8, -2
        jal   show
        li.s  $f12, -2.5
        mfc1  $a0, $f12
        la    $t9, show
        jal   $t9
        li.d  $f12, 0.1
        mfc1  $a0, $f12
        jal   show
        mfc1  $a0, $f13
        jal   show
        lw    $ra, 0($sp)
        addu  $sp, 4
        j     $ra
