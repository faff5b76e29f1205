"""`%%rddscope`. `magic` is the way in, and `history` decides what a cell sees."""
