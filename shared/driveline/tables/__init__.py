"""CSV files and workbooks, read and written as people save them."""
