site_name: valman
site_description: US life insurance reserves under VM-20, with the Valuation Manual held as versioned YAML
theme:
  name: readthedocs
  highlightjs: false
markdown_extensions:
  - tables
  - pymdownx.superfences
exclude_docs: generate.py
validation:
  omitted_files: warn
  anchors: warn
nav:
  - index.md
  - Tutorials:
      - Close a year: tutorial-close.md
      - Price an amendment: tutorial-amendment.md
      - Add a benefit: tutorial-product.md
      - Approve an assumption: tutorial-assumption.md
      - Audit a reserve: tutorial-audit.md
  - For the valuation actuary:
      - The workspace: workspace.md
      - Input files: input-files.md
      - Amending the rules: recipes.md
      - Closing a period: close.md
      - The PBR Actuarial Report: report.md
  - For the assumption owner:
      - Assumptions: assumptions.md
      - Assets and scenarios: scenarios.md
  - For the approver:
      - Approvals and final runs: governance.md
  - For the auditor:
      - Auditing a run: audit.md
  - For the administrator:
      - People, the server and the files: administration.md
      - Scaling out: scaling-out.md
  - Methods:
      - Products: products.md
      - Net premium reserves: net-premium-reserve.md
      - Modeled reserves: modeled-reserves.md
      - Statutory and tax reserves: statutory-reserves.md
      - Simplified methods and projections: simplified-methods.md
      - Editions and validation: validation.md
  - Reference:
      - Commands: commands.md
      - Keys: keys.md
      - The rule language: rule-language.md
      - The Python API: python-api.md
      - Performance: performance.md
      - Architecture: architecture.md
