many = sc.parallelize([10, 20, 30, 40, 50, 60, 70], 5)
few = many.coalesce(2)
print(few.glom().collect())
print(many.glom().collect())
