"""The workbook: the inventory's formula trees, as live spreadsheet formulas."""
