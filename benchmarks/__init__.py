"""What scripts/benchmark runs. docs/internals/performance.md gives the method."""
