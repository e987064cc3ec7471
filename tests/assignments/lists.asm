length: li    $v0, 0
count:  beqz  $a0, return
        addiu $v0, $v0, 1
        lw    $a0, 4($a0)
        j     count

find:   move  $v0, $a0
search: beqz  $v0, return
        lw    $t0, 0($v0)
        beq   $t0, $a1, return
        lw    $v0, 4($v0)
        j     search

reverse:
        li    $v0, 0
turn:   beqz  $a0, return
        lw    $t0, 4($a0)
        sw    $v0, 4($a0)
        move  $v0, $a0
        move  $a0, $t0
        j     turn
return: jr    $ra
