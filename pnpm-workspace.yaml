packages:
  - packages/*
  - tools/*
  - docs/examples
  - docs/examples/operators
ignoredBuiltDependencies:
  - esbuild
  - koffi
