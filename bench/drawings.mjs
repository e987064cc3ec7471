// How smooth the page is with the pipeline or the cache drawn.
import { WINDOW, withBrowser } from './browser.mjs';
import { open } from './page.mjs';
import { PROGRAMS } from './programs.mjs';
import { printTable } from './tools.mjs';

const SECONDS = 3;
/** A held key repeats at about this rate. */
const STEPS_PER_SECOND = 30;

/** Runs in the page, and presses Step meanwhile if `stepsPerSecond` says so. */
async function countFrames([seconds, stepsPerSecond]) {
  const longTasks = [];
  const observer = new PerformanceObserver((list) =>
    longTasks.push(...list.getEntries().map(({ duration }) => duration)),
  );
  observer.observe({ type: 'longtask' });
  const step = () => dispatchEvent(new KeyboardEvent('keydown', { key: 'F7', code: 'F7' }));
  const timer = stepsPerSecond && setInterval(step, 1000 / stepsPerSecond);
  const start = await new Promise(requestAnimationFrame);
  let [now, frames] = [start, 0];
  for (; now - start < 1000 * seconds; frames++) now = await new Promise(requestAnimationFrame);
  clearInterval(timer);
  observer.disconnect();
  return { rate: (1000 * frames) / (now - start), longTasks };
}

async function measure(page, stepsPerSecond) {
  await page.waitForTimeout(700);
  const { rate, longTasks } = await page.evaluate(countFrames, [SECONDS, stepsPerSecond]);
  return [
    rate.toFixed(0),
    longTasks.length > 0 ? `${longTasks.length}, at worst ${Math.max(...longTasks)} ms` : 'None',
  ];
}

async function whileRunning(page, chooseSpeed) {
  await chooseSpeed(page.getByRole('slider', { name: 'Speed' }));
  await page.keyboard.press('F5');
  const result = await measure(page, 0);
  await page.keyboard.press('F9');
  return result;
}

const MOTIONS = {
  'Step held down': (page) => measure(page, STEPS_PER_SECOND),
  '10 a second': (page) => whileRunning(page, (slider) => slider.fill('4')),
  '30 a second': (page) => whileRunning(page, (slider) => slider.fill('6')),
  '1,000 a second': (page) => whileRunning(page, (slider) => slider.fill('10')),
  'Full speed': (page) => whileRunning(page, (slider) => slider.press('End')),
};

async function openWorkspace(browser, url, workspace) {
  const { source } = PROGRAMS.find(({ name }) => name === 'sort');
  const page = await browser.newPage(WINDOW);
  await page.goto(url);
  await page.locator('.view-line').first().waitFor();
  await open(page, 'endless.asm', source.replace(/li +\$v0, 5\s+syscall/, 'li $v0, 0x7fffffff'));
  await page.getByRole('tablist', { name: 'Workspaces' }).getByRole('tab', { name: workspace }).click();
  return page;
}

export async function measureDrawings() {
  const rows = [];
  await withBrowser(async (browser, url) => {
    for (const workspace of ['Pipeline', 'Cache']) {
      const page = await openWorkspace(browser, url, workspace);
      for (const [name, motion] of Object.entries(MOTIONS)) rows.push([workspace, name, ...(await motion(page))]);
      await page.close();
    }
  });
  printTable('The drawings', [['Workspace', 'Motion', 'Frames a second', 'Tasks over 50 ms'], ...rows]);
}
