import { CacheHierarchy } from '../../analysis/cache/hierarchy.ts';
import type { CacheSpecs } from '../../analysis/cache/settings.ts';
import type { CodeIndex } from '../../analysis/code-index.ts';
import { Lab } from '../../analysis/lab/lab.ts';
import { Pipeline } from '../../analysis/pipeline/pipeline.ts';
import type { PipelineSettings } from '../../analysis/pipeline/settings.ts';
import { Profile } from '../../analysis/profile/profile.ts';
import type { TraceModel } from '../../analysis/trace-model.ts';
import type { Execution } from '../execution.ts';
import { ModelFollower } from './model-follower.ts';

const MODELS = {
  lab: (code: CodeIndex, specs: readonly string[]) => new Lab(code, specs, true),
  sweep: (code: CodeIndex, specs: readonly string[]) => new Lab(code, specs),
  pipeline: (code: CodeIndex, settings: PipelineSettings) => new Pipeline(code, settings),
  caches: (code: CodeIndex, specs: CacheSpecs) => new CacheHierarchy(code, specs),
  profile: (code: CodeIndex, predictor: string) => new Profile(code, predictor),
};

type ModelName = keyof typeof MODELS;
type SettingsOf<Name extends ModelName> = Parameters<(typeof MODELS)[Name]>[1];
type FollowerOf<Name extends ModelName> = ModelFollower<ReturnType<(typeof MODELS)[Name]>>;

/** A view waits so long for its model, so that after a step it does not show the old one first. */
const PATIENCE_MILLISECONDS = 20;

/** One model of each kind, with the settings that were last asked for. Only those on show are worked on. */
export class Models {
  private readonly followers = new Map<ModelName, { key: string; follower: ModelFollower<TraceModel> }>();
  private readonly wanted = new Set<ModelName>();
  private deadline = 0;
  private turn = 0;

  constructor(private readonly execution: Execution) {}

  /** New settings start a new model, which replays the run so far. */
  followerOf<Name extends ModelName>(name: Name, settings: SettingsOf<Name>): FollowerOf<Name> {
    const key = JSON.stringify(settings);
    let entry = this.followers.get(name);
    if (entry?.key !== key) {
      const create = MODELS[name] as (code: CodeIndex, settings: unknown) => TraceModel;
      entry = { key, follower: new ModelFollower(this.execution, create(this.execution.code, settings)) };
      this.followers.set(name, entry);
    }
    return entry.follower as FollowerOf<Name>;
  }

  /** A frame is about to be made. The models that it does not read are no longer wanted. */
  beginFrame(): void {
    this.wanted.clear();
    this.deadline = performance.now() + PATIENCE_MILLISECONDS;
  }

  /** `behind` is how many instructions the model has yet to see. */
  read<Name extends ModelName>(
    name: Name,
    settings: SettingsOf<Name>,
  ): { model: FollowerOf<Name>['model']; behind: number } {
    const follower = this.followerOf(name, settings);
    this.wanted.add(name);
    while (follower.work() && performance.now() < this.deadline);
    return { model: follower.model, behind: this.execution.machine.steps - follower.steps };
  }

  work(): boolean {
    const names = [...this.wanted];
    const first = this.turn++ % Math.max(1, names.length);
    return [...names.slice(first), ...names.slice(0, first)].some((name) => this.followers.get(name)?.follower.work());
  }
}
