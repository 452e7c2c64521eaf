"""Elections from the spreadsheets that voting platforms export."""
