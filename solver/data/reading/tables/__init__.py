"""Step 2: where in a sheet is the table, and what shape has it?"""
