"""The tables and charts that the rules declare: their rows, their checks and their drawing."""
