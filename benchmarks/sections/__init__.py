"""One module for each section of the output. `SECTIONS` in command.py lists them."""
