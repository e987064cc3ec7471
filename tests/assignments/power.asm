power:  li    $v0, 1
        beqz  $a1, done
        addiu $sp, $sp, -12
        sw    $ra, 0($sp)
        sw    $a0, 4($sp)
        sw    $a1, 8($sp)
        srl   $a1, $a1, 1
        jal   power
        lw    $ra, 0($sp)
        lw    $a0, 4($sp)
        lw    $a1, 8($sp)
        addiu $sp, $sp, 12
        mul   $v0, $v0, $v0
        andi  $t0, $a1, 1
        beqz  $t0, done
        mul   $v0, $v0, $a0
done:   jr    $ra
