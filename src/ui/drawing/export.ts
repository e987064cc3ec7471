import { download } from '../shell/transfer.ts';

const PAINT = [
  'fill',
  'fill-opacity',
  'stroke',
  'stroke-width',
  'stroke-dasharray',
  'stroke-opacity',
  'opacity',
  'font-family',
  'font-size',
  'font-weight',
  'letter-spacing',
  'text-anchor',
  'dominant-baseline',
  'text-decoration',
  'white-space',
];

/** A copy of a drawing as it looks now, with its styles written into it. */
export function standAlone(drawing: SVGSVGElement): SVGSVGElement {
  const copy = drawing.cloneNode(true) as SVGSVGElement;
  const originals = [drawing, ...drawing.querySelectorAll('*')];
  [copy, ...copy.querySelectorAll('*')].forEach((element, index) => {
    const style = getComputedStyle(originals[index]);
    element.removeAttribute('class');
    element.setAttribute('style', PAINT.map((property) => `${property}:${style.getPropertyValue(property)}`).join(';'));
  });
  copy.style.background = getComputedStyle(drawing).getPropertyValue('--surface');
  return copy;
}

export function downloadSvg(name: string, drawing: SVGSVGElement): void {
  download(`${name}.svg`, new XMLSerializer().serializeToString(standAlone(drawing)));
}

export const fileNameFor = (label: string) => label.toLowerCase().replace(/\W+/g, '-');
