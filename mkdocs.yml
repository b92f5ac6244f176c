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
      - Net premium reserves: net-premium-reserve.md
      - Modeled reserves: modeled-reserves.md
      - Statutory and tax reserves: statutory-reserves.md
      - Simplified methods and projections: simplified-methods.md
      - Recipes for amendments: recipes.md
      - Pricing changes: impact.md
      - Closing a period: close.md
      - The PBR Actuarial Report: report.md
  - For the assumption owner:
      - Assumptions: assumptions.md
      - Assets and scenarios: scenarios.md
  - For the approver:
      - Working in a browser: browser.md
      - Approvals and the ledger: governance.md
  - For the auditor:
      - Audit and filing: audit.md
      - The explorer: explorer.md
      - Files and secrets: files-and-secrets.md
      - Editions and validation: validation.md
  - Reference:
      - Commands: commands.md
      - Keys: keys.md
      - The Python API: python-api.md
      - The rule language: rule-language.md
      - Products: products.md
      - Performance: performance.md
      - Scaling out: scaling-out.md
      - Architecture: architecture.md
