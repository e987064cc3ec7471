# Halve n if it is even, else take 3n + 1. How many
# steps lead to 1? Press Run, or Step and watch the
# registers and the branch table.

        .data
steps:  .space 32              # a word for each start
title:  .asciiz "Steps to reach 1 from 2 to 9:"

        .text
main:   la    $a0, title
        li    $v0, 4           # print a string
        syscall
        la    $s0, steps       # where a count goes
        li    $s1, 2           # the start
        li    $s2, 10

start:  move  $t0, $s1         # n
        li    $t1, 0           # steps so far
step:   andi  $t2, $t0, 1
        beqz  $t2, even        # hard to guess
        mul   $t0, $t0, 3
        addi  $t0, $t0, 1
        j     count
even:   srl   $t0, $t0, 1
count:  addi  $t1, $t1, 1
        bne   $t0, 1, step     # easy to guess

        sw    $t1, 0($s0)
        li    $a0, ' '
        li    $v0, 11          # print a character
        syscall
        move  $a0, $t1
        li    $v0, 1           # print an integer
        syscall
        addi  $s0, $s0, 4
        addi  $s1, $s1, 1
        bne   $s1, $s2, start

        li    $a0, '\n'
        li    $v0, 11
        syscall
        li    $v0, 10          # exit
        syscall
