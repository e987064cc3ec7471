import { useState } from 'react';
import { type RealParts, realParts } from '../../../formats/real-parts.ts';
import { findRegister, Reg } from '../../../isa/registers.ts';
import controls from '../../components/controls.module.css';
import { Muted, PanelBar, PanelBody, PanelItem, PanelList, Problem } from '../../components/Panel.tsx';
import { Select } from '../../components/Select.tsx';
import { useMachine } from '../../stores/machine.ts';
import { formatValue } from '../../values/format.ts';
import { parseValue } from '../../values/parse.ts';

const SIZES = [
  { value: 4, label: 'Float' },
  { value: 8, label: 'Double' },
] as const;

function bitsOf(text: string, size: 4 | 8, registers: Int32Array): bigint | string {
  const slot = text.startsWith('$') ? findRegister(text) : undefined;
  if (slot !== undefined && size === 8 && (slot < Reg.F0 || slot % 2 === 1))
    return 'A double needs an even $f register.';
  if (slot !== undefined)
    return (size === 8 ? BigInt(registers[slot + 1] >>> 0) << 32n : 0n) | BigInt(registers[slot] >>> 0);
  try {
    return BigInt.asUintN(8 * size, parseValue(text, size, 'real'));
  } catch (error) {
    return (error as Error).message;
  }
}

function Fields({ parts, asHex }: { parts: RealParts; asHex: string }) {
  const { sign, exponent, fraction, kind, bias, power, significand, text } = parts;
  const hasValue = kind !== 'infinity' && kind !== 'not a number';
  const stored = Number.parseInt(exponent, 2);
  const rows = [
    ['Sign', sign, sign === '1' ? 'negative' : 'positive'],
    ['Exponent', exponent, kind === 'normal' ? `${stored} − ${bias} = ${power}` : `${stored}: ${kind}`],
    ['Fraction', fraction, hasValue ? `with a leading ${Math.floor(significand)}: ${significand}` : ''],
    ['Value', asHex, hasValue ? `${sign === '1' ? '−' : ''}${significand} × 2^${power} = ${text}` : text],
  ];
  return (
    <PanelList label="Fields">
      {rows.map(([name, digits, meaning]) => (
        <PanelItem key={name}>
          <b>{name}</b> <code>{digits}</code> <Muted>{meaning}</Muted>
        </PanelItem>
      ))}
    </PanelList>
  );
}

export default function FloatPanel() {
  const [text, setText] = useState('-6.5');
  const [size, setSize] = useState<4 | 8>(4);
  const bits = useMachine(({ registers }) => bitsOf(text.trim(), size, registers));
  return (
    <>
      <PanelBar>
        <Select label="Precision" hideLabel value={size} options={SIZES} onChange={setSize} />
        <span className={controls.entry}>
          <input
            className={controls.input}
            aria-label="Number or register"
            placeholder="0.1, 0x3f800000 or $f0"
            spellCheck={false}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        </span>
        <Muted>A number, its bits in hex, or a register</Muted>
      </PanelBar>
      <PanelBody>
        {typeof bits === 'string' ? (
          <Problem>{bits}</Problem>
        ) : (
          <Fields parts={realParts(bits, size)} asHex={formatValue({ bits, size }, 'hex')} />
        )}
      </PanelBody>
    </>
  );
}
