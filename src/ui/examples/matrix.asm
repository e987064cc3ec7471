# Adds up a matrix twice. By rows, a cache block serves four loads; by columns, every load misses.
        .eqv  ROW_BYTES, 64
        .eqv  BYTES, 1024
        .data
matrix: .word 1 : 256                   # 16 by 16

        .text
main:   li    $a0, 0
        li    $t0, 0
by_row: lw    $t2, matrix($t0)
        add   $a0, $a0, $t2
        addi  $t0, $t0, 4
        blt   $t0, BYTES, by_row

        li    $t1, 0                    # the column's offset
column: move  $t0, $t1
down:   lw    $t2, matrix($t0)
        add   $a0, $a0, $t2
        addi  $t0, $t0, ROW_BYTES
        blt   $t0, BYTES, down
        addi  $t1, $t1, 4
        blt   $t1, ROW_BYTES, column

        li    $v0, 1
        syscall
        li    $a0, '\n'
        li    $v0, 11
        syscall
        li    $v0, 10
        syscall
