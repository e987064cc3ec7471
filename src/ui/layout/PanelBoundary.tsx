import { Component, type ReactNode } from 'react';
import { EmptyHint } from '../components/Panel.tsx';

/** Keeps the rest of the page working when one panel fails, for instance because its code cannot be fetched. */
export class PanelBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  override render() {
    const { error } = this.state;
    if (!error) return this.props.children;
    return <EmptyHint>This panel failed: {error.message}. Reload the page; your text is kept.</EmptyHint>;
  }
}
