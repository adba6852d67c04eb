"""Reading the files that teachers have: bytes to sheets, and sheets to submissions."""
