# Reverses a string in place, a byte at a time. Show
# memory as ASCII, and step to watch the letters swap.

        .data
text:   .asciiz "stressed drawer"

        .text
main:   la    $a0, text
        jal   show
        la    $a0, text
        jal   flip
        la    $a0, text
        jal   show
        li    $v0, 10          # exit
        syscall

# Reverses the string at $a0.
flip:   move  $t0, $a0
seek:   lbu   $t1, 0($t0)
        beqz  $t1, swap        # a zero byte ends it
        addiu $t0, $t0, 1
        j     seek

swap:   addiu $t0, $t0, -1     # $a0 and $t0 close in
        bgeu  $a0, $t0, done
        lbu   $t1, 0($a0)
        lbu   $t2, 0($t0)
        sb    $t2, 0($a0)
        sb    $t1, 0($t0)
        addiu $a0, $a0, 1
        j     swap
done:   jr    $ra

# Prints the string at $a0 on a line of its own.
show:   li    $v0, 4           # print a string
        syscall
        li    $a0, '\n'
        li    $v0, 11          # print a character
        syscall
        jr    $ra
