import { readFileSync } from 'node:fs';
import { expect, type Ide, test } from './ide.ts';
import { lines } from './programs.ts';

const read = (name: string) => readFileSync(new URL(`../tests/branches/${name}`, import.meta.url), 'utf8');
const RECORDS = read('expected.jsonl')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

const panel = (ide: Ide) => ide.panel('Branch prediction');
const rows = (ide: Ide) => panel(ide).locator('tbody tr');
const stages = (ide: Ide) => panel(ide).getByRole('listitem');

for (const program of ['countdown.asm', 'nested.asm']) {
  test(`the table is MARS's for ${program}, with each of the recorded settings`, async ({ ide }) => {
    const record = RECORDS.find((candidate) => candidate.program === program);
    const recorded = record.predictors.filter(({ spec }) => spec.startsWith('bht:'));
    expect(recorded.length).toBeGreaterThan(1);
    await ide.open(read(program));
    for (const { spec, correct, incorrect, table } of recorded) {
      const [, entries, history, initial] = spec.match(/entries=(\d+),history=(\d+),initial=(.+)/);
      await panel(ide).getByLabel('Entries').selectOption(entries);
      await panel(ide).getByLabel('History length').selectOption(history);
      await panel(ide)
        .getByLabel('Initial value')
        .selectOption(initial === 'taken' ? 'Taken' : 'Not taken');
      await ide.button('Reset').click();
      await expect(ide.status).toContainText('Ready');
      await ide.runToEnd();

      await expect(panel(ide)).toContainText(`${record.branches} branches ${correct} correct ${incorrect} incorrect`);
      const shown = await rows(ide).evaluateAll((all) =>
        all.map((row) => [...row.children].map((cell) => cell.textContent)),
      );
      const expected = table.map((row, index) => [
        `${index}`,
        row.history.map((taken) => (taken ? 'T' : 'N')).join(''),
        row.prediction ? 'Taken' : 'Not taken',
        `${row.correct}`,
        `${row.incorrect}`,
        row.correct + row.incorrect ? `${((100 * row.correct) / (row.correct + row.incorrect)).toFixed(1)}%` : '–',
      ]);
      expect(shown, spec).toEqual(expected);
    }
  });
}

test('follows a branch from its address to the update of its row', async ({ ide }) => {
  await ide.open(lines('li $t0, 3', 'loop: addi $t0, $t0, -1', 'bgtz $t0, loop', 'nop'));
  await expect(panel(ide)).toContainText('Step to a branch');

  await ide.step(2);
  await expect(panel(ide)).toContainText('Next branch line 3 bgtz $t0, loop');
  await expect(panel(ide).getByRole('img', { name: 'Address 0x00400008, bits 5–2: 0010, row 2' })).toBeVisible();
  await expect(stages(ide)).toHaveText(['Prediction Not taken', 'Outcome Step to see', 'Update N?']);
  await expect(rows(ide).nth(2)).toHaveAttribute('aria-current', 'true');

  await ide.step();
  await expect(stages(ide)).toHaveText(['Prediction Not taken', 'Outcome: miss Taken', 'Update: flips to taken NT']);
  await expect(rows(ide).nth(2)).toHaveClass(/changed/);
  await ide.step();
  await expect(rows(ide).nth(2)).not.toHaveClass(/changed/);
  await ide.step();
  await expect(stages(ide)).toHaveText(['Prediction Taken', 'Outcome: hit Taken', 'Update: stays taken TT']);

  await panel(ide).getByRole('button', { name: 'line 3' }).click();
  await expect(ide.panel('Editor').locator('.active-line-number')).toHaveText('3');
});

test('the outcome of a branch that leads to another can still be seen', async ({ ide }) => {
  await ide.open(lines('b next', 'next: bnez $zero, next', 'nop'));
  await ide.step();
  await expect(panel(ide)).toContainText('Next branch line 2');
  await panel(ide).getByRole('button', { name: 'Show last (a miss)' }).click();
  await expect(panel(ide)).toContainText('Last branch line 1');
});

test('the largest table draws only the rows in view, and scrolls to the one in use', async ({ ide }) => {
  await ide.open(`${'nop\n'.repeat(500)}b end\nend: nop`);
  await panel(ide).getByLabel('Entries').selectOption('65536');
  await ide.runToEnd();
  await expect(panel(ide).getByRole('rowheader', { name: '500', exact: true })).toBeInViewport();
  expect(await rows(ide).count()).toBeLessThan(50);
});
