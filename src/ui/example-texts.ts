const TEXTS = import.meta.glob<string>('./examples/*.asm', { query: '?raw', import: 'default', eager: true });

export const exampleText = (name: string) => TEXTS[`./examples/${name}`];
