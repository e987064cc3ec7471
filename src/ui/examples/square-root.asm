# The square root of 2 by Newton's method, in double
# precision. A double fills two registers: $f12 stands
# for $f12 and $f13.

        .data
number: .double 2.0
half:   .double 0.5
enough: .double 1.0e-9

        .text
main:   l.d   $f2, number
        l.d   $f4, half
        l.d   $f6, enough
        mov.d $f12, $f2        # the first guess

better: div.d $f8, $f2, $f12   # number / guess
        add.d $f8, $f8, $f12
        mul.d $f8, $f8, $f4    # averaged with guess
        sub.d $f10, $f8, $f12
        abs.d $f10, $f10       # how far the guess moved
        mov.d $f12, $f8

        li    $v0, 3           # print the double $f12
        syscall
        li    $a0, '\n'
        li    $v0, 11          # print a character
        syscall

        c.lt.d $f10, $f6       # sets condition flag 0
        bc1f  better

        li    $v0, 10          # exit
        syscall
