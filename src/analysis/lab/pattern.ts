import { SpecError } from '../spec.ts';

export const MAX_PATTERN_LENGTH = 10_000;
const OUTCOMES_PER_LINE = 16;

/** Reads outcomes such as `TTNTTN` or `(TTN)*10`; 1 and 0 do too. */
export function parsePattern(text: string): boolean[] {
  const tooLong = () => new SpecError(`A pattern has at most ${MAX_PATTERN_LENGTH.toLocaleString('en')} outcomes.`);
  if (text.length > 4 * MAX_PATTERN_LENGTH) throw tooLong();
  const repeated = text.replace(/\(([^()]*)\)\s*[*x×]?\s*(\d+)/g, (_, group: string, times: string) => {
    if (group.length * Number(times) > 4 * MAX_PATTERN_LENGTH) throw tooLong();
    return group.repeat(group === '' ? 0 : Number(times));
  });
  const letters = repeated.toUpperCase().replace(/[\s,]/g, '');
  if (!/^[TN10]+$/.test(letters))
    throw new SpecError('Write a pattern with T for taken and N for not taken, such as TTNTTN or (TTN)*10.');
  if (letters.length > MAX_PATTERN_LENGTH) throw tooLong();
  return [...letters].map((letter) => letter === 'T' || letter === '1');
}

/** A program whose one conditional branch has these outcomes. It assembles with or without delay slots. */
export function patternProgram(text: string): string {
  const outcomes = parsePattern(text).map(Number);
  const lines = Array.from(
    { length: Math.ceil(outcomes.length / OUTCOMES_PER_LINE) },
    (_, line) => `        .byte ${outcomes.slice(line * OUTCOMES_PER_LINE, (line + 1) * OUTCOMES_PER_LINE).join(', ')}`,
  );
  return `# One branch that follows a pattern: 1 is taken.
# The loop closes with jr, which is no branch.

        .text
main:   la    $s0, pattern
        la    $s1, end
        la    $s2, again
        la    $s3, done
again:  lbu   $t0, 0($s0)
        bnez  $t0, taken       # the branch
        nop
        nop
taken:  addiu $s0, $s0, 1
        subu  $t1, $s1, $s0
        movz  $s2, $s3, $t1
        jr    $s2
        nop
done:   nop

        .data
pattern:
${lines.join('\n')}
end:
`;
}
