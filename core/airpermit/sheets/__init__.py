"""Projects and equipment lists in spreadsheets."""
