- id: knotsmith-verify
  name: Check spline tables
  description: Finds spline tables in the changed files and checks them against exact ones.
  entry: knotsmith verify
  language: system
  types: [text]
