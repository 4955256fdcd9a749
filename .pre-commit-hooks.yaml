- id: knotsmith-verify
  name: Check spline tables and formulas
  description: Finds spline tables and formulas in the changed files and checks them against exact ones.
  entry: knotsmith verify --respect-ignore
  language: python
  types: [text]
- id: knotsmith-verify-system
  name: Check spline tables and formulas
  description: The same check, by a knotsmith command that is already installed.
  entry: knotsmith verify --respect-ignore
  language: system
  types: [text]
