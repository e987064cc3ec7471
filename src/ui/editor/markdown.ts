/** Markdown that shows exactly this text, whatever marks it holds. */
export function plainText(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

/** A fenced block, whose fence is longer than any run of backticks in the code. */
export function codeBlock(code: string, language: string): string {
  let fence = '```';
  while (code.includes(fence)) fence += '`';
  return `${fence}${language}\n${code}\n${fence}`;
}
