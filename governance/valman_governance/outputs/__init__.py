"""Charts, workbooks and CSV files, as every report and exhibit writes them."""
