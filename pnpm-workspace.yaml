packages:
  - packages/*
  - playground
  - examples/*
  - test/*
