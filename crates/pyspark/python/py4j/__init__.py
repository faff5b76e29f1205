"""PySpark reports errors from the JVM through py4j, so programs that catch them import it."""
