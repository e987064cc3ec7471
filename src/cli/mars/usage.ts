export const MARS_USAGE = `Usage: phobos mars [OPTION | FILE]... [pa ARGUMENT...]

Takes the arguments of MARS 4.5, in any order and either case.

  nc               no banner
  me               messages and displays go to standard error
  a                assemble only
  p                assemble every .asm and .s file in the first file's folder
  sm               start at the global label main
  db               delayed branching
  smc              self-modifying code
  np, ne           no pseudo-instructions
  we               warnings are errors
  mc NAME          memory configuration: Default, CompactDataAtZero, CompactTextAtZero
  aeN, seN         exit code N after an assembly error, a runtime error (both 0 by default)
  N                stop after N instructions (N above 31)
  ic               display the instruction count
  $t0, t0, 8, f2   display a register
  FROM-TO          display memory
  hex, dec, ascii  the format of displays
  b                displays without names and addresses
  dump WHAT FORMAT FILE
                   WHAT is .text, .data or FROM-TO; FORMAT is HexText, BinaryText,
                   Binary, AsciiText, HEX or SegmentWindow
  pa               the remaining arguments are the program's
  h                this help
`;
