import { expect, test } from './ide.ts';
import { faultsOfLabels } from './legibility.ts';
import { lines } from './programs.ts';

// Large values fill each label to its full width.
const WIDE = lines(
  'main: la $s0, main',
  'sw $sp, -4($sp)',
  'lw $t0, -4($sp)',
  'sw $t0, -8($t0)',
  'sub $t1, $t0, $s0',
  'bne $t1, $s0, skip',
  'nop',
  'skip: jal end',
  'end: nop',
);

test('no label of a datapath is small or crossed, wherever branches are decided', async ({ ide, page }) => {
  await ide.open(WIDE);
  await ide.show('Pipeline');
  const figure = page.getByRole('figure', { name: "The pipeline's stages" });
  await page.getByLabel('Level of detail').selectOption('With all contents');
  for (let cycle = 2; cycle <= 13; cycle++) {
    await page.getByLabel('Branches decided in').selectOption(['ID', 'EX', 'MEM'][cycle % 3]);
    await page.keyboard.press('F7');
    await expect(ide.panel('Pipeline stages')).toContainText(/Cycle \d+:/);
    expect(await faultsOfLabels(figure)).toEqual([]);
  }
  await ide.show('Single-cycle datapath');
  for (let step = 0; step < 6; step++) {
    await page.keyboard.press('F8');
    expect(await faultsOfLabels(page.getByRole('figure', { name: 'Single-cycle datapath' }))).toEqual([]);
  }
});

test('a lecturer steps through a hazard, takes the interlocks away, and compares two pipelines', async ({
  ide,
  page,
}) => {
  await ide.open(lines('li $t1, 9', 'sw $t1, 0($gp)', 'lw $t0, 0($gp)', 'add $t2, $t0, $t0'));
  await ide.show('Pipeline');
  const stages = ide.panel('Pipeline stages');
  await expect(stages).toContainText('Cycle 1:');
  for (let count = 0; count < 5; count++) await page.keyboard.press('F7');
  await expect(stages).toContainText('Cycle 6:');
  await page.keyboard.press('F8');
  await expect(stages).toContainText('Cycle 5: add $t2, $t0, $t0 must stay in ID because $t0 is still being loaded');
  await expect(ide.panel('Editor').locator('.stage-mark.in-EX')).toHaveText('3');

  const drawing = page.getByRole('figure', { name: "The pipeline's stages" }).locator('svg').first();
  const { width } = await drawing.boundingBox();
  await ide.button("Zoom in: The pipeline's stages").click();
  expect((await drawing.boundingBox()).width).toBeGreaterThan(1.2 * width);

  await page.getByRole('checkbox', { name: 'Interlocks' }).uncheck();
  await expect(stages).toContainText('Cycle 1:');
  for (let count = 0; count < 5; count++) await page.keyboard.press('F7');
  await expect(stages).toContainText('works with the old value of $t0, 0');
  await page.getByRole('checkbox', { name: 'Interlocks' }).check();

  await ide.runToEnd();
  const timing = await ide.show('Settings and CPI');
  await ide.button('Keep these settings to compare').click();
  await timing.getByRole('checkbox', { name: 'Cache misses stall the pipeline' }).check();
  await timing.getByRole('spinbutton', { name: 'Memory' }).fill('18');
  // Nine cycles, against nine and one miss.
  await expect(timing).toContainText('A is 3.00 times as fast');
});

test('while the pipeline catches up with a long run, it says that it is of an earlier point', async ({ ide, page }) => {
  await ide.open(lines('li $t0, 400000000', 'top: addiu $t0, $t0, -1', 'bnez $t0, top'));
  await page.keyboard.press('F5');
  await expect(page.locator('footer [role=status]')).toContainText('Finished', { timeout: 20_000 });
  await ide.show('Pipeline');
  await expect(ide.panel('Pipeline stages')).toContainText('This is an earlier point of the run.');
});
