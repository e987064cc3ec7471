import { Component, type ReactNode } from 'react';
import { Button } from '../components/Button.tsx';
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
    return (
      <EmptyHint>
        <span role="alert">This panel failed: {error.message}</span> Your text is kept. If it fails again, reload the
        page.
        <br />
        <Button onClick={() => this.setState({ error: undefined })}>Try again</Button>
      </EmptyHint>
    );
  }
}
