# Two tasks share the processor. Count and Compare interrupt the one that runs,
# and the handler swaps its registers for those of the other.

        .eqv  SLICE 100         # cycles

        .text
main:   la    $t0, second
        sw    $t0, other
        mfc0  $t0, $9           # Count
        addiu $t0, $t0, SLICE
        mtc0  $t0, $11          # Compare

first:  li    $a0, 'a'
        j     work
second: li    $a0, 'B'

work:   li    $t0, 20           # letters
letter: li    $v0, 11
        syscall
        li    $t1, 10
busy:   addiu $t1, $t1, -1
        bnez  $t1, busy
        addiu $t0, $t0, -1
        bnez  $t0, letter

        li    $t0, 1            # this task is done
        li    $t1, 'a'
        beq   $a0, $t1, last
        sw    $t0, finished
park:   wait
        j     park
last:   lw    $t0, finished
        beqz  $t0, last
        li    $v0, 10
        syscall

        .data
finished: .word 0

        .kdata
other:  .word 0:6               # the other task's PC, $at, $v0, $a0, $t0 and $t1

        .macro swap %register, %offset
        lw    $k1, %offset($k0)
        sw    %register, %offset($k0)
        move  %register, $k1
        .end_macro

        .ktext 0x80000180
        lui   $k0, 0x9000       # other; la would destroy $at
        swap  $at, 4
        swap  $v0, 8
        swap  $a0, 12
        swap  $t0, 16
        lw    $k1, 0($k0)
        sw    $t1, 0($k0)       # park $t1 while EPC is swapped
        mfc0  $t1, $14
        mtc0  $k1, $14
        swap  $t1, 0
        swap  $t1, 20
        mfc0  $k1, $9
        addiu $k1, $k1, SLICE
        mtc0  $k1, $11          # this also clears the request
        eret
