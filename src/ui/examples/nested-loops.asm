# Why a branch predictor wants more than one bit of
# history.
#
# The inner branch goes taken, taken, taken, taken, not
# taken, ten times over. With History length 1 it is
# wrong twice a pass: at the exit, and again at the
# next start. With 2, a single exit no longer changes
# its mind. Run it both ways: its 60% becomes 76%.

        .data
answer: .asciiz "Sum of i * j: "

        .text
main:   li    $s0, 0           # the sum
        li    $t0, 10          # i counts down from 10
outer:  li    $t1, 5           # j counts down from 5
inner:  mul   $t2, $t0, $t1
        add   $s0, $s0, $t2
        addi  $t1, $t1, -1
        bgtz  $t1, inner
        addi  $t0, $t0, -1
        bgtz  $t0, outer

        la    $a0, answer
        li    $v0, 4           # print a string
        syscall
        move  $a0, $s0
        li    $v0, 1           # print an integer
        syscall
        li    $a0, '\n'
        li    $v0, 11          # print a character
        syscall
        li    $v0, 10          # exit
        syscall
