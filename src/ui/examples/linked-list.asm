# Builds a linked list of squares on the heap, then
# walks it. A node is two words: a value, and the
# address of the next node.

        .data
arrow:  .asciiz " -> "
ending: .asciiz "null\n"

        .text
main:   li    $s0, 0           # the head; 0 is no node
        li    $s1, 5
build:  mul   $a0, $s1, $s1
        move  $a1, $s0
        jal   push
        move  $s0, $v0
        addi  $s1, $s1, -1
        bgtz  $s1, build

walk:   beqz  $s0, finish
        lw    $a0, 0($s0)
        li    $v0, 1           # print an integer
        syscall
        la    $a0, arrow
        li    $v0, 4           # print a string
        syscall
        lw    $s0, 4($s0)      # follow the link
        j     walk

finish: la    $a0, ending
        li    $v0, 4
        syscall
        li    $v0, 10          # exit
        syscall

# Returns in $v0 a new node that holds $a0 and links to
# $a1.
push:   move  $t0, $a0
        li    $a0, 8
        li    $v0, 9           # take 8 bytes of heap
        syscall
        sw    $t0, 0($v0)
        sw    $a1, 4($v0)
        jr    $ra
