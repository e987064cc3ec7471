# Reads two integers and prints their greatest common
# divisor. Type each number in the console and press
# Enter.

        .data
first:  .asciiz "First number: "
second: .asciiz "Second number: "
answer: .asciiz "Greatest common divisor: "

        .text
main:   la    $a0, first
        jal   ask
        move  $s0, $v0         # $s0 outlives a call
        la    $a0, second
        jal   ask
        abs   $t0, $s0
        abs   $t1, $v0

# Euclid: replace (a, b) by (b, a mod b) until b is 0.
euclid: beqz  $t1, done
        divu  $t0, $t1         # HI = the remainder
        move  $t0, $t1
        mfhi  $t1
        j     euclid

done:   la    $a0, answer
        li    $v0, 4           # print a string
        syscall
        move  $a0, $t0
        li    $v0, 1           # print an integer
        syscall
        li    $a0, '\n'
        li    $v0, 11          # print a character
        syscall
        li    $v0, 10          # exit
        syscall

# Prints the question at $a0, and returns the integer
# typed in $v0.
ask:    li    $v0, 4
        syscall
        li    $v0, 5           # read an integer
        syscall
        jr    $ra
