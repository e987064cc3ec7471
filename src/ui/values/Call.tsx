import { briefNumber } from '../../isa/hex.ts';
import { AddressLink } from '../components/Link.tsx';

/** `name(1, 2)`, whose name leads to the function. */
export function Call({ name, entry, args }: { name: string; entry: number; args: number[] }) {
  return (
    <code>
      <AddressLink address={entry}>{name}</AddressLink>({args.map(briefNumber).join(', ')})
    </code>
  );
}
