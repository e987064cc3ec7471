import { readFile } from 'node:fs/promises';
import { expect, test } from './ide.ts';
import { PRINT_42 } from './programs.ts';

test('the text survives a reload right after typing', async ({ ide, page }) => {
  await ide.open(PRINT_42);
  await ide.goToLine(2);
  await page.keyboard.insertText('li $a0, 7\n');
  await page.reload();
  await expect(ide.panel('Editor')).toContainText('li $a0, 7');
  await ide.runToEnd();
  await expect(ide.output).toHaveText('7');
});

test('damaged preferences give a working page', async ({ ide, page }) => {
  await page.evaluate(() => localStorage.setItem('phobos.preferences', '{"version":1,"state":{"bht":{"entries":3}}}'));
  await page.evaluate(() => localStorage.setItem('phobos.layout', '{"version":1,"state":{"share":1,"tabs":["gone"]}}'));
  await page.reload();
  await ide.runToEnd();
});

test('a file dropped on the editor opens', async ({ ide, page }) => {
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'dropped.asm'));
    return transfer;
  }, PRINT_42);
  const target = ide.panel('Editor').locator('.view-lines');
  await target.dispatchEvent('dragover', { dataTransfer });
  await expect(page.getByText('Drop files to open them')).toBeVisible();
  await target.dispatchEvent('drop', { dataTransfer });
  await expect(ide.status).toContainText('Opened dropped.asm');
  await ide.runToEnd();
  await expect(ide.output).toHaveText('42');
});

test('Save downloads the visible text', async ({ ide, page }) => {
  await ide.open(PRINT_42, 'my answer.s');
  await ide.goToLine(1);
  await page.keyboard.insertText('# größer\n');
  const started = page.waitForEvent('download');
  await ide.button('Save').click();
  const download = await started;
  expect(download.suggestedFilename()).toBe('my answer.s');
  expect(await readFile(await download.path(), 'utf8')).toBe(`# größer\n${PRINT_42}`);
});

test('edited text comes back after New, an example and a reload', async ({ ide, page }) => {
  await ide.open(PRINT_42);
  await ide.goToLine(1);
  await page.keyboard.insertText('# an hour of work\n');
  await ide.button('New').click();
  await expect(ide.panel('Editor')).not.toContainText('an hour of work');
  await ide.button('Examples').click();
  await page.getByRole('menuitem', { name: 'gcd.asm' }).click();
  await expect(ide.status).toContainText('Opened gcd.asm');
  await page.reload();

  await ide.button('Undo').click();
  await expect(ide.panel('Editor')).toContainText('an hour of work');
  await expect(ide.button('Undo')).toHaveCount(0);
});

test('the theme follows the system until one is chosen', async ({ ide, page }) => {
  const root = page.locator('html');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(root).toHaveAttribute('data-theme', 'dark');
  await ide.button('Switch to the light theme').click();
  await page.reload();
  await expect(root).toHaveAttribute('data-theme', 'light');
});
