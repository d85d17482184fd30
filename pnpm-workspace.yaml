packages:
  - packages/*
  - tools/*
  - docs/examples
  - docs/examples/backend
  - docs/examples/operators
ignoredBuiltDependencies:
  - core-js
  - esbuild
  - koffi
