export const ELF_MAGIC = [0x7f, 0x45, 0x4c, 0x46];
export const HEADER_BYTES = 52;
export const PROGRAM_HEADER_BYTES = 32;
export const SECTION_HEADER_BYTES = 40;
export const SYMBOL_BYTES = 16;

export const FILE_TYPE = { object: 1, executable: 2, shared: 3 };
export const MACHINE_MIPS = 8;
export const SEGMENT_TYPE = { load: 1, dynamic: 2, interpreter: 3, abiFlags: 0x7000_0003 };
export const SEGMENT_FLAG = { execute: 1, write: 2, read: 4 };
export const SECTION_TYPE = { bits: 1, symbols: 2, strings: 3, noBits: 8 };
export const SECTION_FLAG = { write: 1, allocate: 2, execute: 4, compressed: 0x800 };
export const SYMBOL_TYPE = { none: 0, object: 1, function: 2 };

/** The section in which Phobos keeps the settings of an assembled program, as JSON. */
export const SETTINGS_SECTION = '.phobos';
export const SETTINGS_VERSION = 1;
