"""CSV, workbook, zip and TOML files as teachers hold them."""
