site_name: valman
site_description: US life insurance reserves under VM-20, with the Valuation Manual held as versioned YAML
theme:
  name: readthedocs
  highlightjs: false
markdown_extensions:
  - tables
  - pymdownx.superfences
validation:
  omitted_files: warn
  anchors: warn
nav:
  - index.md
  - Tutorials:
      - tutorial-amendment.md
      - tutorial-product.md
      - tutorial-assumption.md
      - tutorial-audit.md
  - Rules:
      - rule-language.md
      - recipes.md
      - products.md
      - editions.md
      - impact.md
  - Inputs:
      - workspace.md
      - input-files.md
      - files-and-secrets.md
      - assets.md
      - asset-features.md
      - scenarios.md
  - Assumptions:
      - experience.md
      - mortality.md
      - assumptions.md
  - Reserves:
      - net-premium-reserve.md
      - universal-life.md
      - indexed-life.md
      - two-lives.md
      - reinsurance.md
      - modeled-reserves.md
      - simplified-methods.md
      - projected-reserves.md
      - roll-forward.md
  - Governance:
      - governance.md
      - report.md
      - report-tables.md
      - audit.md
      - explorer.md
  - Reference:
      - commands.md
      - python-api.md
      - scaling-out.md
      - performance.md
      - validation.md
      - architecture.md
