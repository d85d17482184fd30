packages:
  - packages/*
  - tools/*
  - docs/examples
ignoredBuiltDependencies:
  - koffi
