# Insertion sort of ten words. Lower the speed and run
# it to watch the values move in memory.

        .data
values: .word 42, 7, 19, -3, 88, 0, 23, 7, 61, 15
count:  .word 10

        .text
main:   la    $a0, values
        lw    $a1, count
        jal   sort

        la    $s0, values
        lw    $s1, count
print:  lw    $a0, 0($s0)
        li    $v0, 1           # print an integer
        syscall
        addiu $s0, $s0, 4
        addi  $s1, $s1, -1
        beqz  $s1, finish
        li    $a0, ' '
        li    $v0, 11          # print a character
        syscall
        j     print

finish: li    $a0, '\n'
        li    $v0, 11
        syscall
        li    $v0, 10          # exit
        syscall

# Sorts the $a1 words at $a0, smallest first.
sort:   sll   $t0, $a1, 2
        addu  $t0, $a0, $t0    # the end of the array
        move  $t1, $a0
next:   addiu $t1, $t1, 4      # in order up to $t1
        bgeu  $t1, $t0, sorted
        lw    $t2, 0($t1)      # the value to insert
        move  $t3, $t1         # the gap that it leaves

shift:  beq   $t3, $a0, insert
        lw    $t4, -4($t3)
        ble   $t4, $t2, insert
        sw    $t4, 0($t3)      # move a larger value up
        addiu $t3, $t3, -4
        j     shift

insert: sw    $t2, 0($t3)
        j     next
sorted: jr    $ra
