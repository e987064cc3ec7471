#!/bin/sh
# Records what SPIM 8.0 prints for each program here, without its five-line banner.
cd "$(dirname "$0")" || exit 1
for program in *.s; do spim -file "$program" | tail -n +6 > "${program%.s}.out"; done
