# The 10th Fibonacci number, by recursion. Show the
# stack in the Memory panel, and step to watch it grow.

        .data
answer: .asciiz "fib(10) = "

        .text
main:   li    $a0, 10
        jal   fib
        move  $s0, $v0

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

# Returns fib($a0) in $v0.
fib:    bge   $a0, 2, split
        move  $v0, $a0         # fib(0) = 0, fib(1) = 1
        jr    $ra

# A call may change any $a, $t or $v register, and $ra,
# so what is needed afterwards waits on the stack.
split:  addiu $sp, $sp, -16
        sw    $ra, 12($sp)
        sw    $a0, 8($sp)
        addi  $a0, $a0, -1
        jal   fib
        sw    $v0, 4($sp)      # fib(n - 1)
        lw    $a0, 8($sp)
        addi  $a0, $a0, -2
        jal   fib
        lw    $t0, 4($sp)
        add   $v0, $v0, $t0    # plus fib(n - 2)
        lw    $ra, 12($sp)
        addiu $sp, $sp, 16
        jr    $ra
