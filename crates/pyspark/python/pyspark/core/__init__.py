"""PySpark 4 defines its classes here, and the older module names stay in use."""
