import { DirectionPredictor, directionName, type Explanation, NO_STATE, type RowState } from './predictor.ts';

export class StaticPredictor extends DirectionPredictor {
  readonly storageBits = 0;
  readonly rows = 0;

  constructor(private readonly rule: 'not-taken' | 'taken' | 'btfn') {
    super();
  }

  predict(pc: number, target: number): boolean {
    return this.rule === 'btfn' ? target >>> 0 <= pc >>> 0 : this.rule === 'taken';
  }

  update(): void {}

  rowState(): RowState {
    return NO_STATE;
  }

  explain(pc: number, target: number): Explanation {
    const prediction = this.predict(pc, target);
    const detail =
      this.rule === 'btfn' ? `The branch goes ${prediction ? 'backward' : 'forward'}` : 'The same for every branch';
    return {
      prediction,
      inputs: [],
      parts: [{ name: 'Fixed rule', detail, says: directionName(prediction), isChosen: true }],
    };
  }
}
