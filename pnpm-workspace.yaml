packages:
  - packages/*
  - playground
  - examples/*
  - test/*
# The examples name wasmport as any project does, so that a copy of one installs with npm.
linkWorkspacePackages: true
